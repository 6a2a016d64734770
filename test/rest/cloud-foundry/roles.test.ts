import { beforeAll, describe, expect, test } from "@jest/globals";
import * as operations from "../../generated/operations.js";
import {
  Client,
  inOrganization,
  inSpace,
  METADATA,
  NOT_AUTHORIZED,
  NOT_FOUND,
  ORGANIZATION_TYPES,
  roleBody,
  SPACE_TYPES,
  STAMPED,
  startWorld,
  UNPROCESSABLE,
} from "./fixtures.js";

async function asManager(more?: Parameters<typeof startWorld>[0]) {
  const world = await startWorld(more);
  return { world, manager: await Client.of(world, "manager") };
}

test("each of the eight types is created, read and deleted, and is a grant like any other", async () => {
  const { world, manager } = await asManager({ users: [{ id: "new", userName: "new", organizationId: "acme" }] });
  const link = (path: string) => ({ href: `${world.url}/v3/${path}` });
  for (const type of [...ORGANIZATION_TYPES, ...SPACE_TYPES]) {
    const onSpace = SPACE_TYPES.includes(type);
    const { status, body } = await manager.send("POST", "/v3/roles", roleBody(type, "new"));
    expect(status).toBe(201);
    expect(body).toEqual({
      ...STAMPED,
      type,
      relationships: {
        user: { data: { guid: "new" } },
        organization: { data: onSpace ? null : { guid: "acme" } },
        space: { data: onSpace ? { guid: "prod" } : null },
      },
      links: {
        self: link(`roles/${body.guid}`),
        user: link("users/new"),
        ...(onSpace ? { space: link("spaces/prod") } : { organization: link("organizations/acme") }),
      },
    });
    expect(await manager.get(body.links.self.href)).toEqual(body);
    const { user } = await world.operator.run(operations.GrantsOfUserDocument, { id: "new" });
    expect(user?.additionalRoles.nodes).toMatchObject([{ id: body.guid }]);

    expect((await manager.send("DELETE", body.links.self.href)).status).toBe(202);
    expect(await manager.refusal("GET", body.links.self.href)).toEqual({ kind: NOT_FOUND, detail: "Role not found" });
  }
  const events = await world.sql("SELECT 1 FROM audit_events WHERE actor_id = 'manager' AND user_id = 'new'");
  expect(events).toHaveLength(16);
});

test("a username names an outsider; in several origins it needs one", async () => {
  const { manager } = await asManager();
  const add = async (type: string, user: object) =>
    (await manager.send("POST", "/v3/roles", roleBody(type, user))).body.relationships.user.data.guid;
  expect(await add("organization_auditor", { username: "NOBODY" })).toBe("nobody");
  expect(await manager.refusal("POST", "/v3/roles", roleBody("organization_user", { username: "pat" }))).toEqual({
    kind: UNPROCESSABLE,
    detail: expect.stringContaining(`"ldap", "saml"`),
  });
  expect(await add("organization_auditor", { username: "pat", origin: "ldap" })).toBe("pat-ldap");
  expect(await add("organization_user", { username: "pat@example.com" })).toBe("pat-ldap");
});

test("with setRolesByUsername off, only a visible user's guid serves", async () => {
  const { world, manager } = await asManager();
  await world.operator.run(operations.UpdateSettingsDocument, { input: { setRolesByUsername: false } });
  for (const user of [{ username: "member" }, "nobody", "unknown"]) {
    const { kind } = await manager.refusal("POST", "/v3/roles", roleBody("organization_auditor", user));
    expect(kind).toBe("403 330002 CF-FeatureDisabled");
  }
  expect(await manager.guids("/v3/users?usernames=nobody,member")).toEqual(["member"]);
  expect((await manager.send("POST", "/v3/roles", roleBody("organization_auditor", "member"))).status).toBe(201);
});

test("an unknown guid makes the user, for an organization role only", async () => {
  const { world, manager } = await asManager();
  expect((await manager.refusal("POST", "/v3/roles", roleBody("space_auditor", "a/b"))).kind).toBe(UNPROCESSABLE);
  const { body } = await manager.send("POST", "/v3/roles", roleBody("organization_user", "a/b"));
  expect(await manager.get(body.links.user.href)).toEqual({
    ...STAMPED,
    guid: "a/b",
    username: null,
    origin: null,
    presentation_name: "a/b",
    metadata: METADATA,
    links: { self: { href: `${world.url}/v3/users/a%2Fb` } },
  });
});

test("a role that is held is refused in the words that clients match, and keeps its expiry", async () => {
  const expiresAt = "2999-01-01T00:00:00Z";
  const { manager } = await asManager({
    grants: [inOrganization("pat-ldap", "organization_user"), inSpace("pat-ldap", "space_auditor")].map((grant) => ({
      ...grant,
      expiresAt,
    })),
  });
  for (const [type, user, detail] of [
    ["organization_user", "member", "User 'member' already has 'organization_user' role in organization 'Acme'."],
    ["organization_user", "pat-ldap", "User 'Pat' already has 'organization_user' role in organization 'Acme'."],
    ["space_auditor", "pat-ldap", "User 'Pat' already has 'space_auditor' role in space 'production'."],
  ] as const) {
    expect(await manager.refusal("POST", "/v3/roles", roleBody(type, user))).toEqual({ kind: UNPROCESSABLE, detail });
  }
});

test("an expired role is absent, and can be granted anew", async () => {
  const { world, manager } = await asManager();
  const path = await manager.roleOf("member", "organization_user");
  await world.sql("UPDATE grants SET expires_at = now() - interval '1 second' WHERE user_id = 'member'");
  expect((await manager.refusal("GET", path)).kind).toBe(NOT_FOUND);
  expect(await manager.guids("/v3/roles?user_guids=member")).toEqual([]);
  expect((await manager.send("POST", "/v3/roles", roleBody("organization_user", "member"))).status).toBe(201);
});

