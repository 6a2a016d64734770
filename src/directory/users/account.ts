import { forbidden } from "../../model/errors.js";
import type { Organization } from "../../model/records.js";
import { anchorOf } from "../../model/scope.js";
import { requireNotSuspended } from "../../policy/authority.js";
import { handOutRefusal } from "../../policy/hand-out.js";
import type { StoredGrant } from "../../store/grants.js";
import { findOrganizations } from "../../store/organizations.js";
import { holderOf, placeGrants, type Holder } from "../grants/holder.js";
import type { Change } from "../request/change.js";
import { requireUser } from "../request/lookups.js";

/** A user whom the caller sees. A home that they do not see is null, so that a refusal cannot name it. */
export async function visibleHolder(
  change: Change,
  id: string,
): Promise<{ holder: Holder; home: Organization | null }> {
  const user = await requireUser(change, id);
  const homes = await findOrganizations(
    change.db,
    user.organizationId === null ? [] : [user.organizationId],
    change.caller,
  );
  return { holder: await holderOf(change, user), home: [...homes.values()][0] ?? null };
}

const ACTIONS = {
  edit: "edit this user",
  deactivate: "deactivate this user",
  reactivate: "reactivate this user",
  delete: "delete this user",
  replace: "replace this user's primary role",
};

export type AccountAction = keyof typeof ACTIONS;

/**
 * Whoever controls an account controls all that it holds, so the caller must be able to remove each of its grants; to
 * reactivate it, to grant each anew. A refusal over a grant that the caller cannot see says nothing about that grant.
 */
export async function requireAuthorityOverGrants(
  change: Change,
  { standing }: Holder,
  grants: readonly StoredGrant[],
  action: AccountAction,
): Promise<void> {
  const { caller } = change;
  const visibleFirst = grants.toSorted((a, b) => Number(b.visible) - Number(a.visible));
  for (const { grant, role, scope } of await placeGrants(change, visibleFirst)) {
    const until = action === "reactivate" ? grant.expiresAt : undefined;
    const ownToDrop = standing.isCaller && !grant.primary;
    const refusal = ownToDrop
      ? null
      : handOutRefusal(caller, { role, scope, until, user: standing, sideEffectOf: ACTIONS[action] });
    if (refusal && grant.visible) throw refusal;
    if (refusal) {
      const message = `To ${ACTIONS[action]}, you must be able to remove every role that they hold, and they hold one beyond your reach. Ask an operator.`;
      throw forbidden("ESCALATION", message);
    }
    if (action === "reactivate" || action === "delete") requireNotSuspended(caller, anchorOf(scope));
  }
}
