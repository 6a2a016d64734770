import { beforeAll, expect, test } from "@jest/globals";
import { RemoveRoleDocument } from "../generated/operations.js";
import { World } from "../support/world.js";
import { CONDITIONS, coverageDocument, COVERS, expectedOutcomes, WANTED } from "./coverage.js";
import { grant, label, labelsOf, outcome, tryGrant, type Item } from "./fixtures.js";

// policy/coverage.test.ts has every condition. One of them shows that the server gives the rule the right scopes.
const [CONDITION] = CONDITIONS;

let world: World;
beforeAll(async () => {
  world = await World.start(coverageDocument(CONDITION));
});

test.each(COVERS)("a manager over %s grants and removes exactly what that covers", async (where, covered) => {
  const [caller, grantee] = [await world.as(`caller ${where}`), `grantee ${where}`];
  const prizes = (scopes: string[]) => scopes.map((wanted) => `prize ${wanted}`).sort();
  const stored = async () => (await labelsOf(world, grantee)).filter((each) => each.startsWith("prize"));

  const granting: Record<string, string> = {};
  for (const wanted of WANTED) granting[wanted] = await tryGrant(caller, grantee, [["prize", wanted]]);
  expect(granting).toEqual(expectedOutcomes(covered, CONDITION.reason));
  expect(await stored()).toEqual(prizes(covered));

  const removing: Record<string, string> = {};
  const { granted, unchanged } = await grant(
    world.operator,
    grantee,
    WANTED.map((wanted): Item => ["prize", wanted]),
  );
  for (const each of [...granted, ...unchanged]) {
    removing[label(each).replace("prize ", "")] = outcome(await caller.attempt(RemoveRoleDocument, { id: each.id }));
  }
  expect(removing).toEqual(expectedOutcomes(covered, CONDITION.reason));
  expect(await stored()).toEqual(prizes(WANTED.filter((wanted) => !covered.includes(wanted))));
});
