import { roleEvent } from "../../model/audit.js";
import type { OwnedRole } from "../../model/facts.js";
import { without } from "../../model/lists.js";
import type { Role } from "../../model/records.js";
import { judgeWidening, type Widening } from "../../policy/delegation.js";
import { findOrganizations } from "../../store/organizations.js";
import { rolesDependingOn, rolesGrantableBy, saveRoles } from "../../store/roles.js";
import type { Change } from "../request/change.js";
import { found, type Reader } from "../request/lookups.js";

const NO_WIDENING: Widening = { refusal: null, dropped: [] };

/** Gives the function that pairs any of these roles with its owner. */
export async function ownerFinder({ db, caller }: Reader, roles: readonly Role[]): Promise<(role: Role) => OwnedRole> {
  const ids = roles.flatMap(({ organizationId }) => organizationId ?? []);
  const [owners, seen] = await Promise.all([findOrganizations(db, ids), findOrganizations(db, ids, caller)]);
  return (role) => {
    const id = role.organizationId;
    return {
      role,
      owner: id === null ? null : found(owners, "organization", id),
      seesOwner: id === null || seen.has(id),
    };
  };
}

/**
 * Judges that more people could hand out these roles, by the other roles that it `concerns`. An operator may delegate
 * any, so none are read.
 */
export async function wideningOf(
  reader: Reader,
  widened: readonly Role[],
  concerns: (dependent: OwnedRole) => boolean = () => true,
): Promise<Widening> {
  if (reader.caller.isOperator || widened.length === 0) return NO_WIDENING;
  const dependents = await rolesDependingOn(
    reader.db,
    widened.map(({ id }) => id),
  );
  if (dependents.length === 0) return NO_WIDENING;
  const owned = await ownerFinder(reader, [...widened, ...dependents]);
  return judgeWidening(reader.caller, widened.map(owned), dependents.map(owned).filter(concerns));
}

export async function dropDelegates(change: Change, dropped: Widening["dropped"]): Promise<void> {
  const edits = dropped.map(({ role, delegateIds }) => ({
    before: role,
    after: { ...role, grantableBy: without(role.grantableBy, delegateIds) },
  }));
  change.record(edits.map(({ before, after }) => roleEvent(before, after)));
  await saveRoles(
    change.db,
    edits.map(({ after }) => after),
  );
}

/** Takes deleted roles out of every other role's `grantableBy`. */
export async function dropDeletedDelegates(change: Change, deleted: readonly Role[]): Promise<void> {
  const delegateIds = deleted.map(({ id }) => id);
  const naming = await rolesGrantableBy(change.db, delegateIds);
  await dropDelegates(
    change,
    naming.map((role) => ({ role, delegateIds })),
  );
}
