import { conflict } from "../../model/errors.js";
import type { Grant } from "../../model/records.js";
import { at } from "../../model/scope.js";
import { requirePermission } from "../../policy/authority.js";
import { findGrants, grantsOverlapping, grantsStillReaching } from "../../store/grants.js";
import { findUsers } from "../../store/users.js";
import { write, type Change } from "../request/change.js";
import { found, requireOrganization } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { holderOf, namedHolder, withdrawGrants } from "./holder.js";
import { requireMembership } from "./invariants.js";

export interface Removal {
  readonly removedIds: readonly string[];
  /** The user's grants that still reach the organization or space concerned. */
  readonly remainingRoles: readonly Grant[];
}

export function removeRole(session: Session, id: string): Promise<Removal> {
  return write(session, async (change) => {
    const grant = found(await findGrants(change.db, [id], change.caller), "grant", id);
    await removeGrant(change, grant);
    return { removedIds: [id], remainingRoles: await remainingBeside(change, grant) };
  });
}

/** Removes one visible grant. */
export async function removeGrant(change: Change, grant: Grant): Promise<void> {
  if (grant.primary) throw conflict("PRIMARY_ROLE", "A primary role cannot be removed. Swap it with setPrimaryRole.");
  const holder = await holderOf(change, found(await findUsers(change.db, [grant.userId]), "user", grant.userId));
  await withdrawGrants(change, holder, [grant]);
  await requireMembership(change, holder);
}

function remainingBeside({ db, caller }: Change, grant: Grant): Promise<Grant[]> {
  const { userId, spaceId, organizationId, qualifier } = grant;
  if (spaceId !== null) return grantsStillReaching(db, userId, { kind: "space", id: spaceId }, caller);
  if (organizationId === null || qualifier === "ORG_SUBS") return grantsOverlapping(db, userId, grant, caller);
  return grantsStillReaching(db, userId, { kind: "organization", id: organizationId }, caller);
}

export function removeUserFromOrganization(session: Session, userId: string, organizationId: string): Promise<Removal> {
  return write(session, async (change) => {
    const { db, caller } = change;
    const organization = await requireOrganization(change, organizationId);
    const holder = await namedHolder(change, userId);
    const grants = holder.live.filter(
      (grant) => grant.visible && !grant.primary && grant.organizationId === organizationId,
    );
    // With nothing to remove the hand-out rule has no say, and a caller without the right must not be told "done".
    if (grants.length === 0 && !holder.standing.isCaller) {
      requirePermission(caller, "users:manage", at(organization), "remove a user from an organization", {
        user: holder.standing,
      });
    }
    await withdrawGrants(change, holder, grants);
    await requireMembership(change, holder);
    return {
      removedIds: grants.map(({ id }) => id),
      remainingRoles: await grantsStillReaching(db, userId, { kind: "organization", id: organizationId }, caller),
    };
  });
}
