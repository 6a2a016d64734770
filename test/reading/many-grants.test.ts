import { beforeAll, expect, test } from "@jest/globals";
import { FEW_KEYS } from "../../src/store/key-sets.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";

const ids = Array.from({ length: FEW_KEYS + 1 }, (_, index) => `shop-${1000 + index}`);
const organization = (id: string, parentId?: string, tags?: string[]) => ({ id, name: id, parentId, tags });
const grant = (userId: string, roleId: string, scopeQualifier: string, organizationId: string) => ({
  userId,
  roleId,
  scopeQualifier,
  organizationId,
});
const crowd = ["a", "b", "c", "d", "e", "f"];

const callers = new Map<string, Api>();
beforeAll(async () => {
  const world = await World.start({
    organizations: [
      ...["above", "hidden", "mall"].map((id) => organization(id)),
      ...ids.map((id) => organization(id, "mall")),
      organization("below", "above"),
      organization("tagged", "hidden", ["gold"]),
    ],
    spaces: ["below", "hidden", ids[0]].map((id) => ({ id: `in-${id}`, name: id, organizationId: id })),
    users: ["busy", ...crowd].map((id) => ({ id, userName: id })),
    grants: [
      ...ids.map((id) => grant("busy", "user", "ORG_BASE", id)),
      grant("busy", "admin", "ORG_TREE", ids[0]),
      grant("busy", "admin", "ORG_SUBS", "above"),
      { userId: "busy", roleId: "guest", scopeQualifier: "TAGS_ANYMATCH", tags: ["gold"] },
      ...crowd.map((id) => grant(id, "user", "ORG_BASE", "below")),
      grant("a", "admin", "ORG_BASE", "hidden"),
    ],
  });
  callers.set("operator", world.operator).set("busy", await world.as("busy"));
});

const listOf = (all: string[]) => ({ totalCount: all.length, nodes: all.slice(0, 3).map((id) => ({ id })) });

test.each(["operator", "busy"])("to %s, many grants of any scopes reach each place once", async (caller) => {
  const page = "totalCount nodes { id }";
  const query = `{ user(id: "busy") { any: organizations(first: 3) { ${page} } spaces(first: 3) { ${page} }
    managed: organizations(first: 3, permission: "users:manage") { ${page} } } }`;
  expect(await callers.get(caller)?.run(query)).toEqual({
    user: {
      any: listOf(["below", ...ids, "tagged"]),
      managed: listOf(["below", ids[0]]),
      spaces: listOf(["in-below", `in-${ids[0]}`]),
    },
  });
});

test.each(["operator", "busy"])("to %s, a member has the same grants on a page of any size", async (caller) => {
  const nodes = "nodes { user { id } roles { role { id } organization { id } } }";
  const query = `{ organization(id: "below") { short: members(first: 1) { ${nodes} } whole: members { ${nodes} } } }`;
  const members = crowd.map((id) => ({
    user: { id },
    roles: [{ role: { id: "user" }, organization: { id: "below" } }],
  }));
  expect(await callers.get(caller)?.run(query)).toEqual({
    organization: { short: { nodes: members.slice(0, 1) }, whole: { nodes: members } },
  });
});
