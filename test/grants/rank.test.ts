import { expect, test } from "@jest/globals";
import { RemoveRoleDocument } from "../generated/operations.js";
import { World } from "../support/world.js";
import { grant, held, labelsOf, outcome, person, PLACES, refusedGrant, tryGrant } from "./fixtures.js";

const PRIMARY_ROLES = {
  "service-admin": "4",
  admin: "1",
  "user-admin": "3",
  "user-manage": "2",
  default: "2",
  untyped: undefined,
};
const TYPES = Object.keys(PRIMARY_ROLES);
const HOMES = { caller: "mid", near: "mid", far: "other" };

/** A caller of each type, and a user of each type both in the callers' home and far from it. */
function start() {
  return World.start({
    ...PLACES,
    roles: [
      { id: "plain", name: "plain", permissions: [] },
      { id: "weighted", name: "weighted", permissions: ["servers:boot"], grantableBy: ["3"] },
    ],
    users: Object.entries(HOMES).flatMap(([group, home]) =>
      Object.entries(PRIMARY_ROLES).map(([type, roleId]) => person(`${group} ${type}`, home, roleId)),
    ),
    grants: Object.entries(HOMES).map(([group, home]) => held(`${group} user-manage`, "7", `ORG_BASE ${home}`)),
  });
}

const WEAKEST = ["user-manage", "default", "untyped"];

test.each([
  { type: "service-admin", near: ["admin", "user-admin", ...WEAKEST], far: ["admin", "user-admin", ...WEAKEST] },
  { type: "admin", near: ["user-admin", ...WEAKEST], far: ["user-admin", ...WEAKEST] },
  { type: "user-admin", near: WEAKEST, far: [] },
  { type: "user-manage", near: WEAKEST, far: [] },
])("$type grants to and removes from those whom its rank admits, never itself", async ({ type, near, far }) => {
  const world = await start();
  const caller = await world.as(`caller ${type}`);
  const admitted = [...near.map((each) => `near ${each}`), ...far.map((each) => `far ${each}`)];

  for (const id of TYPES.flatMap((each) => [`near ${each}`, `far ${each}`])) {
    const expected = admitted.includes(id) ? "allowed" : "RANK";
    const { granted } = await grant(world.operator, id, [["guest", "ORG_BASE mid"]]);
    const granting = await tryGrant(caller, id, [["plain", "ORG_BASE mid"]]);
    const removing = outcome(await caller.attempt(RemoveRoleDocument, { id: granted[0]!.id }));
    expect({ id, granting, removing }).toEqual({ id, granting: expected, removing: expected });
    expect((await labelsOf(world, id)).filter((each) => !each.startsWith("7"))).toEqual([
      expected === "allowed" ? "plain ORG_BASE mid" : "guest ORG_BASE mid",
    ]);
  }
  expect(await refusedGrant(caller, `caller ${type}`, [["plain", "ORG_BASE mid"]])).toMatchObject({
    code: "FORBIDDEN",
    reason: "RANK",
  });
});

async function outcomesByType(world: World, roleId: string) {
  const outcomes = [];
  for (const type of TYPES)
    outcomes.push(await tryGrant(await world.as(`caller ${type}`), "near default", [[roleId, "ORG_BASE mid"]]));
  return outcomes;
}

test("naming a type in grantableBy admits the stronger types, and not the weaker", async () => {
  expect(await outcomesByType(await start(), "weighted")).toEqual([
    "allowed",
    "allowed",
    "allowed",
    "ESCALATION",
    "MISSING_PERMISSION",
    "MISSING_PERMISSION",
  ]);
});

test("user-manage is handed out by a stronger type or a user-manager", async () => {
  expect(await outcomesByType(await start(), "7")).toEqual([
    "allowed",
    "allowed",
    "allowed",
    "allowed",
    "MISSING_PERMISSION",
    "MISSING_PERMISSION",
  ]);
});

test("authority from an ordinary role is not bound by rank, and hands out no user type", async () => {
  const world = await start();
  await grant(world.operator, "caller untyped", [["admin", "ORG_BASE mid"]]);
  const admin = await world.as("caller untyped");
  expect(await tryGrant(admin, "far service-admin", [["plain", "ORG_BASE mid"]])).toBe("allowed");
  expect(await refusedGrant(admin, "near default", [["7", "ORG_BASE mid"]])).toMatchObject({ reason: "RANK" });
  expect(await tryGrant(world.operator, "near default", [["7", "ORG_BASE mid"]])).toBe("allowed");
});

test("user-manage is held only as ORG_BASE on the home of a default user", async () => {
  const { operator } = await start();
  for (const [id, where] of [
    ["near default", "ORG_TREE mid"],
    ["far default", "ORG_BASE mid"],
    ["near user-admin", "ORG_BASE mid"],
    ["near untyped", "ORG_BASE mid"],
  ] as const) {
    expect(await refusedGrant(operator, id, [["7", where]])).toMatchObject({ reason: "ROLE_NOT_ASSIGNABLE" });
  }
  expect(await tryGrant(operator, "far default", [["7", "ORG_BASE other"]])).toBe("allowed");
});
