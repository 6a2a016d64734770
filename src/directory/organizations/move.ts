import { organizationEvent } from "../../model/audit.js";
import { conflict, quote } from "../../model/errors.js";
import { requireTreeDepth } from "../../model/limits.js";
import { pathOf, type Organization } from "../../model/records.js";
import { at, treeOf } from "../../model/scope.js";
import { DELEGATING, requireHeld, requireNotSuspended, requirePermission } from "../../policy/authority.js";
import { areRolesInUse } from "../../store/affected-grants.js";
import { deepestLevelIn, moveDescendants, saveOrganizations } from "../../store/organizations.js";
import { rolesOwnedBy } from "../../store/roles.js";
import { write, type Change } from "../request/change.js";
import { optionalOrganization, requireOrganization } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { requireMayChangeReach } from "./reach-changes.js";

/** Moves an organization with its tree; with no parent, to the top level. */
export function moveOrganization(session: Session, id: string, parentId?: string | null): Promise<Organization> {
  return write(session, async (change) => {
    const { db, caller } = change;
    const before = await requireOrganization(change, id);
    const parent = await optionalOrganization(change, parentId);
    requirePermission(caller, "organizations:delete", treeOf(before), "move an organization");
    requirePermission(caller, "organizations:create", at(parent), "move an organization there");
    requireNotSuspended(caller, before);

    const ancestorIds = parent ? pathOf(parent) : [];
    if (ancestorIds.includes(id)) {
      throw conflict("CYCLE", `${quote(before.name)} cannot move into its own tree. Choose a parent outside it.`);
    }
    const after = { ...before, parentId: parent?.id ?? null, ancestorIds, updatedAt: change.now };
    if (after.parentId === before.parentId) return before;

    await requireMayChangeReach(change, before, after, treeOf(before), "make this move");
    await requireMayExtendDelegations(change, before, after);
    await requireNoRoleStranded(change, before, after);
    requireTreeDepth((await deepestLevelIn(db, id)) - before.ancestorIds.length + ancestorIds.length);

    await saveOrganizations(db, [after]);
    await moveDescendants(db, before, after);
    change.record(organizationEvent(before, after));
    return after;
  });
}

function ancestorsOnlyOf(one: Organization, other: Organization): string[] {
  return one.ancestorIds.filter((id) => !other.ancestorIds.includes(id));
}

/** A new ancestor's roles become grantable in the moved tree, and a delegated one by people who lack its permissions. */
async function requireMayExtendDelegations(
  { db, caller }: Change,
  before: Organization,
  after: Organization,
): Promise<void> {
  for (const role of await rolesOwnedBy(db, ancestorsOnlyOf(after, before))) {
    if (role.grantableBy.length === 0) continue;
    const action = `make this move, which lets others hand out ${quote(role.name)} in the moved tree`;
    requireHeld(caller, role.permissions, treeOf(before), action, DELEGATING);
  }
}

async function requireNoRoleStranded({ db }: Change, before: Organization, after: Organization): Promise<void> {
  const leftBehind = (await rolesOwnedBy(db, ancestorsOnlyOf(before, after))).map(({ id }) => id);
  if (leftBehind.length === 0 || !(await areRolesInUse(db, leftBehind, before.id))) return;
  throw conflict(
    "IN_USE",
    "Some grants in this tree are of custom roles whose owner it would leave. Remove those grants first.",
  );
}
