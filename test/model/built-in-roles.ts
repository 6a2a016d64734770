import type { Qualifier, RoleRow } from "./document.js";

export interface BuiltInRole extends RoleRow {
  primaryScope?: Qualifier;
}

const USER = ["users:read", "spaces:read"];
const MANAGER = [
  ...USER,
  "organizations:update",
  "spaces:create",
  "spaces:update",
  "spaces:delete",
  "spaces:members",
  "users:manage",
  "audit:read",
];
const ADMIN = [...MANAGER, "roles:manage"];
const RESELLER = [...ADMIN, "organizations:create", "organizations:tag", "organizations:delete"];
const SPACE_AUDITOR = ["spaces:read", "apps:read"];
const IDENTITY = [...USER, "users:manage", "spaces:members"];

const ORGANIZATION_GRANTORS = ["organization_manager", "admin", "reseller"];
const SPACE_GRANTORS = [...ORGANIZATION_GRANTORS, "space_manager"];

function role(id: string, permissions: string[], rest: Partial<BuiltInRole> = {}): BuiltInRole {
  return { id, name: id, permissions, ...rest };
}

const LIMITED_ROLES = [
  role("guest", [], { primaryScope: "ORG_BASE" }),
  role("user", USER, { primaryScope: "ORG_BASE" }),
  role("admin", ADMIN, { primaryScope: "ORG_BASE" }),
  role("reseller", RESELLER, { primaryScope: "ORG_TREE" }),
  role("global_auditor", [...USER, "audit:read"]),
  role("organization_user", ["users:read"], { grantableBy: ORGANIZATION_GRANTORS }),
  role("organization_auditor", ["users:read", "audit:read"], { grantableBy: ORGANIZATION_GRANTORS }),
  role("organization_billing_manager", ["users:read", "billing:manage"], { grantableBy: ORGANIZATION_GRANTORS }),
  role("organization_manager", MANAGER, { grantableBy: ORGANIZATION_GRANTORS }),
  role("space_auditor", SPACE_AUDITOR, { grantableBy: SPACE_GRANTORS }),
  role("space_supporter", [...SPACE_AUDITOR, "apps:operate"], { grantableBy: SPACE_GRANTORS }),
  role("space_developer", [...SPACE_AUDITOR, "apps:operate", "apps:deploy"], { grantableBy: SPACE_GRANTORS }),
  role("space_manager", [...SPACE_AUDITOR, "spaces:update", "spaces:members"], { grantableBy: SPACE_GRANTORS }),
  role("4", IDENTITY, { name: "identity:service-admin", primaryScope: "GLOBAL" }),
  role("1", IDENTITY, { name: "identity:admin", primaryScope: "GLOBAL" }),
  role("3", IDENTITY, { name: "identity:user-admin", primaryScope: "ORG_BASE" }),
  role("7", IDENTITY, { name: "identity:user-manage" }),
  role("2", [], { name: "identity:default", primaryScope: "ORG_BASE" }),
];

/** An operator lists these, and also holds every permission that is not listed. */
const ALL_NAMED = [...new Set([...LIMITED_ROLES.flatMap(({ permissions }) => permissions), "system:manage"])];

/** Written out apart from the server's own table, so that a slip in either shows as a disagreement. */
export const BUILT_IN_ROLES = [...LIMITED_ROLES, role("operator", ALL_NAMED, { primaryScope: "GLOBAL" })];
