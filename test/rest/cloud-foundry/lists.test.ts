import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import fc from "fast-check";
import { pg } from "../../support/built.js";
import type { World } from "../../support/world.js";
import {
  BAD_QUERY,
  Client,
  guids,
  inOrganization,
  METADATA,
  NOT_FOUND,
  SPACE_TYPES,
  STAMPED,
  startWorld,
  UNPROCESSABLE,
  type Resource,
} from "./fixtures.js";

const second = (n: number) => `2020-01-01T00:00:0${n}Z`;

let world: World;
let operator: Client;
let manager: Client;
beforeAll(async () => {
  world = await startWorld({
    organizations: [
      { id: "ops1", name: "Ops", entryPoint: "ops-one", parentId: "acme" },
      { id: "ops2", name: "ops", entryPoint: "ops-two", parentId: "other" },
      { id: "comma", name: "Beta, Ltd", entryPoint: "beta" },
    ],
    grants: [inOrganization("rival", "organization_user", "ops2")],
  });
  await world.sql(
    `UPDATE grants SET created_at = $1::timestamptz + (length(user_id) % 4) * interval '1 s' + ascii(user_id) * interval '1 ms'`,
    [second(0)],
  );
  await world.sql(`UPDATE users SET created_at = $1, updated_at = $2`, [second(1), second(2)]);
  [operator, manager] = [await Client.of(world, "operator"), await Client.of(world, "manager")];
});

const sorted = async (client: Client, path: string) => (await client.guids(path)).sort();

describe("roles", () => {
  test.each([
    ["organization_guids=acme&user_guids=lead", ["lead organization_user"]],
    ["space_guids=prod&user_guids=lead,member", ["lead space_manager"]],
    ["types=space_manager,organization_auditor", ["auditor organization_auditor", "lead space_manager"]],
    ["organization_guids=acme&space_guids=prod", []],
    ["user_guids=", []],
    ["types=operator", []],
    ["organization_guids=other", []],
  ])("%s finds %j", async (query, expected) => {
    const { resources } = await manager.get(`/v3/roles?${query}`);
    const found = resources.map(({ type, relationships }: Resource) => `${relationships.user?.data?.guid} ${type}`);
    expect(found.sort()).toEqual(expected);
  });

  test("include adds exactly what this page refers to, once each", async () => {
    const all = "include=user,organization,space";
    const { included } = await manager.get(`/v3/roles?user_guids=lead&${all}`);
    expect(included).toEqual({
      users: [await manager.get("/v3/users/lead")],
      organizations: [await manager.get("/v3/organizations/acme")],
      spaces: [await manager.get("/v3/spaces/prod")],
    });
    const page = await manager.get(`/v3/roles?space_guids=prod&per_page=1&page=2&${all}`);
    expect(guids(page.included.users)).toEqual([page.resources[0].relationships.user.data.guid]);
    expect(page.included.organizations).toEqual([]);
    expect((await manager.get(`/v3/roles/${page.resources[0].guid}?${all}`)).included).toEqual(page.included);
    expect((await manager.get("/v3/roles?guids=&include=user")).included).toEqual({ users: [] });
    expect(await manager.get("/v3/roles")).not.toHaveProperty("included");
  });

  test("the links of a page keep its filters and lead through the whole list", async () => {
    const path = "/v3/roles?organization_guids=acme&order_by=-created_at";
    const first = await manager.get(`${path}&per_page=3`);
    const link = (page: number) => ({
      href: `${world.url}/v3/roles?order_by=-created_at&organization_guids=acme&page=${page}&per_page=3`,
    });
    const ends = { total_results: 8, total_pages: 3, first: link(1), last: link(3) };
    expect(first.pagination).toEqual({ ...ends, next: link(2), previous: null });
    const middle = await manager.get(first.pagination.next.href);
    const last = await manager.get(middle.pagination.next.href);
    expect(last.pagination).toEqual({ ...ends, next: null, previous: link(2) });
    expect([first, middle, last].flatMap(({ resources }) => guids(resources))).toEqual(await manager.guids(path));
    expect((await manager.get("/v3/roles?guids=")).pagination).toMatchObject({ total_results: 0, total_pages: 1 });
  });

  test("any valid query agrees with filtering the whole list by hand", async () => {
    type Role = Resource & { created_at: string };
    const all: Role[] = (await manager.get("/v3/roles")).resources;
    const related = (name: string) => (role: Role) => role.relationships[name]?.data?.guid ?? "";
    const fields: Record<string, (role: Role) => string> = {
      guids: ({ guid }) => guid,
      types: ({ type }) => type,
      user_guids: related("user"),
      organization_guids: related("organization"),
      space_guids: related("space"),
      created_ats: (role) => role.created_at,
    };
    const comparisons: Record<string, (a: string, b: string) => boolean> = {
      lt: (a, b) => a < b,
      lte: (a, b) => a <= b,
      gt: (a, b) => a > b,
      gte: (a, b) => a >= b,
    };
    type Filter = [name: string, value: string, passes: (role: Role) => boolean];
    const filter = fc.oneof(
      ...Object.entries(fields).map(([name, field]) =>
        fc
          .subarray([...new Set(all.map(field))].filter(Boolean))
          .map((values): Filter => [name, values.join(), (role) => values.includes(field(role))]),
      ),
      ...Object.entries(comparisons).map(([name, compare]) =>
        fc
          .tuple(fc.constantFrom("created_ats", "updated_ats"), fc.nat(3).map(second))
          .map(([field, time]): Filter => [`${field}[${name}]`, time, (role) => compare(role.created_at, time)]),
      ),
    );
    const filters = fc.uniqueArray(filter, { maxLength: 3, selector: ([name]) => name });
    const order = fc.constantFrom("created_at", "-created_at", "updated_at", "-updated_at");
    let rowsSeen = 0;
    await fc.assert(
      fc.asyncProperty(
        filters,
        order,
        fc.integer({ min: 1, max: 2 }),
        fc.integer({ min: 1, max: 7 }),
        async (...args) => {
          const [chosen, orderBy, page, size] = args;
          const query = new URLSearchParams(chosen.map(([name, value]): [string, string] => [name, value]));
          const reply = await manager.get(`/v3/roles?order_by=${orderBy}&page=${page}&per_page=${size}&${query}`);
          const expected = all
            .filter((role) => chosen.every(([, , passes]) => passes(role)))
            .sort((a, b) => (a.created_at + a.guid < b.created_at + b.guid ? -1 : 1));
          if (orderBy.startsWith("-")) expected.reverse();
          expect(reply.resources).toEqual(expected.slice((page - 1) * size, page * size));
          expect(reply.pagination.total_results).toBe(expected.length);
          rowsSeen += reply.resources.length;
        },
      ),
      { seed: 3, numRuns: 120 },
    );
    expect(rowsSeen).toBeGreaterThan(100);
  });
});

