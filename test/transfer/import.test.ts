import { expect, test } from "@jest/globals";
import { CheckDocument, GrantsOfUserDocument, ImportDirectoryDocument } from "../generated/operations.js";
import { eventsOf, grantsOf, held, label, labelsOf, LATER, person, SOON } from "../grants/fixtures.js";
import { createDatabase, createOwnedDatabase } from "../support/database.js";
import { World } from "../support/world.js";
import { exported, load, SAMPLE } from "./fixtures.js";

async function allowed(world: World, userId: string, permission: string, place: object) {
  return (await world.operator.run(CheckDocument, { input: { userId, permission, ...place } })).check.allowed;
}

async function primaryOf(world: World, id: string) {
  const { primaryRole } = (await world.operator.run(GrantsOfUserDocument, { id })).user!;
  return primaryRole && label(primaryRole);
}

test("an import counts and records each row, and a repeat changes nothing", async () => {
  const world = await World.start();
  const events = await eventsOf(world, async () => {
    expect(await load(world, SAMPLE)).toEqual({ created: 22, updated: 0, unchanged: 0 });
  });
  const counts = { organization: 4, space: 5, role: 2, user: 3, grant: 8 + 2 };
  expect(events.map(({ action, actorId }) => `${action} ${actorId}`).sort()).toEqual(
    Object.entries(counts)
      .flatMap(([noun, count]) => Array<string>(count).fill(`${noun}.created operator`))
      .sort(),
  );
  expect(await allowed(world, "bob", "apps:deploy", { spaceId: "mid-prod" })).toBe(true);
  expect(await allowed(world, "ann", "users:read", { organizationId: "leaf" })).toBe(true);

  const before = await world.fingerprint();
  expect(await load(world, SAMPLE)).toEqual({ created: 0, updated: 0, unchanged: 22 });
  expect(await load(world, { users: null })).toEqual({ created: 0, updated: 0, unchanged: 0 });
  expect(await world.fingerprint()).toEqual(before);
});

test("only an operator imports", async () => {
  const world = await World.start(SAMPLE);
  const refusal = await (await world.as("ann")).refusal(ImportDirectoryDocument, { document: {} });
  expect(refusal).toMatchObject({ reason: "MISSING_PERMISSION", permission: "system:manage" });
});

test("lists and rows come in any order, or in documents that refer to what is stored", async () => {
  const reversed = Object.entries(SAMPLE)
    .reverse()
    .map(([name, rows]) => [name, Array.isArray(rows) ? rows.toReversed() : rows]);
  const piecemeal = await World.start();
  for (const [name, rows] of Object.entries(SAMPLE)) await load(piecemeal, { [name]: rows });
  const expected = await exported(await World.start(SAMPLE));
  expect(await exported(await World.start(Object.fromEntries(reversed)))).toBe(expected);
  expect(await exported(piecemeal)).toBe(expected);
});

test("a field that is left out keeps its value, and null clears it", async () => {
  const world = await World.start(SAMPLE);
  const events = await eventsOf(world, async () => {
    const counts = await load(world, {
      organizations: [{ id: "mid", name: "Middle" }],
      roles: [{ id: "deployer", name: "Déployeur", permissions: ["apps:deploy"], grantableBy: null }],
      users: [
        { id: "ann", email: null },
        { id: "bob", userName: "BOB" },
      ],
      grants: [held("bob", "deployer", "SPACE mid-prod"), { ...held("bob", "guest", "ORG_BASE mid"), expiresAt: null }],
    });
    expect(counts).toEqual({ created: 0, updated: 4, unchanged: 2 });
  });
  expect(events).toMatchObject([
    { action: "organization.updated", after: { name: "Middle", entryPoint: "mid", parentId: "root", tags: ["gold"] } },
    { action: "role.updated", after: { grantableBy: [], organizationId: "mid", description: "Ships.\nOften." } },
    { action: "user.updated", after: { email: null, lastName: "李😀", organizationId: "mid" } },
    { action: "grant.updated", before: { expiresAt: SOON }, after: { expiresAt: null } },
  ]);
});

test("a move takes the whole tree and its access along", async () => {
  const world = await World.start(SAMPLE);
  await load(world, { users: [person("cy", "other", "reseller")] });
  const events = await eventsOf(world, () =>
    load(world, { organizations: [{ id: "mid", name: "Mid", parentId: "other" }] }),
  );
  expect(events).toMatchObject([{ action: "organization.moved", subjectId: "mid" }]);
  expect(await allowed(world, "cy", "spaces:read", { spaceId: "leaf-prod" })).toBe(true);
  expect(await allowed(world, "ann", "users:read", { organizationId: "leaf" })).toBe(false);
});

