import { expect } from "@jest/globals";
import * as operations from "../generated/operations.js";
import type { Api } from "./api.js";
import { World } from "./world.js";

export const SOON = "2090-01-01T00:00:00.000Z";
export const LATER = "2095-01-01T00:00:00.000Z";

const anchored = (scopeQualifier: string) => (roleId: string, organizationId: string, expiresAt?: string) => ({
  roleId,
  scopeQualifier,
  organizationId,
  expiresAt,
});

export const base = anchored("ORG_BASE");
export const tree = anchored("ORG_TREE");
export const subs = anchored("ORG_SUBS");
export const everywhere = (roleId: string) => ({ roleId, scopeQualifier: "GLOBAL" });
export const topLevel = (roleId: string) => ({ roleId, scopeQualifier: "ORG_TOPLEVEL" });
export const inSpace = (roleId: string, spaceId: string) => ({ roleId, scopeQualifier: "SPACE", spaceId });
export const tagged = (roleId: string, tags: string[], expiresAt?: string) => ({
  roleId,
  scopeQualifier: "TAGS_ANYMATCH",
  tags,
  expiresAt,
});

/** A user's additional grants, or those beside the fields of their row in a directory document. */
type Person = object[] | { holds?: object[]; organizationId?: string; primaryRoleId?: string; active?: boolean };

interface Extras {
  organizations?: object[];
  roles?: object[];
}

export function role(id: string, permissions: string[], organizationId?: string, grantableBy?: string[]) {
  return { id, name: id, permissions, organizationId, grantableBy };
}

/**
 * A world of two tenants, with a client for each of these people. Every role lacks `pay` but `payer`.
 *
 *     Acme ─┬─ Europe (spaces Prod, Test) ── Berlin        Rival (space Vault)
 *           └─ America (tag gold)
 */
export async function tenants<Name extends string>(people: Record<Name, Person>, extras: Extras = {}) {
  const rows = Object.entries<Person>(people).map(([id, person]) => {
    const { holds = [], ...fields } = Array.isArray(person) ? { holds: person } : person;
    return { user: { id, userName: id, ...fields }, grants: holds.map((grant) => ({ userId: id, ...grant })) };
  });
  const world = await World.start({
    organizations: [
      { id: "acme", name: "Acme" },
      { id: "europe", name: "Europe", parentId: "acme" },
      { id: "berlin", name: "Berlin", parentId: "europe" },
      { id: "america", name: "America", parentId: "acme", tags: ["gold"] },
      { id: "rival", name: "Rival" },
      ...(extras.organizations ?? []),
    ],
    spaces: [
      { id: "prod", name: "Prod", organizationId: "europe" },
      { id: "test", name: "Test", organizationId: "europe" },
      { id: "vault", name: "Vault", organizationId: "rival" },
    ],
    roles: [role("payer", ["pay"]), ...(extras.roles ?? [])],
    users: rows.map(({ user }) => user),
    grants: rows.flatMap(({ grants }) => grants),
  });
  const clients = await Promise.all(rows.map(async ({ user }) => [user.id, await world.as(user.id)]));
  const { operator } = world;

  return {
    ...(Object.fromEntries(clients) as Record<Name, Api>),
    world,
    operator,
    /** Whether the user holds the permission on the organization. */
    async may(userId: string, permission: string, organizationId: string) {
      const { check } = await operator.run(operations.CheckDocument, { input: { userId, permission, organizationId } });
      return check.allowed;
    },
    /** The audit events of what this user did, oldest first. */
    async trail(actorId: string) {
      const { auditEvents } = await operator.run(operations.AuditEventsDocument, { actorId, newestFirst: false });
      return auditEvents.nodes;
    },
  };
}

const lacking = (reason: string) => (permission: string, scope: string) => ({
  code: "FORBIDDEN",
  reason,
  permission,
  scope,
  message: expect.stringContaining(`"${permission}" over ${scope}`),
});

export const missing = lacking("MISSING_PERMISSION");
export const escalation = lacking("ESCALATION");
export const outranked = lacking("RANK");
export const conflict = (reason: string) => ({ code: "CONFLICT", reason });
export const badInput = (reason: string) => ({ code: "BAD_USER_INPUT", reason });
export const NOT_FOUND = { code: "NOT_FOUND" };
export const SUSPENDED = { code: "FORBIDDEN", reason: "ORGANIZATION_SUSPENDED" };
