import { primaryRoleProblem, primaryScopeOf } from "../model/built-in-roles.js";
import type { Caller } from "../model/caller.js";
import { badInput, conflict, forbidden, type Refusal } from "../model/errors.js";
import { visibleFirst, type Holder, type PlacedGrant } from "../model/facts.js";
import { firstOf } from "../model/lists.js";
import { isLocal, type Organization, type Role, type Settings } from "../model/records.js";
import { anchorOf, at, GLOBAL } from "../model/scope.js";
import { USER_TYPES } from "../model/user-types.js";
import { needs, type Terms } from "./authority.js";
import { refusalToHandOut } from "./hand-out.js";
import { refusalToInvite } from "./naming.js";
import { refusalOverLastOperator } from "./operators.js";
import { standingOf } from "./rank.js";
import { refusalOverSuspension } from "./suspension.js";

/** A user whose account is about to change. */
export interface Account extends Holder {
  readonly grants: readonly PlacedGrant[];
  /** Null too if the caller does not see it, so that a refusal cannot name it. */
  readonly home: Organization | null;
  readonly isLastOperator: boolean;
}

export type AccountAction = "edit" | "deactivate" | "reactivate" | "delete";

/** A local user needs `users:manage` on the home. Any other is an invitation, and gets a home only from above. */
export function refusalToCreateUser(
  caller: Caller,
  settings: Settings,
  account: Account,
  primary: Role | null,
): Refusal | null {
  const { home } = account;
  const user = standingOf(caller, account);
  const refusal = isLocal(account.user.origin)
    ? needs(caller, "users:manage", at(home), "create a local user", { user })
    : // Or else one tenant could claim another's people before they first sign in.
      (refusalToInvite(caller, settings) ??
      (home && needs(caller, "users:manage", GLOBAL, "give an invited user a home", { user })));
  return refusal ?? refusalOverSuspension(caller, home) ?? (primary && refusalToSwap(caller, account, primary));
}

/**
 * Anyone may edit their own profile. All else needs `users:manage` on the home, and the right to remove each of the
 * user's grants; to reactivate them, to grant each anew.
 */
export function refusalToChangeUser(caller: Caller, account: Account, action: AccountAction): Refusal | null {
  const user = standingOf(caller, account);
  if (action === "edit" && user.isCaller) return null;
  const doing = `${action} this user`;
  return (
    needs(caller, "users:manage", at(account.home), doing, { user }) ??
    firstOf(
      visibleFirst(account.grants),
      (grant) =>
        refusalOverGrant(caller, grant, doing, {
          user,
          until: action === "reactivate" ? grant.expiresAt : undefined,
        }) ??
        (action === "reactivate" || action === "delete" ? refusalOverSuspension(caller, anchorOf(grant.scope)) : null),
    ) ??
    (action === "delete" ? refusalOverSuspension(caller, account.home) : null) ??
    (action === "deactivate" || action === "delete" ? refusalOverLastOperator(account.isLastOperator) : null)
  );
}

/** Setting a primary role needs `users:manage` on the home, and the right to hand out the old role and the new. */
export function refusalToSetPrimaryRole(caller: Caller, account: Account, role: Role): Refusal | null {
  const user = standingOf(caller, account);
  return (
    needs(caller, "users:manage", at(account.home), "set a user's primary role", { user }) ??
    refusalToSwap(caller, account, role)
  );
}

/** An email can name its user in a grant, so only an operator's word makes it count. */
export function vouchesForEmails(caller: Caller): boolean {
  return caller.isOperator;
}

function refusalToSwap(caller: Caller, account: Account, role: Role): Refusal | null {
  const problem = primaryRoleProblem(role.id, account.user.organizationId);
  if (problem) return badInput("ROLE_NOT_ASSIGNABLE", problem);
  const scope = primaryScopeOf(role.id, account.home);
  const user = standingOf(caller, account);
  const old = account.grants.find(({ primary }) => primary);
  const refusal =
    refusalToHandOut(caller, { role, scope, until: null, user }) ?? refusalOverSuspension(caller, anchorOf(scope));
  if (refusal || !old || old.roleId === role.id) return refusal;
  const managerMessage = `Only an "identity:default" user can hold "identity:user-manage". Remove that role first.`;
  return (
    refusalOverGrant(caller, old, "replace this user's primary role", { user }) ??
    refusalOverSuspension(caller, anchorOf(old.scope)) ??
    (account.grants.some(({ roleId }) => roleId === USER_TYPES.userManage)
      ? conflict("IN_USE", managerMessage)
      : null) ??
    refusalOverLastOperator(account.isLastOperator)
  );
}

/** The hand-out rule for one grant of an account. A refusal over a hidden grant says nothing about it. */
function refusalOverGrant(caller: Caller, grant: PlacedGrant, action: string, terms: Terms): Refusal | null {
  if (terms.user?.isCaller && !grant.primary) return null;
  const refusal = refusalToHandOut(caller, { role: grant.role, scope: grant.scope, ...terms, sideEffectOf: action });
  if (!refusal || grant.visible) return refusal;
  const message = `To ${action}, you must be able to remove every role that they hold, and they hold one beyond your reach. Ask an operator.`;
  return forbidden("ESCALATION", message);
}
