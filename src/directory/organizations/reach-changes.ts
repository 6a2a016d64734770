import type { Organization } from "../../model/records.js";
import type { PlacedScope } from "../../model/scope.js";
import { requirePermission } from "../../policy/authority.js";
import { requireMayHandOut } from "../../policy/hand-out.js";
import { grantsChangingReach } from "../../store/affected-grants.js";
import { findRoles } from "../../store/roles.js";
import type { Change } from "../request/change.js";
import { found } from "../request/lookups.js";

/** The caller may hand out, over the scope, every role that gains or loses reach as the organization changes. */
export async function requireMayChangeReach(
  { db, caller }: Change,
  before: Organization,
  after: Organization,
  scope: PlacedScope,
  operation: string,
): Promise<void> {
  if (caller.isOperator) return;
  const affected = await grantsChangingReach(db, before, after, caller);
  const roles = await findRoles(
    db,
    affected.map(({ roleId }) => roleId),
  );
  for (const grants of affected) {
    requireMayHandOut(caller, {
      role: found(roles, "role", grants.roleId),
      scope,
      user: grants,
      until: grants.gains ? grants.expiresAt : undefined,
      sideEffectOf: `${operation}, which ${grants.gains ? "gives some people access" : "takes access from some people"}`,
    });
  }
}

/** The tag rule. */
export async function requireMayRetag(
  change: Change,
  organization: Organization,
  tags: readonly string[],
  scope: PlacedScope,
): Promise<void> {
  requirePermission(change.caller, "organizations:tag", scope, "change an organization's tags");
  await requireMayChangeReach(change, organization, { ...organization, tags }, scope, "make this change of tags");
}
