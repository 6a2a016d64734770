import { invalidValue, limitExceeded, quote } from "./errors.js";
import { MAX_ROLE_PERMISSIONS } from "./limits.js";
import { sortedSet } from "./text.js";

/** The permissions that Rolegraph itself enforces. Any other means what the product behind it wants. */
export const ENFORCED_PERMISSIONS = [
  "audit:read",
  "organizations:create",
  "organizations:delete",
  "organizations:tag",
  "organizations:update",
  "roles:manage",
  "spaces:create",
  "spaces:delete",
  "spaces:members",
  "spaces:read",
  "spaces:update",
  "system:manage",
  "users:manage",
  "users:read",
] as const;

export type EnforcedPermission = (typeof ENFORCED_PERMISSIONS)[number];

export function isEnforced(permission: string): boolean {
  return (ENFORCED_PERMISSIONS as readonly string[]).includes(permission);
}

const PERMISSION = /^[\p{Ll}\p{Lo}\p{N}_][\p{Ll}\p{Lo}\p{M}\p{N}_.:/-]{0,127}$/u;

/** Asks for every role in place of those with one permission. No input parses to it: only this very object counts. */
export const ANY_ROLE = Object.freeze({ anyRole: true });

export type RoleFilter = string | typeof ANY_ROLE;

/** A pattern would test null as the text "null". */
export function isPermission(name: unknown): name is string {
  return typeof name === "string" && PERMISSION.test(name);
}

export function parsePermission(name: unknown): string {
  if (isPermission(name)) return name;
  throw invalidValue(
    `A permission is a lower-case name of up to 128 letters, digits and "_.:/-", such as "invoices:read"; ` +
      `${typeof name === "string" ? quote(name) : "a value that is not text"} is not.`,
  );
}

export function parseCustomPermissions(names: readonly string[]): string[] {
  const permissions = sortedSet(names.map(parsePermission));
  if (permissions.includes("system:manage")) {
    throw invalidValue(`"system:manage" belongs to the operator role alone. Leave it out.`);
  }
  if (permissions.length <= MAX_ROLE_PERMISSIONS) return permissions;
  throw limitExceeded("permissions", MAX_ROLE_PERMISSIONS, `A role has at most ${MAX_ROLE_PERMISSIONS} permissions.`);
}
