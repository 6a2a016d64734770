import { beforeAll, describe, expect, test } from "@jest/globals";
import { CheckDocument, GrantRolesDocument } from "../../generated/operations.js";
import { World } from "../../support/world.js";
import { assignment, call, GRANTS, refusal, TENANTS } from "./fixture.js";

const ON_SHOP = assignment("user", "ORG_TREE", "shop");

test("an assigned role has the documented shape, in its reply and in the list, until it is removed", async () => {
  const boss = await (await World.start(TENANTS)).as("boss");
  const { status, body } = await call(boss, "POST", GRANTS, assignment("guest", "ORG_BASE", "shop"));
  expect(status).toBe(200);
  expect(body).toEqual({
    data: {
      id: expect.stringMatching(/^[0-9a-f-]{36}$/),
      creationDate: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/),
      scopeQualifier: "ORG_BASE",
      primary: false,
      role: { id: "guest", name: "guest", isSystem: true, isFixed: true },
      organization: { id: "shop", name: "Shop", entryPoint: "the-shop" },
      user: { id: "pat", userName: "pat", firstName: "Pat", lastName: "Lee", email: "pat@shop.example" },
    },
  });
  expect((await call(boss, "GET", GRANTS)).body).toEqual({ data: [body.data] });
  expect(await call(boss, "DELETE", `${GRANTS}/${body.data.id}`)).toMatchObject({ status: 204, text: "" });
  expect((await call(boss, "GET", GRANTS)).body).toEqual({ data: [] });
});

test.each([
  ["ORG_BASE", "ORG_BASE", "shop", undefined, ["shop"]],
  ["ORG_TREE", "ORG_TREE", "shop", undefined, ["shop", "kiosk"]],
  ["ORG_SUBS", "ORG_SUBS", "shop", undefined, ["kiosk"]],
  ["ORG_SUB", "ORG_SUBS", "shop", undefined, ["kiosk"]],
  ["ORG_TOPLEVEL", "ORG_TOPLEVEL", undefined, undefined, ["host", "rival"]],
  ["TAGS_ANYMATCH", "TAGS_ANYMATCH", undefined, [" Gold", "eu"], ["shop", "rival"]],
  ["TAG_ANYMATCH", "TAGS_ANYMATCH", undefined, [{ name: "gold" }, "eu"], ["shop", "rival"]],
  ["GLOBAL", "GLOBAL", undefined, undefined, ["host", "shop", "kiosk", "frozen", "rival"]],
])(
  "%s reaches its organizations, and shows only the fields that it takes",
  async (sent, shown, anchor, tags, reach) => {
    const { operator } = await World.start(TENANTS);
    async function reached() {
      const ids = [];
      for (const { id } of TENANTS.organizations) {
        const input = { userId: "pat", permission: "invoices:pay", organizationId: id };
        if ((await operator.run(CheckDocument, { input })).check.allowed) ids.push(id);
      }
      return ids;
    }
    const { data } = (await call(operator, "POST", GRANTS, assignment("payer", sent, anchor, tags))).body;
    expect(data.scopeQualifier).toBe(shown);
    expect(data.organization).toEqual(anchor && expect.objectContaining({ id: anchor }));
    expect(data.tags).toEqual(tags && ["eu", "gold"]);
    expect((await call(operator, "GET", GRANTS)).body.data).toEqual([data]);
    expect(await reached()).toEqual(reach);
    await call(operator, "DELETE", `${GRANTS}/${data.id}`);
    expect(await reached()).toEqual([]);
  },
);

test("a repeat returns the grant that exists, even the primary one, and changes nothing", async () => {
  const world = await World.start(TENANTS);
  const first = await call(world.operator, "POST", GRANTS, ON_SHOP);
  const before = await world.fingerprint();
  expect(await call(world.operator, "POST", GRANTS, ON_SHOP)).toMatchObject({ status: 200, body: first.body });
  const primary = await call(world.operator, "POST", GRANTS, assignment("user", "ORG_BASE", "shop"));
  expect(primary.body.data.primary).toBe(true);
  expect(await world.fingerprint()).toEqual(before);
});

