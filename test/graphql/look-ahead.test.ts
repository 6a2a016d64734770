import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import { assertObjectType, getNamedType, isLeafType } from "graphql";
import { schema } from "../../src/graphql/schema.js";
import { pg } from "../support/built.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";

const LISTS = [
  { list: "organizations", of: 'user(id: "pat")', type: "Organization" },
  { list: "spaces", of: 'user(id: "pat")', type: "Space" },
  { list: "access", of: 'organization(id: "acme")', type: "User" },
  { list: "access", of: 'space(id: "prod")', type: "User" },
  { list: "members", of: 'organization(id: "acme")', type: "User" },
];

const callers = new Map<string, Api>();
beforeAll(async () => {
  const world = await World.start({
    organizations: [{ id: "acme", name: "Acme", tags: ["gold"] }],
    spaces: [{ id: "prod", name: "Prod", organizationId: "acme" }],
    users: [
      { id: "pat", userName: "Pat", email: "pat@example.com", organizationId: "acme", primaryRoleId: "reseller" },
      { id: "nameless", organizationId: "acme", primaryRoleId: "user" },
    ],
  });
  callers.set("operator", world.operator).set("pat", await world.as("pat"));
});

describe.each(["operator", "pat"].flatMap((caller) => LISTS.map((list) => ({ caller, ...list }))))(
  "$list of $of, as $caller",
  ({ caller, list, of, type }) => {
    const leaves = Object.values(assertObjectType(schema.getType(type)).getFields())
      .filter((field) => isLeafType(getNamedType(field.type)) && field.args.length === 0)
      .map(({ name }) => name);
    const nodes = (fields: string) => `${list} { nodes { ${type === "User" ? `user { ${fields} }` : fields} } }`;

    async function read(selection: string, fragments = "") {
      const { parent } = await (callers.get(caller) as Api).run<{
        parent: Record<string, { nodes: Record<string, Record<string, unknown>>[] }>;
      }>(`{ parent: ${of} { ${selection} } } ${fragments}`);
      return parent[list].nodes.map((node) => (type === "User" ? node.user : node));
    }

    test("a field has the same value however it is selected", async () => {
      const whole = await read(nodes(leaves.join(" ")));
      expect(whole.length).toBeGreaterThan(0);
      for (const field of leaves) {
        const expected = whole.map((node) => ({ [field]: node[field] }));
        expect(await read(nodes(field))).toEqual(expected);
        expect(await read(nodes(`... { ${field} }`))).toEqual(expected);
        expect(await read(nodes("...Part"), `fragment Part on ${type} { ${field} }`)).toEqual(expected);
        expect(await read(`brief: ${nodes("id")} ${nodes("__typename")} ${nodes(field)}`)).toMatchObject(expected);
      }
    });

    test("a page of ids reads no dates", async () => {
      async function pageStatement(fields: string) {
        const spy = jest.spyOn(pg.Client.prototype, "query");
        await read(nodes(fields));
        const texts = spy.mock.calls.map(([query]) => String((query as { text?: string }).text));
        spy.mockRestore();
        return texts.find((text) => text.includes("sortKey"));
      }
      expect(await pageStatement("id creationDate")).toContain("createdAt");
      expect(await pageStatement("id")).not.toContain("createdAt");
    });
  },
);

test.each(["operator", "pat"])(
  "to %s, a field of a member's grant has the same value however it is selected",
  async (caller) => {
    const fields = Object.values(assertObjectType(schema.getType("AdditionalRole")).getFields()).map(
      ({ name, type }) =>
        isLeafType(getNamedType(type)) ? name : `${name} { ${name === "organizations" ? "totalCount" : "id"} }`,
    );
    const members = (selection: string) => `members { nodes { roles { ${selection} } } }`;
    for (const field of fields) {
      const { organization } = await (callers.get(caller) as Api).run<{ organization: Record<string, object> }>(
        `{ organization(id: "acme") { alone: ${members(field)} among: ${members(fields.join(" "))} } }`,
      );
      expect(organization.among).toMatchObject({ ...organization.alone });
    }
  },
);

test("members' grants are loaded only if they are asked for, and are the same however they are", async () => {
  async function read(roles: string) {
    const spy = jest.spyOn(pg.Client.prototype, "query");
    const data = await callers
      .get("operator")
      ?.run(`{ organization(id: "acme") { members { nodes { user { id } ${roles} } } } }`);
    const loaded = spy.mock.calls.some(([query]) => (query as { text?: string }).text?.includes('"roleId"'));
    spy.mockRestore();
    return { data, loaded };
  }
  const plainly = await read("roles { id }");
  expect(plainly.loaded).toBe(true);
  expect(await read("roles @include(if: true) { id }")).toEqual(plainly);
  for (const roles of ["", "roles @skip(if: true) { id }", "... @skip(if: true) { roles { id } }"])
    expect((await read(roles)).loaded).toBe(false);
});