describe("organizations and spaces", () => {
  test.each([
    ["organizations?names=ACME", ["acme"]],
    ["organizations?names=acme-inc,ops-two&order_by=name", ["acme", "ops2"]],
    ["organizations?names=Beta%252C%20Ltd", ["comma"]],
    ["organizations?names=ops&guids=ops1", ["ops1"]],
    ["organizations?names=", []],
    ["organizations?guids=other,comma,acme&order_by=-name", ["other", "comma", "acme"]],
    ["spaces?order_by=name", ["far", "prod", "test"]],
    ["spaces?names=testing,far&organization_guids=acme", ["test"]],
    ["spaces?guids=far", ["far"]],
  ])("%s finds %j", async (path, expected) => {
    expect(await operator.guids(`/v3/${path}`)).toEqual(expected);
  });

  test("a name that several visible organizations share is refused, even for a page of one", async () => {
    expect(await operator.refusal("GET", "/v3/organizations?names=Ops&per_page=1")).toEqual({
      kind: UNPROCESSABLE,
      detail: expect.stringContaining(`"ops-one", "ops-two"`),
    });
    expect(await (await Client.of(world, "rival")).guids("/v3/organizations?names=Ops")).toEqual(["ops2"]);
  });

  test("what is not visible is absent", async () => {
    const developer = await Client.of(world, "developer");
    for (const query of ["", "?names=acme,other", "?guids=acme,other"]) {
      expect(await developer.guids(`/v3/organizations${query}`)).toEqual(["acme"]);
    }
    for (const query of ["", "?organization_guids=acme,other", "?guids=prod,test"]) {
      expect(await developer.guids(`/v3/spaces${query}`)).toEqual(["prod"]);
    }
    for (const path of ["organizations/other", "organizations/other/users", "spaces/test", "spaces/test/users"]) {
      expect((await developer.refusal("GET", `/v3/${path}`)).kind).toBe(NOT_FOUND);
      expect((await operator.send("GET", `/v3/${path}`)).status).toBe(200);
    }
  });

  test("they have the documented shapes", async () => {
    const organization = { href: `${world.url}/v3/organizations/acme` };
    const [quota] = await manager.guids("/v3/organization_quotas");
    const acme = {
      ...STAMPED,
      name: "Acme",
      suspended: false,
      metadata: METADATA,
      relationships: { quota: { data: { guid: quota } } },
      links: { self: organization, quota: { href: `${world.url}/v3/organization_quotas/${quota}` } },
    };
    expect((await manager.get("/v3/organizations?names=Acme")).resources).toEqual([acme]);
    expect(await manager.get("/v3/spaces/prod?include=organization")).toEqual({
      ...STAMPED,
      name: "production",
      metadata: METADATA,
      relationships: { organization: { data: { guid: "acme" } }, quota: { data: null } },
      links: { self: { href: `${world.url}/v3/spaces/prod` }, organization },
      included: { organizations: [acme] },
    });
  });
});

