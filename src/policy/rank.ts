import type { Caller } from "../model/caller.js";
import type { Holder } from "../model/facts.js";
import { isUserType, strengthOf, USER_TYPE_IDS, USER_TYPES, type Standing } from "../model/user-types.js";

/** The user on whom every type but default may act. */
export const ORDINARY_COLLEAGUE: Standing = { strength: 0, isCaller: false, sharesHome: true };

/** A user on whom no type may act. Authority that must hold whoever the user is has to work on them. */
export const BEYOND_RANK: Standing = { strength: Infinity, isCaller: false, sharesHome: false };

export function standingOf(caller: Caller, { user, grants }: Holder): Standing {
  return {
    strength: strengthOf(grants.map(({ roleId }) => roleId)),
    isCaller: user.id === caller.userId,
    sharesHome: user.organizationId !== null && user.organizationId === caller.homeId,
  };
}

/** A user type works only on weaker types, never on oneself, and for some only at home. Other roles work on anyone. */
export function worksOn(heldRoleId: string, user: Standing): boolean {
  if (!isUserType(heldRoleId)) return true;
  const boundToHome = heldRoleId === USER_TYPES.userAdmin || heldRoleId === USER_TYPES.userManage;
  if (user.isCaller || (boundToHome && !user.sharesHome)) return false;
  const strength = strengthOf([heldRoleId]);
  return heldRoleId === USER_TYPES.userManage ? strength >= user.strength : strength > user.strength;
}

/** A type is handed out by a stronger one; user-manage by a user-manager too. */
export function handsOutType(heldRoleId: string, typeId: string): boolean {
  return isStrongerType(heldRoleId, typeId) || (heldRoleId === typeId && typeId === USER_TYPES.userManage);
}

/** Naming a type in `grantableBy` admits the stronger types too. */
export function admits(grantableBy: readonly string[], heldRoleId: string): boolean {
  return grantableBy.some((named) => named === heldRoleId || isStrongerType(heldRoleId, named));
}

function isStrongerType(roleId: string, thanId: string): boolean {
  return isUserType(thanId) && USER_TYPE_IDS.indexOf(roleId) > USER_TYPE_IDS.indexOf(thanId);
}
