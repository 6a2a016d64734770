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

export function isUserType(roleId: string): boolean {
  return USER_TYPE_IDS.includes(roleId);
}

export function strengthOf(roleIds: readonly string[]): number {
  return roleIds.reduce((strongest, id) => Math.max(strongest, USER_TYPE_IDS.indexOf(id)), 0);
}
