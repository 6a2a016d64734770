import type { Holder, KnownGrant, PlacedGrant } from "../../model/facts.js";
import type { Grant, User } from "../../model/records.js";
import { scopeOf } from "../../model/scope.js";
import { storedGrantsOf, type StoredGrant } from "../../store/grants.js";
import { findRolesToHandOut } from "../../store/roles.js";
import { found, placer, type Reader } from "../request/lookups.js";

export interface StoredHolder extends Holder {
  /** They count for nothing, but a new grant of the same role and scope must take their place. */
  readonly expired: readonly Grant[];
}

/** The user with those of these grants that are theirs. */
export function holderWith(user: User, stored: readonly StoredGrant[]): StoredHolder {
  const own = stored.filter(({ userId }) => userId === user.id);
  return { user, grants: own.filter(({ live }) => live), expired: own.filter(({ live }) => !live) };
}

export async function holderOf({ db, caller }: Reader, user: User): Promise<StoredHolder> {
  return holderWith(user, await storedGrantsOf(db, [user.id], caller));
}

export async function placeGrants({ db }: Reader, grants: readonly KnownGrant[]): Promise<PlacedGrant[]> {
  if (grants.length === 0) return [];
  const roleIds = grants.map(({ roleId }) => roleId);
  const [roles, place] = await Promise.all([findRolesToHandOut(db, roleIds), placer(db, grants.map(scopeOf))]);
  return grants.map((grant) => ({ ...grant, role: found(roles, "role", grant.roleId), scope: place(scopeOf(grant)) }));
}