test("a parent and its child may change places, and two things may swap names", async () => {
  const world = await World.start(SAMPLE);
  const counts = await load(world, {
    organizations: [
      { id: "root", name: "Other", entryPoint: "other" },
      { id: "other", name: "Root", entryPoint: "root" },
      { id: "mid", name: "Mid", parentId: "leaf" },
      { id: "leaf", name: "Leaf", parentId: "root" },
    ],
    spaces: [
      { id: "mid-prod", name: "Mid test", organizationId: "mid" },
      { id: "mid-test", name: "Mid prod", organizationId: "mid" },
    ],
    roles: [{ id: "deployer", name: "Déployeur", permissions: ["apps:deploy"], organizationId: "leaf" }],
  });
  expect(counts).toEqual({ created: 0, updated: 7, unchanged: 0 });
  expect(await allowed(world, "ann", "apps:deploy", { organizationId: "mid" })).toBe(true);
});

test("a space moves with its grants", async () => {
  const world = await World.start(SAMPLE);
  await load(world, {
    spaces: [{ id: "mid-prod", name: "Mid prod", organizationId: "leaf" }],
    grants: [held("bob", "guest", "ORG_BASE leaf")],
  });
  expect(await world.sql("SELECT organization_id FROM grants WHERE space_id = 'mid-prod'")).toEqual([
    { organization_id: "leaf" },
  ]);
  expect(await allowed(world, "bob", "apps:deploy", { spaceId: "mid-prod" })).toBe(true);
});

test("a primary role follows its user's home, absorbs an equal grant, and can be cleared", async () => {
  const world = await World.start(SAMPLE);
  expect(await load(world, { users: [{ id: "ann", organizationId: "leaf" }] })).toMatchObject({ updated: 1 });
  expect(await primaryOf(world, "ann")).toBe("admin ORG_BASE leaf");
  await load(world, { grants: [held("ann", "guest", "ORG_BASE leaf", LATER)] });
  await load(world, { users: [{ id: "ann", primaryRoleId: "guest" }] });
  expect(await primaryOf(world, "ann")).toBe("guest ORG_BASE leaf");
  await load(world, { users: [{ id: "ann", primaryRoleId: null }] });
  expect(await primaryOf(world, "ann")).toBeNull();
  expect(await labelsOf(world, "ann")).toEqual(["deployer ORG_TREE leaf", "user ORG_SUBS root"]);
});

test("a grant that has expired adds nothing, and ends the stored one", async () => {
  const world = await World.start(SAMPLE);
  const past = "2001-01-01T00:00:00+02:00";
  const events = await eventsOf(world, async () => {
    const counts = await load(world, {
      grants: [held("ann", "user", "ORG_SUBS root", past), held("ann", "admin", "GLOBAL", past)],
    });
    expect(counts).toEqual({ created: 0, updated: 1, unchanged: 1 });
  });
  expect(events).toMatchObject([{ action: "grant.removed" }]);
  expect(await grantsOf(world, "ann")).toMatchObject([{ role: { id: "deployer" } }]);
});

test("a derived entry point gives way to one that the document states", async () => {
  const world = await World.start({
    organizations: [
      { id: "a", name: "Café One" },
      { id: "b", name: "Two" },
      { id: "c", name: "Three", entryPoint: "TWO" },
    ],
  });
  expect(JSON.parse(await exported(world)).organizations).toMatchObject([
    { entryPoint: "cafe-one" },
    { entryPoint: expect.stringMatching(/^two-/) },
    { entryPoint: "two" },
  ]);
});

test("an expiry may have a space for its T, and its offset in any of the usual forms", async () => {
  const forms = [
    "2990-01-01 00:00:00Z",
    "2990-01-01T02:00:00+02:00",
    "2989-12-31T18:30:00-0530",
    "2990-01-01 01:00:00.000+01",
  ];
  const world = await World.start({
    users: [person("ann")],
    grants: forms.map((form, index) => held("ann", "user", `TAGS_ANYMATCH t${index}`, form)),
  });
  expect((await grantsOf(world, "ann")).map(({ expiresAt }) => expiresAt)).toEqual(forms.map(() => SOON));
});

test("an account that only owns its database imports the same, and foreign keys hold afterwards for any", async () => {
  const document = {
    organizations: [{ id: "acme", name: "Acme" }],
    users: [{ id: "pat", userName: "pat" }],
    grants: [{ userId: "pat", roleId: "user", scopeQualifier: "ORG_BASE", organizationId: "acme" }],
  };
  for (const DATABASE_URL of [await createDatabase(), await createOwnedDatabase()]) {
    const world = await World.start(document, { DATABASE_URL, ROLEGRAPH_POOL_SIZE: "2" });
    const grants = () => world.sql("SELECT role_id FROM grants WHERE user_id = 'pat'");
    expect(await grants()).toEqual([{ role_id: "user" }]);
    await world.operator.run('mutation { deleteUser(id: "pat") }');
    expect(await grants()).toEqual([]);
  }
});