test("assigning a role that is held for a time makes it permanent", async () => {
  const held = { userId: "pat", roleId: "user", scopeQualifier: "ORG_TREE", organizationId: "shop" };
  const world = await World.start({ ...TENANTS, grants: [{ ...held, expiresAt: "2090-01-01T00:00:00Z" }] });
  const [{ id }] = (await call(world.operator, "GET", GRANTS)).body.data;
  expect((await call(world.operator, "POST", GRANTS, ON_SHOP)).body.data.id).toBe(id);
  expect(await world.sql("SELECT expires_at FROM grants WHERE id = $1", [id])).toEqual([{ expires_at: null }]);
});

test("a body may have trailing commas, which stay as they are inside strings", async () => {
  const { operator } = await World.start(TENANTS);
  const body = `{ "scopeQualifier": "TAGS_ANYMATCH", "role": { "id": "user",\n}, "tags": ["a,]", "b,}",],\n}`;
  expect((await call(operator, "POST", GRANTS, body)).body.data.tags).toEqual(["a,]", "b,}"]);
});

test("the list leaves out primary, space, expired and hidden grants", async () => {
  const world = await World.start({
    ...TENANTS,
    grants: [
      { userId: "pat", roleId: "space_developer", scopeQualifier: "SPACE", spaceId: "till" },
      { userId: "pat", roleId: "clerk", scopeQualifier: "ORG_BASE", organizationId: "shop" },
      { userId: "pat", roleId: "payer", scopeQualifier: "ORG_BASE", organizationId: "shop" },
      { userId: "pat", roleId: "spy", scopeQualifier: "ORG_BASE", organizationId: "rival" },
    ],
  });
  await world.sql("UPDATE grants SET expires_at = now() - interval '1 second' WHERE role_id = 'payer'");
  const rolesSeenBy = async (id: string) =>
    (await call(await world.as(id), "GET", GRANTS)).body.data
      .map(({ role }: { role: { id: string } }) => role.id)
      .sort();
  expect(await rolesSeenBy("boss")).toEqual(["clerk"]);
  expect(await rolesSeenBy("pat")).toEqual(["clerk", "spy"]);
});

describe("a refused assignment", () => {
  let world: World;
  beforeAll(async () => {
    world = await World.start(TENANTS);
  });

  test.each([
    ["without users:manage", "pat", "guest", "ORG_BASE", "shop", undefined, 403, "MISSING_PERMISSION"],
    ["over a wider scope than the caller's", "boss", "guest", "ORG_TREE", "shop", undefined, 403, "MISSING_PERMISSION"],
    ["of a stronger role than the caller's", "boss", "reseller", "ORG_BASE", "shop", undefined, 403, "ESCALATION"],
    ["in a suspended organization", "seller", "guest", "ORG_BASE", "frozen", undefined, 403, "ORGANIZATION_SUSPENDED"],
    ["in a hidden organization", "boss", "guest", "ORG_BASE", "rival", undefined, 404, "NOT_FOUND"],
    ["of a hidden role", "boss", "spy", "ORG_BASE", "shop", undefined, 404, "NOT_FOUND"],
    ["of operator", "operator", "operator", "GLOBAL", undefined, undefined, 400, "ROLE_NOT_ASSIGNABLE"],
    ["outside the role's owner", "operator", "spy", "ORG_BASE", "shop", undefined, 400, "ROLE_NOT_ASSIGNABLE"],
    ["with no organization", "operator", "user", "ORG_SUBS", undefined, undefined, 400, "INVALID_SCOPE"],
    ["with no tags", "operator", "user", "TAGS_ANYMATCH", undefined, [], 400, "INVALID_SCOPE"],
    ["with a needless organization", "operator", "user", "ORG_TOPLEVEL", "shop", undefined, 400, "INVALID_SCOPE"],
    ["with a blank tag", "operator", "user", "TAGS_ANYMATCH", undefined, [" "], 400, "INVALID_VALUE"],
  ] as const)(
    "%s is refused as GraphQL refuses it",
    async (_name, caller, roleId, qualifier, organizationId, tags, code, errorCode) => {
      const api = await world.as(caller);
      const scope = { qualifier, organizationId, tags: tags && [...tags] };
      const error = await refusal(
        world,
        api,
        "POST",
        GRANTS,
        assignment(roleId, qualifier, organizationId, scope.tags),
      );
      const twin = await api.refusal(GrantRolesDocument, {
        input: { user: { id: "pat" }, roles: [{ roleId, scope }] },
      });
      expect(error).toMatchObject({ code, errorCode, message: twin.message });
      expect(twin.reason ?? twin.code).toBe(errorCode);
    },
  );

  test.each([
    ["no body", "", "needs a JSON body"],
    ["an unfinished body", JSON.stringify(ON_SHOP).slice(0, -1), "not valid JSON"],
    ["text after the body", `${JSON.stringify(ON_SHOP)} x`, "not valid JSON"],
    ["a doubled comma", `{"role":{"id":"user"},,"scopeQualifier":"GLOBAL"}`, "not valid JSON"],
    ["endless nesting", "[".repeat(100_000), "not valid JSON"],
    ["a list", [ON_SHOP], "The body"],
    ["no role", { scopeQualifier: "GLOBAL" }, "role"],
    ["a number for an id", { ...ON_SHOP, role: { id: 1 } }, "role.id"],
    ["no scope", { role: { id: "user" } }, "scopeQualifier"],
    ["the scope SPACE", assignment("space_auditor", "SPACE"), "scopeQualifier"],
    ["a number for a tag", assignment("user", "TAGS_ANYMATCH", undefined, [1]), "tags.0"],
    ["a primary role", { ...ON_SHOP, primary: true }, "primary"],
  ])("with %s is 400, and names the fault", async (_name, body, words) => {
    const error = await refusal(world, world.operator, "POST", GRANTS, body);
    expect(error).toMatchObject({ code: 400, message: expect.stringContaining(words) });
  });

  test.each(["nobody", "%00"])("to the unknown user %s is 404", async (id) => {
    const error = await refusal(world, world.operator, "POST", `/users/${id}/additional_roles`, ON_SHOP);
    expect(error).toMatchObject({ code: 404, context: { resource: "user" } });
  });
});

