import {
  AuditEventsDocument,
  GrantRolesDocument,
  GrantsOfUserDocument,
  type GrantRolesInput,
  type ScopeInput,
} from "../generated/operations.js";
import type { Api, Reply } from "../support/api.js";
import type { World } from "../support/world.js";

/** root > mid > leaf, and other beside root. */
export const PLACES = {
  organizations: [
    { id: "root", name: "Root" },
    { id: "mid", name: "Mid", parentId: "root", tags: ["gold"] },
    { id: "leaf", name: "Leaf", parentId: "mid" },
    { id: "other", name: "Other", tags: ["silver"] },
  ],
  spaces: [
    { id: "root-prod", name: "Root prod", organizationId: "root" },
    { id: "mid-prod", name: "Mid prod", organizationId: "mid" },
    { id: "mid-test", name: "Mid test", organizationId: "mid" },
    { id: "leaf-prod", name: "Leaf prod", organizationId: "leaf" },
    { id: "other-prod", name: "Other prod", organizationId: "other" },
  ],
};

export const SOON = "2990-01-01T00:00:00.000Z";
export const LATER = "2995-01-01T00:00:00.000Z";
export const JUST_AFTER_SOON = "2990-01-01T00:00:00.001Z";

/** Reads a scope written as "ORG_TREE mid", "SPACE mid-prod", "TAGS_ANYMATCH gold silver" or "GLOBAL". */
export function scope(text: string): ScopeInput {
  const [qualifier, ...rest] = text.split(" ") as [ScopeInput["qualifier"], ...string[]];
  if (qualifier === "TAGS_ANYMATCH") return { qualifier, tags: rest };
  return qualifier === "SPACE" ? { qualifier, spaceId: rest[0] } : { qualifier, organizationId: rest[0] };
}

/** A document's grant. */
export function held(userId: string, roleId: string, where: string, expiresAt?: string) {
  const { qualifier, ...anchor } = scope(where);
  return { userId, roleId, scopeQualifier: qualifier, ...anchor, expiresAt };
}

export function person(id: string, organizationId?: string, primaryRoleId?: string) {
  return { id, userName: id, organizationId, primaryRoleId };
}

export type Item = [roleId: string, where: string, expiresAt?: string];

/** The variables of `grantRoles`. */
export function granting(user: string | GrantRolesInput["user"], items: Item[], rest: Partial<GrantRolesInput> = {}) {
  const roles = items.map(([roleId, where, expiresAt]) => ({ roleId, scope: scope(where), expiresAt }));
  return { input: { user: typeof user === "string" ? { id: user } : user, roles, mode: "ADD" as const, ...rest } };
}

export async function grant(api: Api, ...what: Parameters<typeof granting>) {
  return (await api.run(GrantRolesDocument, granting(...what))).grantRoles;
}

export function refusedGrant(api: Api, ...what: Parameters<typeof granting>) {
  return api.refusal(GrantRolesDocument, granting(...what));
}

/** "allowed", or else the refusal's reason or code. */
export function outcome({ errors }: Reply<unknown>) {
  return errors?.[0] ? (errors[0].extensions.reason ?? errors[0].extensions.code) : "allowed";
}

export async function tryGrant(api: Api, ...what: Parameters<typeof granting>) {
  return outcome(await api.attempt(GrantRolesDocument, granting(...what)));
}

interface Shown {
  role: { id: string };
  scopeQualifier: string;
  tags: string[];
  organization: { id: string } | null;
  space: { id: string } | null;
}

/** Such as "admin ORG_BASE mid". */
export function label({ role, scopeQualifier, organization, space, tags }: Shown) {
  return [role.id, scopeQualifier, organization?.id, space?.id, ...tags].filter(Boolean).join(" ");
}

export async function grantsOf(world: World, id: string) {
  return (await world.operator.run(GrantsOfUserDocument, { id })).user!.additionalRoles.nodes;
}

export async function labelsOf(world: World, id: string) {
  return (await grantsOf(world, id)).map(label).sort();
}

export async function grantId(world: World, userId: string, wanted: string) {
  return (await grantsOf(world, userId)).find((each) => label(each) === wanted)!.id;
}

/** The audit events that `work` adds. */
export async function eventsOf(world: World, work: () => Promise<unknown>) {
  const latest = await world.operator.run(AuditEventsDocument, { newestFirst: true, first: 1 });
  const { totalCount } = latest.auditEvents;
  await work();
  const { auditEvents } = await world.operator.run(AuditEventsDocument, { first: 1000 });
  return auditEvents.nodes.slice(totalCount);
}
