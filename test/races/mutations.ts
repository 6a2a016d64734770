import { readFileSync } from "node:fs";
import type * as Graphql from "graphql";
import { outside } from "../support/built.js";

const { buildSchema, getNamedType, isLeafType } = await outside.import<typeof Graphql>("graphql");
const FIELDS = buildSchema(readFileSync("schema.graphql", "utf8")).getMutationType()!.getFields();

/** An operation with its variables. */
export type Call = readonly [text: string, variables: object];

/**
 * Any mutation. By default it selects nothing that is read after the commit, when a rival write may have changed it.
 */
export function mutation(name: string, variables: object, selection = "__typename"): Call {
  const { args, type } = FIELDS[name];
  const given = args.filter((argument) => argument.name in variables);
  const declared = given.map((argument) => `$${argument.name}: ${argument.type}`).join(", ");
  const passed = given.map((argument) => `${argument.name}: $${argument.name}`).join(", ");
  const fields = isLeafType(getNamedType(type)) ? "" : `{ ${selection} }`;
  return [`mutation (${declared}) { ${name}(${passed}) ${fields} }`, variables];
}

export const on = (organizationId: string) => ({ qualifier: "ORG_BASE", organizationId });
export const over = (organizationId: string) => ({ qualifier: "ORG_TREE", organizationId });
export const within = (spaceId: string) => ({ qualifier: "SPACE", spaceId });
export const wherever = (...tags: string[]) => ({ qualifier: "TAGS_ANYMATCH", tags });

/** The user is an id, or any other reference. */
export function grant(user: string | object, roleId: string, scope: object, more: object = {}) {
  const input = { user: typeof user === "string" ? { id: user } : user, roles: [{ roleId, scope }], ...more };
  return mutation("grantRoles", { input }, "granted { id }");
}

export const removeFrom = (userId: string, organizationId: string) =>
  mutation("removeUserFromOrganization", { userId, organizationId });
export const grantToGroup = (groupId: string, roleId: string, scope: object) =>
  mutation("grantGroupRoles", { groupId, roles: [{ roleId, scope }] });
export const join = (groupId: string, id: string) => mutation("addGroupMembers", { groupId, users: [{ id }] });
export const leave = (groupId: string, id: string) => mutation("removeGroupMembers", { groupId, userIds: [id] });

export const move = (id: string, parentId: string | null) => mutation("moveOrganization", { id, parentId });
export const create = (kind: string, input: object, selection?: string) =>
  mutation(`create${kind}`, { input }, selection);
export const update = (kind: string, id: string, input: object) => mutation(`update${kind}`, { id, input });
export const erase = (kind: string, id: string) => mutation(`delete${kind}`, { id });
export const deactivate = (id: string) => update("User", id, { active: false });
export const setHome = (userId: string, organizationId: string) => mutation("setHome", { userId, organizationId });
export const merge = (fromId: string, intoId: string) => mutation("mergeUsers", { fromId, intoId });

export const importing = (document: object) => mutation("importDirectory", { document: { version: 2, ...document } });
export const applying = (model: object) => mutation("applyAccessModel", { model });
export const setting = (input: object) => mutation("updateSettings", { input });
export const ensure = (id: string, email: string) =>
  mutation("ensureUser", { input: { id, email, emailVerified: true } });

/** A file with a row of user, role and organization for each grant. */
export function bulkGrant(...rows: [userId: string, roleId: string, organizationId: string][]) {
  const lines = ["User ID,Role ID,Target ID,Scope", ...rows.map((row) => `${row.join()},ORG_BASE`)];
  return mutation("bulkGrant", { file: Buffer.from(lines.join("\n")).toString("base64") });
}
