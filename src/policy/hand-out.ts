import { OPERATOR } from "../model/built-in-roles.js";
import { forbidden, quote, type Refusal } from "../model/errors.js";
import type { EnforcedPermission } from "../model/permissions.js";
import { admits, handsOutType, isUserType } from "../model/rank.js";
import type { Role } from "../model/records.js";
import type { PlacedScope } from "../model/scope.js";
import type { Caller } from "../sign-in/signed-in.js";
import { firstLack, grantsCovering, holdsAnywhere, refusalOver, requirePermission, type Terms } from "./authority.js";
import { partsOf } from "./covers.js";

/** The permission that condition 1 of the hand-out rule asks for. */
export function managingPermission(scope: PlacedScope): EnforcedPermission {
  return scope.qualifier === "SPACE" ? "spaces:members" : "users:manage";
}

export function managesAnywhere(caller: Caller): boolean {
  return holdsAnywhere(caller, "users:manage") || holdsAnywhere(caller, "spaces:members");
}

/** Condition 1 alone. Ask it before the user is looked up, so that a refusal tells an outsider nothing about who exists. */
export function requireManagesScope(caller: Caller, scope: PlacedScope, roleName: string): void {
  requirePermission(caller, managingPermission(scope), scope, `grant the role ${quote(roleName)}`);
}

export interface HandOut extends Terms {
  readonly role: Role;
  readonly scope: PlacedScope;
  /** Set when the role is turned on or off as the side effect of another operation; completes "To …, you need". */
  readonly sideEffectOf?: string;
}

/**
 * The hand-out rule. A caller may grant or remove a role over a scope when their grants cover the scope
 * 1. with the permission to manage people there, and
 * 2. with every permission of the role, or with a role in its `grantableBy`.
 * A user type is handed out only by a stronger one, or by an operator.
 */
export function handOutRefusal(caller: Caller, handOut: HandOut): Refusal | null {
  const { role, scope, sideEffectOf } = handOut;
  const action = sideEffectOf ?? `grant or remove the role ${quote(role.name)}`;

  const unmanaged = firstLack(caller, [managingPermission(scope)], scope, handOut);
  if (unmanaged) return refusalOver(caller, unmanaged, sideEffectOf ? "ESCALATION" : "MISSING_PERMISSION", action);

  for (const part of partsOf(scope)) {
    const roleIds = grantsCovering(caller, part, handOut).map(({ roleId }) => roleId);
    if (isUserType(role.id) && !roleIds.some((held) => held === OPERATOR || handsOutType(held, role.id))) {
      return forbidden(
        "RANK",
        `To ${action}, you need a stronger user type than ${quote(role.name)}. Ask an operator.`,
      );
    }
    if (roleIds.some((held) => admits(role.grantableBy, held))) continue;
    const lack = firstLack(caller, role.permissions, part, handOut);
    if (lack) return refusalOver(caller, lack, "ESCALATION", action);
  }
  return null;
}

export function requireMayHandOut(caller: Caller, handOut: HandOut): void {
  const refusal = handOutRefusal(caller, handOut);
  if (refusal) throw refusal;
}
