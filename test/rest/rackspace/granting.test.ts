import { expect, test } from "@jest/globals";
import { CheckDocument, CreateSpaceDocument } from "../../generated/operations.js";
import { eventsOf, grantsOf, held, labelsOf, person, SOON, tryGrant } from "../../grants/fixtures.js";
import { assigning, client, rolesPath, start } from "./fixtures.js";

test("a grant answers with the user's type and assignments, shows in GraphQL and is audited", async () => {
  const world = await start();
  const staff = await client(world, "staff");
  const events = await eventsOf(world, async () => {
    const reply = await staff.send("PUT", rolesPath("owner"), { body: assigning("1234 t1 t2") });
    expect(reply.status).toBe(200);
    expect(reply.body).toEqual({
      "RAX-AUTH:roleAssignments": {
        tenantAssignments: [
          { onRole: "3", onRoleName: "identity:user-admin", forTenants: ["*"] },
          { onRole: "1234", onRoleName: "observer", forTenants: ["t1", "t2"] },
        ],
      },
    });
  });
  expect(await labelsOf(world, "owner")).toEqual(["1234 SPACE t1", "1234 SPACE t2"]);
  expect(events.map(({ actorId }) => actorId)).toEqual(["staff", "staff"]);
});

test("each named role is replaced, and the others stay", async () => {
  const owner = await client(await start(), "owner");
  expect(await owner.put("sub", "1234 t1 t2", "5678 t3")).toEqual(["1234 t1 t2", "2 *", "5678 t3"]);
  expect(await owner.put("sub", "1234 t3 t2 t3")).toEqual(["1234 t2 t3", "2 *", "5678 t3"]);
  expect(await owner.put("sub", "1234 *")).toEqual(["1234 *", "2 *", "5678 t3"]);
  expect(await owner.put("sub", "1234 t1")).toEqual(["1234 t1", "2 *", "5678 t3"]);
});

test("an empty list or a repeat changes nothing", async () => {
  const world = await start({ grants: [held("sub", "1234", "SPACE t1")] });
  const owner = await client(world, "owner");
  const before = await world.fingerprint();
  expect(await owner.put("sub")).toEqual(["1234 t1", "2 *"]);
  expect(await owner.put("sub", "1234 t1")).toEqual(["1234 t1", "2 *"]);
  expect(await world.fingerprint()).toEqual(before);
});

test("* covers a space made later", async () => {
  const world = await start();
  await (await client(world, "owner")).put("sub", "1234 *");
  const made = await world.operator.run(CreateSpaceDocument, { input: { organizationId: "home", name: "later" } });
  const input = { userId: "sub", permission: "servers:read", spaceId: made.createSpace.id };
  expect((await world.operator.run(CheckDocument, { input })).check.allowed).toBe(true);
});

test("grants beyond the domain are neither replaced nor listed", async () => {
  const world = await start({ grants: [held("sub", "1234", "ORG_BASE away"), held("sub", "1234", "ORG_TREE home")] });
  expect(await (await client(world, "operator")).put("sub", "1234 t1")).toEqual(["1234 t1", "2 *"]);
  expect(await labelsOf(world, "sub")).toEqual(["1234 ORG_BASE away", "1234 ORG_TREE home", "1234 SPACE t1"]);
});

test("a role held both on the domain and on a tenant is listed as *", async () => {
  const world = await start({ grants: [held("sub", "1234", "ORG_BASE home"), held("sub", "1234", "SPACE t1")] });
  expect(await (await client(world, "owner")).put("sub")).toEqual(["1234 *", "2 *"]);
});

test("a user type that applies everywhere is listed as *", async () => {
  expect(await (await client(await start(), "service")).put("staff", "1234 *")).toEqual(["1 *", "1234 *"]);
});

test("a tenant that the caller cannot see is not listed", async () => {
  const world = await start({
    roles: [{ id: "doorman", name: "doorman", permissions: ["users:read", "spaces:members"] }],
    grants: [held("sub2", "doorman", "ORG_BASE home"), held("sub", "1234", "SPACE t1")],
  });
  expect(await (await client(world, "sub2")).put("sub")).toEqual(["2 *"]);
  expect(await (await client(world, "owner")).put("sub")).toEqual(["1234 t1", "2 *"]);
});

test("naming an expiring grant makes it permanent", async () => {
  const world = await start({ grants: [held("sub", "1234", "SPACE t1", SOON)] });
  await (await client(world, "owner")).put("sub", "1234 t1");
  expect(await grantsOf(world, "sub")).toMatchObject([{ expiresAt: null }]);
});

test("a replacement that would remove what the caller may not is refused whole", async () => {
  const lead = await client(await start({ grants: [held("sub", "1234", "SPACE t2")] }), "lead");
  expect(await lead.refusedPut("sub", "1234 t1")).toMatch(/^403 .*spaces:members/);
  expect(await lead.put("sub2", "1234 t1")).toEqual(["1234 t1", "2 *"]);
});

test("authority that expires, or a suspended domain, refuses here as in GraphQL", async () => {
  const world = await start({
    organizations: [{ id: "cold", name: "Cold", suspended: true }],
    users: [person("frozen", "cold", "2")],
    grants: [held("sub2", "admin", "ORG_BASE home", SOON)],
  });
  expect(await tryGrant(await world.as("sub2"), "sub", [["1234", "ORG_BASE home"]])).toBe("MISSING_PERMISSION");
  expect(await (await client(world, "sub2")).refusedPut("sub", "1234 *")).toMatch(/^403 .*expires sooner/);
  expect(await (await client(world, "staff")).refusedPut("frozen", "1234 *")).toMatch(/^403 .*suspended/);
  expect(await (await client(world, "operator")).put("frozen", "1234 *")).toContain("1234 *");
});

test("a request takes 10 assignments, or as many as the setting says", async () => {
  const roles = Array.from({ length: 11 }, (_, n) => ({ id: `r${n}`, name: `r${n}`, permissions: [] }));
  const lines = roles.map(({ id }) => `${id} *`);
  const world = await start({ roles });
  const owner = await client(world, "owner");
  expect(await owner.refusedPut("sub", ...lines)).toMatch(/^400 .*at most 10 /);
  expect(await owner.put("sub", ...lines.slice(1))).toHaveLength(11);
  const roomier = await world.secondInstance({ ROLEGRAPH_RACKSPACE_MAX_ASSIGNMENTS: "11" });
  expect(await (await client(roomier, "owner")).put("sub", ...lines)).toHaveLength(12);
});

test("a reply of over 1,000 assignments is 413, and the grant is not made", async () => {
  const roles = Array.from({ length: 999 }, (_, n) => ({ id: `r${n}`, name: `r${n}`, permissions: [] }));
  const world = await start({ roles, grants: roles.map(({ id }) => held("sub", id, "SPACE t1")) });
  const owner = await client(world, "owner");
  expect(await owner.put("sub")).toHaveLength(1000);
  expect(await owner.list("sub")).toHaveLength(1000);
  expect(await owner.refusedPut("sub", "1234 *")).toMatch(/^413 .*1001/);
  expect(await tryGrant(world.operator, "sub", [["1234", "SPACE t2"]])).toBe("allowed");
  expect(await owner.refused("GET", rolesPath("sub"))).toMatch(/^413 /);
  expect(await owner.list("sub", "?onTenantId=t2")).toEqual(["1234 t2", "2 t2"]);
});
