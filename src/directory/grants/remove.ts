import { enforce } from "../../model/errors.js";
import type { Grant } from "../../model/records.js";
import { refusalToChangeGrants, refusalToRemoveMember } from "../../policy/grants.js";
import { findGrants, grantsOverlapping, grantsStillReaching } from "../../store/grants.js";
import { findUsers } from "../../store/users.js";
import { write, type Situation, type Store } from "../request/change.js";
import { found, requireOrganization, type Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { requireNamedUser } from "../users/naming.js";
import { holderOf, placeGrants } from "./holder.js";
import { storeRemovals } from "./plan.js";

export interface Removal {
  readonly removedIds: readonly string[];
  /** The user's grants that still reach the organization or space concerned. */
  readonly remainingRoles: readonly Grant[];
}

export function removeRole(session: Session, id: string): Promise<Removal> {
  return write(session, async (situation) => {
    const grant = found(await findGrants(situation.db, [id], situation.caller), "grant", id);
    const remove = await decideRemoval(situation, grant);
    return async (change) => {
      await remove(change);
      return { removedIds: [id], remainingRoles: await remainingBeside(change, grant) };
    };
  });
}

/** Of one visible grant. */
export async function decideRemoval(situation: Situation, grant: Grant): Promise<Store<void>> {
  const user = found(await findUsers(situation.db, [grant.userId]), "user", grant.userId);
  const holder = await holderOf(situation, user);
  const removed = await placeGrants(situation, [{ ...grant, visible: true }]);
  enforce(refusalToChangeGrants(situation.caller, holder, { wanted: [], removed }));
  return (change) => storeRemovals(change, removed);
}

function remainingBeside({ db, caller }: Reader, grant: Grant): Promise<Grant[]> {
  const { userId, spaceId, organizationId, qualifier } = grant;
  if (spaceId !== null) return grantsStillReaching(db, userId, { kind: "space", id: spaceId }, caller);
  if (organizationId === null || qualifier === "ORG_SUBS") return grantsOverlapping(db, userId, grant, caller);
  return grantsStillReaching(db, userId, { kind: "organization", id: organizationId }, caller);
}

export function removeUserFromOrganization(session: Session, userId: string, organizationId: string): Promise<Removal> {
  return write(session, async (situation) => {
    const organization = await requireOrganization(situation, organizationId);
    const holder = await holderOf(situation, await requireNamedUser(situation, userId));
    const removed = await placeGrants(
      situation,
      holder.grants.filter((grant) => grant.visible && !grant.primary && grant.organizationId === organizationId),
    );
    enforce(refusalToRemoveMember(situation.caller, holder, organization, removed));

    return async (change) => {
      storeRemovals(change, removed);
      const place = { kind: "organization", id: organizationId } as const;
      const remainingRoles = await grantsStillReaching(change.db, userId, place, change.caller);
      return { removedIds: removed.map(({ id }) => id), remainingRoles };
    };
  });
}
