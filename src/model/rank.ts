/** The ids of the `identity:*` roles, which are the user types. */
export const USER_TYPES = {
  default: "2",
  userManage: "7",
  userAdmin: "3",
  admin: "1",
  serviceAdmin: "4",
} as const;

/** Weakest first. */
export const USER_TYPE_IDS: readonly string[] = Object.values(USER_TYPES);

/** What rank needs to know of the user who is acted on, relative to the caller. */
export interface Standing {
  /** The strength of their strongest type; a user with none counts as default. */
  readonly strength: number;
  readonly isCaller: boolean;
  readonly sharesHome: boolean;
}

/** The user on whom every type but default may act. */
export const ORDINARY_COLLEAGUE: Standing = { strength: 0, isCaller: false, sharesHome: true };

/** A user on whom no type may act. Authority that must hold whoever the user is has to work on them. */
export const BEYOND_RANK: Standing = { strength: Infinity, isCaller: false, sharesHome: false };

export function isUserType(roleId: string): boolean {
  return USER_TYPE_IDS.includes(roleId);
}

export function strengthOf(roleIds: readonly string[]): number {
  return roleIds.reduce((strongest, id) => Math.max(strongest, USER_TYPE_IDS.indexOf(id)), 0);
}

/** Whether the authority of a held role works on this user. Only user types are bound by rank. */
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
