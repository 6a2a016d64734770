import { sameItems } from "../../model/lists.js";
import type { Organization } from "../../model/records.js";
import type { ReachChange } from "../../policy/organizations.js";
import { grantsChangingReach } from "../../store/affected-grants.js";
import { findRolesToHandOut } from "../../store/roles.js";
import { found, type Reader } from "../request/lookups.js";

/** The grants that gain or lose reach as an organization changes. An operator may hand out any, so none are read. */
export async function reachChangesOf(
  { db, caller }: Reader,
  before: Organization,
  after: Organization,
): Promise<ReachChange[]> {
  if (caller.isOperator || (before.parentId === after.parentId && sameItems(before.tags, after.tags))) return [];
  const affected = await grantsChangingReach(db, before, after, caller);
  const roleIds = affected.map(({ roleId }) => roleId);
  const roles = await findRolesToHandOut(db, roleIds);
  return affected.map((grants) => ({ ...grants, role: found(roles, "role", grants.roleId) }));
}