test("a space role needs any organization role, and holds back only the last one", async () => {
  const { manager } = await asManager();
  const post = (type: string) => manager.send("POST", "/v3/roles", roleBody(type, "nobody"));
  expect((await manager.refusal("POST", "/v3/roles", roleBody("space_developer", "nobody"))).kind).toBe(UNPROCESSABLE);
  const [auditor, space, user] = [
    await post("organization_auditor"),
    await post("space_developer"),
    await post("organization_user"),
  ].map(({ body }) => body.links.self.href);
  expect((await manager.send("DELETE", user)).status).toBe(202);
  expect((await manager.refusal("DELETE", auditor)).kind).toBe(UNPROCESSABLE);
  expect((await manager.send("DELETE", space)).status).toBe(202);
  expect((await manager.send("DELETE", auditor)).status).toBe(202);
});

test("organization_user is listed, and removing it ends the access that it gave", async () => {
  const { world, manager } = await asManager();
  const member = await Client.of(world, "member");
  expect(await member.guids("/v3/organizations/acme/users")).toContain("manager");
  expect(await manager.guids("/v3/roles?organization_guids=acme&types=organization_user")).toHaveLength(5);
  expect((await member.send("DELETE", await member.roleOf("member", "organization_user"))).status).toBe(202);
  expect((await member.refusal("GET", "/v3/organizations/acme/users")).kind).toBe(NOT_FOUND);
});

test("a grant of another role or scope is no Cloud Foundry role", async () => {
  const { world } = await asManager({
    grants: [
      inOrganization("nobody", "admin"),
      inOrganization("nobody", "space_developer"),
      { ...inOrganization("nobody", "organization_manager"), scopeQualifier: "ORG_TREE" },
    ],
  });
  const operator = await Client.of(world, "operator");
  expect(await operator.guids("/v3/roles?user_guids=nobody")).toEqual([]);
  const grants = await world.sql<{ id: string }>("SELECT id FROM grants WHERE user_id = 'nobody'");
  expect(grants).toHaveLength(3);
  for (const { id } of grants) {
    for (const method of ["GET", "DELETE"])
      expect((await operator.refusal(method, `/v3/roles/${id}`)).kind).toBe(NOT_FOUND);
  }
});

test("a suspended organization refuses otherwise permitted writes, except an operator's", async () => {
  const { world, manager } = await asManager();
  await world.operator.run(operations.UpdateOrganizationDocument, { id: "acme", input: { suspended: true } });
  const body = roleBody("organization_auditor", "member");
  const suspended = "403 10017 CF-OrgSuspended";
  expect((await manager.get("/v3/organizations/acme")).suspended).toBe(true);
  expect((await manager.refusal("POST", "/v3/roles", body)).kind).toBe(suspended);
  expect((await manager.refusal("DELETE", await manager.roleOf("member", "organization_user"))).kind).toBe(suspended);
  expect((await manager.refusal("DELETE", "/v3/spaces/test")).kind).toBe(suspended);
  expect((await (await Client.of(world, "member")).refusal("POST", "/v3/roles", body)).kind).toBe(NOT_AUTHORIZED);
  expect((await (await Client.of(world, "operator")).send("POST", "/v3/roles", body)).status).toBe(201);
});

test("a manager whose role expires cannot grant one that lasts", async () => {
  const { world } = await asManager({
    grants: [{ ...inOrganization("nobody", "organization_manager"), expiresAt: "2999-01-01T00:00:00Z" }],
  });
  const temporary = await Client.of(world, "nobody");
  const { kind } = await temporary.refusal("POST", "/v3/roles", roleBody("organization_auditor", "member"));
  expect(kind).toBe(NOT_AUTHORIZED);
  expect((await temporary.send("DELETE", await temporary.roleOf("member", "organization_user"))).status).toBe(202);
});

describe("a bad body is 422, and says why", () => {
  let manager: Client;
  beforeAll(async () => void ({ manager } = await asManager()));
  const good = roleBody("organization_auditor", "member");
  const { user } = good.relationships;
  const space = { data: { guid: "prod" } };

  test.each<[string, unknown, string]>([
    ["a list", [], "The body"],
    ["no type", { relationships: good.relationships }, "type"],
    ["a role that is not one of the eight", { ...good, type: "admin" }, "type"],
    ["an unknown field", { ...good, expires_at: "2999" }, "expires_at"],
    ["no place", { ...good, relationships: { user } }, "exactly one"],
    ["both places", { ...good, relationships: { ...good.relationships, space } }, "exactly one"],
    ["an organization role on a space", { ...good, relationships: { user, space } }, "space roles"],
    ["a space role on an organization", { ...good, type: "space_developer" }, "organization roles"],
    ["no user", roleBody(good.type, {}), "either a guid"],
    ["a guid and a username", roleBody(good.type, { guid: "member", username: "member" }), "either a guid"],
    ["a guid and an origin", roleBody(good.type, { guid: "member", origin: "local" }), "either a guid"],
    ["a guid that cannot be stored", roleBody(good.type, "a\0b"), "printable"],
    ["an unknown username", roleBody(good.type, { username: "ghost", origin: "ldap" }), "ghost"],
    ["an unknown organization", roleBody(good.type, "member", "ghost"), "ghost"],
    ["an unknown space", roleBody("space_auditor", "member", "ghost"), "ghost"],
  ])("%s", async (_name, body, cause) => {
    expect(await manager.refusal("POST", "/v3/roles", body)).toEqual({
      kind: UNPROCESSABLE,
      detail: expect.stringContaining(cause),
    });
  });
});
