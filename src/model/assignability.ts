import { builtInRole, isSpaceRole } from "./built-in-roles.js";
import { badInput, quote } from "./errors.js";
import { USER_TYPES } from "./rank.js";
import { GLOBAL, type Qualifier, type Scope } from "./scope.js";

/** The facts that decide whether a role can be an additional grant over a scope, whoever asks. */
export interface Assignment {
  readonly roleId: string;
  readonly qualifier: Qualifier;
  /** True too for a role with no owner. */
  readonly insideOwner: boolean;
  /** The scope is anchored at the holder's home, and their primary role is `identity:default`. */
  readonly atHomeOfDefaultUser: boolean;
}

/** Why the role cannot be granted so, or null if it can. */
export function assignmentProblem({ roleId, qualifier, insideOwner, atHomeOfDefaultUser }: Assignment): string | null {
  const role = builtInRole(roleId);
  if (!role) return insideOwner ? null : "A role with an owner can be granted only inside the owner's tree.";
  if (role.primaryOnly) return `${quote(role.name)} can only be a primary role.`;
  if (roleId === USER_TYPES.userManage && !(qualifier === "ORG_BASE" && atHomeOfDefaultUser)) {
    return `${quote(role.name)} can be held only as ORG_BASE on the home of an "identity:default" user.`;
  }
  if (qualifier === "SPACE" && !isSpaceRole(roleId)) {
    return `The scope SPACE takes space_* and custom roles only, not ${quote(role.name)}.`;
  }
  return null;
}

/** The scope over which a role applies as the primary role of a user with this home. */
export function primaryScopeOf(roleId: string, homeId: string | null): Scope {
  const qualifier = builtInRole(roleId)?.primaryScope;
  if (!qualifier) {
    throw badInput(
      "ROLE_NOT_ASSIGNABLE",
      `${quote(roleId)} cannot be a primary role. Choose guest, user, admin, reseller, operator or a user type.`,
    );
  }
  if (qualifier === "GLOBAL") return GLOBAL;
  if (homeId !== null) return { qualifier, organizationId: homeId };
  throw badInput("ROLE_NOT_ASSIGNABLE", `The primary role ${quote(roleId)} needs a user with a home organization.`);
}
