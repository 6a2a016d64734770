import { enforce, invalidValue, quote, Refusal } from "../../model/errors.js";
import { requireBatchSize } from "../../model/limits.js";
import { sortedSet } from "../../model/text.js";
import { isUserType } from "../../model/user-types.js";
import { refusalOverForeignTenant } from "../../policy/compatible-apis.js";
import { allGrantsOf } from "../../store/held-grants.js";
import { findRoles } from "../../store/roles.js";
import { findSpaces } from "../../store/spaces.js";
import { decideGrants, isConfinedTo, type RoleGrantInput } from "../grants/grant.js";
import { write, type Change } from "../request/change.js";
import { found, type Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import {
  requireListable,
  requireWellFormed,
  WHOLE_DOMAIN,
  type Assignment,
  type NamedAssignment,
} from "./assignments.js";
import { managedUser, requireTenants } from "./lookups.js";

export interface AssignInput {
  readonly userId: string;
  /** Or why they could not be read, which only a caller who may manage the user is told. */
  readonly assignments: readonly Assignment[] | Refusal;
  readonly maxAssignments: number;
}

/** Replaces what the user holds of each named role within their domain, and gives all that they then hold there. */
export function assignInDomain(session: Session, input: AssignInput): Promise<NamedAssignment[]> {
  const { userId, assignments } = input;
  return write(session, async (situation) => {
    const homeId = (await managedUser(situation, userId)).organizationId;
    if (assignments instanceof Refusal) throw assignments;
    if (homeId === null) throw invalidValue(`The user ${quote(userId)} has no domain. Give them a home organization.`);
    requireWellFormed(assignments, input.maxAssignments);
    const roles = assignments.flatMap((assignment) => grantsFor(assignment, homeId));
    requireBatchSize(roles, session.limits);

    await requireKnownInDomain(situation, assignments, homeId);
    const store = await decideGrants(situation, { user: { id: userId }, roles, mode: "REPLACE", within: homeId });

    return async (change) => {
      await store(change);
      const held = await assignmentsHeld(change, userId, homeId);
      // Before the commit, so that a refused request has changed nothing.
      requireListable(held);
      return held;
    };
  });
}

function grantsFor({ roleId, tenantIds }: Assignment, homeId: string): RoleGrantInput[] {
  return tenantIds.map((id) => ({
    roleId,
    scope:
      id === WHOLE_DOMAIN ? { qualifier: "ORG_BASE", organizationId: homeId } : { qualifier: "SPACE", spaceId: id },
  }));
}

async function requireKnownInDomain(reader: Reader, assignments: readonly Assignment[], homeId: string): Promise<void> {
  const roleIds = assignments.map(({ roleId }) => roleId);
  const roles = await findRoles(reader.db, roleIds, reader.caller);
  for (const id of roleIds) found(roles, "role", id);

  const tenantIds = assignments.flatMap(({ tenantIds }) => tenantIds).filter((id) => id !== WHOLE_DOMAIN);
  enforce(refusalOverForeignTenant(homeId, await requireTenants(reader, tenantIds)));
}

/** The visible ones: the primary role, then by age. The stronger user types apply everywhere, and so to the domain too. */
async function assignmentsHeld({ db, caller }: Change, userId: string, homeId: string): Promise<NamedAssignment[]> {
  const grants = (await allGrantsOf(db, userId, caller))
    .filter((grant) => grant.visible && (isConfinedTo(grant, homeId) || isUserType(grant.roleId)))
    .toSorted((a, b) => Number(b.primary) - Number(a.primary));
  const spaceIds = grants.flatMap(({ spaceId }) => spaceId ?? []);
  const spaces = await findSpaces(db, spaceIds, caller);

  const tenantsByRole = new Map<string, Set<string>>();
  for (const { roleId, spaceId } of grants) {
    if (spaceId !== null && !spaces.has(spaceId)) continue;
    tenantsByRole.set(roleId, (tenantsByRole.get(roleId) ?? new Set<string>()).add(spaceId ?? WHOLE_DOMAIN));
  }
  const roles = await findRoles(db, [...tenantsByRole.keys()]);
  return [...tenantsByRole].map(([roleId, tenantIds]) => ({
    roleId,
    roleName: found(roles, "role", roleId).name,
    tenantIds: tenantIds.has(WHOLE_DOMAIN) ? [WHOLE_DOMAIN] : sortedSet(tenantIds),
  }));
}
