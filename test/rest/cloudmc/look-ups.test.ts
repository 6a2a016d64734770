import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import { pg } from "../../support/built.js";
import type { Api } from "../../support/api.js";
import { World } from "../../support/world.js";
import { call, refusal, TENANTS } from "./fixture.js";

const dataOf = async (api: Api, path: string) => (await call(api, "GET", path)).body.data;
const idsOf = async (api: Api, path: string) => (await dataOf(api, path)).map(({ id }: { id: string }) => id);

describe("looking things up", () => {
  let world: World;
  let boss: Api;
  beforeAll(async () => {
    world = await World.start(TENANTS);
    boss = await world.as("boss");
  });

  test("a role shows its default scope and its permissions", async () => {
    const roles = await dataOf(boss, "/roles");
    expect(roles).toContainEqual({
      id: "clerk",
      name: "clerk",
      isSystem: true,
      isFixed: false,
      defaultScope: "ORG_BASE",
      permissions: [{ id: "spaces:read", name: "spaces:read" }],
    });
    expect(roles).toContainEqual(expect.objectContaining({ id: "reseller", isFixed: true, defaultScope: "ORG_TREE" }));
  });

  test("organization_id keeps the roles that can be granted there", async () => {
    const custom = async (api: Api, query: string) =>
      (await idsOf(api, `/roles${query}`)).filter((id: string) => TENANTS.roles.some((role) => role.id === id));
    expect(await custom(world.operator, "")).toEqual(["clerk", "payer", "spy"]);
    expect(await custom(world.operator, "?organization_id=kiosk")).toEqual(["clerk", "payer"]);
    expect(await custom(world.operator, "?organization_id=host")).toEqual(["payer"]);
    expect(await custom(boss, "")).toEqual(["clerk", "payer"]);
    expect(await idsOf(boss, "/roles?organization_id=rival")).toEqual([]);
  });

  test("an organization shows its tags, and its parent only to those who see that", async () => {
    const shop = {
      id: "shop",
      name: "Shop",
      entryPoint: "the-shop",
      creationDate: expect.stringMatching(/Z$/),
      tags: [{ id: "gold", name: "gold" }],
    };
    expect(await dataOf(world.operator, "/organizations/shop")).toEqual({
      ...shop,
      parent: { id: "host", name: "Host" },
    });
    expect(await dataOf(boss, "/organizations")).toEqual([shop]);
  });

  test("a user shows their status, home and primary role", async () => {
    const pat = await dataOf(boss, "/users/pat");
    expect(pat).toEqual({
      id: "pat",
      userName: "pat",
      firstName: "Pat",
      lastName: "Lee",
      email: "pat@shop.example",
      status: "ACTIVE",
      organization: { id: "shop", name: "Shop" },
      primaryRoleBinding: { id: expect.any(String), role: { id: "user", name: "user", isSystem: true, isFixed: true } },
    });
    expect(await dataOf(boss, "/users")).toMatchObject([{ id: "boss" }, { id: "gone", status: "DISABLED" }, pat]);
  });

  test.each(["/organizations/rival", "/users/outsider", "/users/outsider/additional_roles"])(
    "%s is 404 to whoever does not see it",
    async (path) => {
      expect(await refusal(world, boss, "GET", path)).toMatchObject({ code: 404, errorCode: "NOT_FOUND" });
      expect((await call(world.operator, "GET", path)).status).toBe(200);
    },
  );
});

function customers(count: number) {
  const each = <Row>(row: (id: string) => Row) => Array.from({ length: count }, (_, index) => row(`c${index}`));
  return {
    organizations: [{ id: "root", name: "Root" }, ...each((id) => ({ id, name: id, parentId: "root" }))],
    roles: each((id) => ({ id, name: id, permissions: ["read"], organizationId: id })),
    users: [
      { id: "seller", organizationId: "root", primaryRoleId: "reseller" },
      ...each((id) => ({ id, userName: id, email: `${id}@example.com`, organizationId: id, primaryRoleId: "user" })),
    ],
    grants: each((id) => ({ userId: "c0", roleId: id, scopeQualifier: "ORG_BASE", organizationId: id })),
  };
}

const LISTS = ["/organizations", "/users", "/roles", "/users/c0/additional_roles"];

test("a list longer than a page is complete, and costs no more statements than a short one", async () => {
  async function measure(count: number) {
    const seller = await (await World.start(customers(count), { ROLEGRAPH_MAX_PAGE_SIZE: "10" })).as("seller");
    const statements = [];
    for (const path of LISTS) {
      const query = jest.spyOn(pg.Client.prototype, "query");
      const ids = await idsOf(seller, path);
      statements.push(query.mock.calls.length);
      query.mockRestore();
      expect(new Set(ids).size).toBe(ids.length);
      expect(ids.length).toBeGreaterThanOrEqual(count);
    }
    return statements;
  }
  const few = await measure(3);
  expect(Math.min(...few)).toBeGreaterThan(1);
  expect(await measure(300)).toEqual(few);
});

test.each(LISTS)("%s is served at the node budget, and refused beyond it", async (path) => {
  const world = await World.start(customers(30));
  const all = await idsOf(world.operator, path);
  const within = await world.secondInstance({ ROLEGRAPH_MAX_NODES: String(all.length) });
  const beyond = await world.secondInstance({ ROLEGRAPH_MAX_NODES: String(all.length - 1) });
  expect(await idsOf(within.operator, path)).toEqual(all);
  expect(await refusal(world, beyond.operator, "GET", path)).toMatchObject({
    code: 400,
    errorCode: "LIMIT_EXCEEDED",
    context: { limitName: "nodes", limit: all.length - 1 },
  });
});
