import { beforeAll, describe, expect, test } from "@jest/globals";
import { World } from "../support/world.js";
import { CONDITIONS, coverageDocument, COVERS, expectedOutcomes, WANTED } from "./coverage.js";
import { labelsOf, tryGrant } from "./fixtures.js";

describe.each(CONDITIONS)("granting needs the scope covered with $name", (condition) => {
  let world: World;
  beforeAll(async () => {
    world = await World.start(coverageDocument(condition));
  });

  test.each(COVERS)("held over %s", async (where, covered) => {
    const caller = await world.as(`caller ${where}`);
    const outcomes: Record<string, string> = {};
    for (const wanted of WANTED) outcomes[wanted] = await tryGrant(caller, `grantee ${where}`, [["prize", wanted]]);

    expect(outcomes).toEqual(expectedOutcomes(covered, condition.reason));
    const stored = (await labelsOf(world, `grantee ${where}`)).filter((each) => each.startsWith("prize"));
    expect(stored).toEqual(covered.map((wanted) => `prize ${wanted}`).sort());
  });
});