describe("users", () => {
  test.each([
    ["users?guids=member,nobody", ["member"]],
    ["users?usernames=PAT,member", ["member", "pat-ldap", "pat-saml"]],
    ["users?usernames=pat&origins=SAML", ["pat-saml"]],
    ["users?usernames=pat@example.com", ["pat-ldap"]],
    ["users?usernames=pa", []],
    ["users?usernames=%20", []],
    ["users?partial_usernames=pa,ILL,%25&origins=local,ldap", ["billing"]],
    ["organizations/acme/users?usernames=pat,lead", ["lead"]],
    ["spaces/prod/users", ["developer", "lead", "supporter", "watcher"]],
    ["spaces/prod/users?partial_usernames=er", ["developer", "supporter", "watcher"]],
  ])("for a manager, %s finds %j", async (path, expected) => {
    expect(await sorted(manager, `/v3/${path}`)).toEqual(expected);
  });

  test("an outsider is found only by a manager, by whole name, and does not show when they last changed", async () => {
    expect(await sorted(manager, "/v3/users")).toEqual(await sorted(manager, "/v3/organizations/acme/users"));
    expect(await manager.refusal("GET", "/v3/users/nobody")).toEqual({ kind: NOT_FOUND, detail: "User not found" });
    expect(await (await Client.of(world, "auditor")).guids("/v3/users?usernames=nobody,lead")).toEqual(["lead"]);
    const changed = `/v3/users?usernames=nobody,lead&updated_ats=${second(2)}`;
    expect(await sorted(manager, changed)).toEqual(["lead"]);
    expect(await sorted(operator, changed)).toEqual(["lead", "nobody"]);
  });
});

describe("bad queries", () => {
  const LISTS = [
    ["roles", UNPROCESSABLE],
    ["users", UNPROCESSABLE],
    ["spaces/prod/users", UNPROCESSABLE],
    ["organizations", BAD_QUERY],
    ["spaces", BAD_QUERY],
  ] as const;

  test.each(LISTS)("on %s they are %s, and name the parameter", async (list, kind) => {
    const bad = ["page=0", "page=1.5", "per_page=5001", "per_page=", "order_by=guid", "include=app", "colour=red"];
    for (const query of [...bad, "created_ats=today", "updated_ats[gt]=2020-02-30T00:00:00Z", "origins=ldap"]) {
      const detail = expect.stringContaining(query.split(/[=[]/)[0] as string);
      expect(await manager.refusal("GET", `/v3/${list}?${query}`)).toEqual({ kind, detail });
    }
    expect((await manager.get(`/v3/${list}?page=1&per_page=5000`)).resources).not.toEqual([]);
  });

  test("any query string gives visible rows or the documented error", async () => {
    const name = fc.constantFrom(
      ...["guids", "types", "names", "usernames", "partial_usernames", "origins", "organization_guids", "include"],
      ...["page", "per_page", "order_by", "created_ats", "created_ats[lt]", "updated_ats[gte]", "__proto__", ""],
    );
    const value = fc.oneof(
      fc.string({ unit: "binary" }).map(encodeURIComponent),
      fc.constantFrom("%00", "%", "%ff", "%ed%a0%80", ",", "'", "%5C", "{}", "1", "2147483647", "9".repeat(30), "-1"),
      fc.constantFrom("acme", "other,far,rival", "user", "-name", "constructor", "0000-01-01T00:00:00Z", second(1)),
    );
    const statuses = new Set<number>();
    const hidden = ["other", "far", "rival", ...(await operator.guids("/v3/roles?user_guids=rival"))];
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...LISTS),
        fc.array(fc.tuple(name, value), { maxLength: 2 }),
        async (...args) => {
          const [[list, kind], pairs] = args;
          const { status, body } = await manager.send(
            "GET",
            `/v3/${list}?${pairs.map((pair) => pair.join("=")).join("&")}`,
          );
          statuses.add(status);
          if (status !== 200) expect(`${status} ${body.errors[0].code} ${body.errors[0].title}`).toBe(kind);
          else if (!pairs.some(([key]) => key === "usernames")) {
            expect(guids(body.resources).filter((guid) => hidden.includes(guid))).toEqual([]);
          }
        },
      ),
      { seed: 8, numRuns: 400 },
    );
    expect([...statuses].sort()).toEqual([200, 400, 422]);
  });
});

test("a page of roles with their users takes the same statements, however long it is", async () => {
  const ids = Array.from({ length: 600 }, (_, index) => `u${index}`);
  const large = await startWorld({
    users: ids.map((id) => ({ id, userName: id })),
    grants: ids.map((id) => inOrganization(id, "organization_user")),
  });
  async function measure(client: Client) {
    // A caller's first request loads them.
    await client.get("/v3/roles");
    const query = jest.spyOn(pg.Client.prototype, "query");
    try {
      const { resources, included } = await client.get("/v3/roles?per_page=5000&include=user");
      // A new connection first sets its planner options.
      const statements = query.mock.calls.filter(([text]) => !String(text).startsWith("SET ")).length;
      return { statements, roles: resources.length, users: included.users.length };
    } finally {
      query.mockRestore();
    }
  }
  const client = await Client.of(large, "manager");
  const roles = 8 + SPACE_TYPES.length;
  expect(await measure(manager)).toEqual({ statements: 7, roles, users: 8 });
  expect(await measure(client)).toEqual({ statements: 7, roles: roles + 600, users: 608 });
  expect((await client.get("/v3/roles")).resources).toHaveLength(50);
});
