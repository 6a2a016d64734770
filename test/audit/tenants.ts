import { AuditEventsDocument, CreateSpaceDocument, type EventFragment } from "../generated/operations.js";
import type { Api } from "../support/api.js";

const grant = (userId: string, roleId: string, scopeQualifier: string, organizationId?: string) => ({
  userId,
  roleId,
  scopeQualifier,
  organizationId,
});

/** Two tenants, and a reader of the trail for each way of holding `audit:read`. */
export const TENANTS = {
  organizations: [
    { id: "acme", name: "Acme" },
    { id: "lab", name: "Lab", parentId: "acme" },
    { id: "zeta", name: "Zeta" },
  ],
  users: [
    { id: "admin", userName: "admin", organizationId: "acme", primaryRoleId: "admin" },
    { id: "reseller", userName: "reseller", organizationId: "acme", primaryRoleId: "reseller" },
    { id: "plain", userName: "plain", organizationId: "acme", primaryRoleId: "user" },
    { id: "spaceless", userName: "spaceless" },
    { id: "global", userName: "global" },
  ],
  grants: [grant("spaceless", "organization_auditor", "ORG_BASE", "acme"), grant("global", "global_auditor", "GLOBAL")],
};

export async function latestCursor(api: Api) {
  return (await api.run(AuditEventsDocument, { newestFirst: true, first: 1 })).auditEvents.nodes[0].cursor;
}

export async function eventsAfter(api: Api, after?: string) {
  return (await api.run(AuditEventsDocument, { after, first: 1000 })).auditEvents.nodes;
}

export async function addSpace(api: Api, organizationId: string, name: string) {
  return (await api.run(CreateSpaceDocument, { input: { organizationId, name } })).createSpace.id;
}

export function nameIn({ after, before }: EventFragment) {
  return ((after ?? before) as { name?: string }).name;
}