test("removal takes the right user, and authority over the role unless it is one's own", async () => {
  const world = await World.start(TENANTS);
  const [boss, pat] = [await world.as("boss"), await world.as("pat")];
  const give = async (path: string, roleId: string) =>
    (await call(world.operator, "POST", path, assignment(roleId, "ORG_BASE", "shop"))).body.data.id;
  const id = await give(GRANTS, "payer");
  const ofBoss = `/users/boss/additional_roles/${await give("/users/boss/additional_roles", "guest")}`;

  expect(await refusal(world, world.operator, "DELETE", `/users/boss/additional_roles/${id}`)).toMatchObject({
    code: 404,
  });
  expect(await refusal(world, await world.as("outsider"), "DELETE", `${GRANTS}/${id}`)).toMatchObject({ code: 404 });
  expect(await refusal(world, boss, "DELETE", `${GRANTS}/${id}`)).toMatchObject({ code: 403, errorCode: "ESCALATION" });
  expect(await refusal(world, pat, "DELETE", ofBoss)).toMatchObject({ code: 403, errorCode: "MISSING_PERMISSION" });
  expect((await call(pat, "DELETE", `${GRANTS}/${id}`)).status).toBe(204);
  expect(await refusal(world, pat, "DELETE", `${GRANTS}/${id}`)).toMatchObject({ code: 404 });
});

test("a conflict is 400, and a space grant is not found", async () => {
  const world = await World.start({
    ...TENANTS,
    grants: [
      { userId: "outsider", roleId: "guest", scopeQualifier: "ORG_BASE", organizationId: "shop" },
      { userId: "outsider", roleId: "space_auditor", scopeQualifier: "SPACE", spaceId: "till" },
    ],
  });
  async function removing(roleId: string) {
    const [{ id }] = await world.sql("SELECT id FROM grants WHERE user_id = 'outsider' AND role_id = $1", [roleId]);
    return refusal(world, world.operator, "DELETE", `/users/outsider/additional_roles/${id}`);
  }
  expect(await removing("admin")).toMatchObject({ code: 400, errorCode: "PRIMARY_ROLE" });
  expect(await removing("guest")).toMatchObject({ code: 400, errorCode: "SPACE_ROLES_REMAIN" });
  expect(await removing("space_auditor")).toMatchObject({ code: 404 });
});
