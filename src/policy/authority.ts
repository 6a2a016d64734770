import { forbidden, quote, type Refusal } from "../model/errors.js";
import type { EnforcedPermission } from "../model/permissions.js";
import { BEYOND_RANK, strengthOf, worksOn, type Standing } from "../model/rank.js";
import { lastsUntil, type Organization, type User } from "../model/records.js";
import { describeScope, GLOBAL, type PlacedScope } from "../model/scope.js";
import { confers, type Caller, type Held } from "../sign-in/signed-in.js";
import { covers, partsOf } from "./covers.js";

/** What narrows the grants of the caller's that count for an operation. */
export interface Terms {
  /** When the access that it turns on ends, null being never. Absent if it turns none on. */
  readonly until?: Date | null;
  /** The user acted on. */
  readonly user?: Standing;
}

/** Delegation has no end and works on anyone, so it takes authority of the same kind. */
export const DELEGATING: Terms = { until: null, user: BEYOND_RANK };

/** Something that the caller would need to hold. */
export interface Lack {
  readonly permission: string;
  readonly scope: PlacedScope;
  /** They do not hold it at all, or not for long enough, or only by a user type that does not work on this user. */
  readonly cause: "absent" | "expiry" | "rank";
}

export function standingOf(
  caller: Caller,
  user: Pick<User, "id" | "organizationId">,
  roleIds: readonly string[],
): Standing {
  return {
    strength: strengthOf(roleIds),
    isCaller: user.id === caller.userId,
    sharesHome: user.organizationId !== null && user.organizationId === caller.homeId,
  };
}

function lasts(held: Held, { until }: Terms): boolean {
  return until === undefined || lastsUntil(held.expiresAt, until);
}

/** The caller's grants that count, on these terms, for a scope that has one part. */
export function grantsCovering(caller: Caller, part: PlacedScope, terms: Terms): Held[] {
  return caller.grants.filter(
    (held) => covers(held.scope, part) && lasts(held, terms) && (!terms.user || worksOn(held.roleId, terms.user)),
  );
}

/** The first of these permissions that the caller's grants do not cover the scope with. */
export function firstLack(
  caller: Caller,
  permissions: readonly string[],
  scope: PlacedScope,
  terms: Terms = {},
): Lack | null {
  for (const part of partsOf(scope)) {
    const counting = grantsCovering(caller, part, terms);
    const permission = permissions.find((wanted) => !counting.some((held) => confers(held, wanted)));
    if (permission === undefined) continue;
    const nearMisses = grantsCovering(caller, part, {}).filter((held) => confers(held, permission));
    const cause =
      nearMisses.length === 0 ? "absent" : nearMisses.some((held) => lasts(held, terms)) ? "rank" : "expiry";
    return { permission, scope: part, cause };
  }
  return null;
}

export function holds(caller: Caller, permission: string, scope: PlacedScope): boolean {
  return firstLack(caller, [permission], scope) === null;
}

export function holdsAnywhere(caller: Caller, permission: EnforcedPermission): boolean {
  return caller.grants.some((held) => confers(held, permission));
}

const ADVICE: Record<Lack["cause"], string> = {
  absent: "Ask someone who holds it.",
  expiry: "Yours expires sooner than the access would. Set an earlier expiry, or ask someone whose role lasts.",
  rank: "Yours comes from a user type, which works only on weaker types and, for some, only in your home organization.",
};

/** Words a lack as a refusal. `action` completes "To …, you need". */
export function refusalOver(
  caller: Caller,
  lack: Lack,
  reason: "MISSING_PERMISSION" | "ESCALATION",
  action: string,
): Refusal {
  const { permission, scope, cause } = lack;
  const where = seesAnchor(caller, scope) ? describeScope(scope) : "a space that you cannot see";
  const message = `To ${action}, you need ${quote(permission)} over ${where}. ${ADVICE[cause]}`;
  return forbidden(cause === "rank" ? "RANK" : reason, message, { permission, scope: where });
}

/** Managing a space's members shows its grants, and not the space. */
function seesAnchor(caller: Caller, scope: PlacedScope): boolean {
  if (scope.qualifier !== "SPACE") return true;
  return grantsCovering(caller, scope, {}).some(
    (held) => held.scope.qualifier === "SPACE" || confers(held, "spaces:read"),
  );
}

/** An operation's own permission. */
export function requirePermission(
  caller: Caller,
  permission: EnforcedPermission,
  scope: PlacedScope,
  action: string,
  terms?: Terms,
): void {
  const lack = firstLack(caller, [permission], scope, terms);
  if (lack) throw refusalOver(caller, lack, "MISSING_PERMISSION", action);
}

export function requireOperator(caller: Caller, action: string): void {
  requirePermission(caller, "system:manage", GLOBAL, action);
}

/** The permissions that an operation would put into others' hands, or take from them. */
export function requireHeld(
  caller: Caller,
  permissions: readonly string[],
  scope: PlacedScope,
  action: string,
  terms?: Terms,
): void {
  const lack = firstLack(caller, permissions, scope, terms);
  if (lack) throw refusalOver(caller, lack, "ESCALATION", action);
}

export function isFrozenFor(caller: Caller, organization: Organization | null): organization is Organization {
  return organization !== null && organization.suspended && !caller.isOperator;
}

export function requireNotSuspended(caller: Caller, organization: Organization | null): void {
  if (!isFrozenFor(caller, organization)) return;
  throw forbidden(
    "ORGANIZATION_SUSPENDED",
    `The organization ${quote(organization.name)} is suspended. Only an operator can change it.`,
  );
}

export function requireWritable(caller: Caller): void {
  if (caller.readOnly) throw forbidden("READ_ONLY_CREDENTIAL", "This credential is read-only. Use one that may write.");
}
