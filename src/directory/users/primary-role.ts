import { primaryScopeOf } from "../../model/assignability.js";
import { grantEvent } from "../../model/audit.js";
import { conflict } from "../../model/errors.js";
import { USER_TYPES } from "../../model/rank.js";
import type { User } from "../../model/records.js";
import { at } from "../../model/scope.js";
import { requirePermission } from "../../policy/authority.js";
import { eraseGrants, saveGrants } from "../../store/grants.js";
import { newGrant, requireMayGrant } from "../grants/grant.js";
import { identityOf, withdrawGrants, type Holder } from "../grants/holder.js";
import { requireOperatorRemains } from "../grants/invariants.js";
import { write, type Change } from "../request/change.js";
import { placeScope, requireRole } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { requireAuthorityOverGrants, visibleHolder } from "./account.js";

export async function setPrimaryRole(session: Session, userId: string, roleId: string): Promise<User> {
  return write(session, async (change) => {
    const { holder, home } = await visibleHolder(change, userId);
    requirePermission(change.caller, "users:manage", at(home), "set a user's primary role", { user: holder.standing });
    await swapPrimaryRole(change, holder, roleId);
    await requireOperatorRemains(change);
    return holder.user;
  });
}

/** A removal of the old primary role and a grant of the new, each under the hand-out rule. */
export async function swapPrimaryRole(change: Change, holder: Holder, roleId: string): Promise<void> {
  const role = await requireRole(change, roleId);
  const wanted = {
    role,
    scope: await placeScope(change, primaryScopeOf(roleId, holder.user.organizationId)),
    expiresAt: null,
  };
  requireMayGrant(change, wanted, holder);

  const old = holder.live.filter(({ primary }) => primary);
  if (old[0]?.roleId === roleId) return;
  await requireAuthorityOverGrants(change, holder, old, "replace");
  await withdrawGrants(change, holder, old);
  if (holder.live.some((grant) => grant.roleId === USER_TYPES.userManage)) {
    throw conflict(
      "IN_USE",
      `Only an "identity:default" user can hold "identity:user-manage". Remove that role first.`,
    );
  }

  const fresh = { ...newGrant(change, holder.user, wanted), primary: true };
  const promoted = holder.live.find((grant) => identityOf(grant) === identityOf(fresh)) ?? null;
  const grant = { ...fresh, ...(promoted && { id: promoted.id }) };
  await eraseGrants(change.db, holder.expired);
  await saveGrants(change.db, [grant]);
  change.record(grantEvent(promoted, grant));
}
