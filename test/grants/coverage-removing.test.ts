import { beforeAll, describe, expect, test } from "@jest/globals";
import { RemoveRoleDocument } from "../generated/operations.js";
import { World } from "../support/world.js";
import { CONDITIONS, coverageDocument, COVERS, expectedOutcomes, WANTED } from "./coverage.js";
import { grant, label, labelsOf, outcome, type Item } from "./fixtures.js";

describe.each(CONDITIONS)("removing needs the scope covered with $name", (condition) => {
  let world: World;
  beforeAll(async () => {
    world = await World.start(coverageDocument(condition));
  });

  test.each(COVERS)("held over %s", async (where, covered) => {
    const caller = await world.as(`caller ${where}`);
    const everything = WANTED.map((wanted): Item => ["prize", wanted]);
    const outcomes: Record<string, string> = {};
    for (const each of (await grant(world.operator, `grantee ${where}`, everything)).granted) {
      outcomes[label(each).replace("prize ", "")] = outcome(await caller.attempt(RemoveRoleDocument, { id: each.id }));
    }

    expect(outcomes).toEqual(expectedOutcomes(covered, condition.reason));
    const stored = (await labelsOf(world, `grantee ${where}`)).filter((each) => each.startsWith("prize"));
    const kept = WANTED.filter((wanted) => !covered.includes(wanted));
    expect(stored).toEqual(kept.map((wanted) => `prize ${wanted}`).sort());
  });
});
