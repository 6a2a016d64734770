import { grantEvent } from "../../model/audit.js";
import { notFound } from "../../model/errors.js";
import type { Standing } from "../../model/rank.js";
import type { Grant, Role, User } from "../../model/records.js";
import { anchorOf, scopeOf, type PlacedScope, type ScopeFields } from "../../model/scope.js";
import { requireNotSuspended, standingOf } from "../../policy/authority.js";
import { requireMayHandOut } from "../../policy/hand-out.js";
import { eraseGrants, storedGrantsOf, type StoredGrant } from "../../store/grants.js";
import { findRolesToHandOut } from "../../store/roles.js";
import type { Change } from "../request/change.js";
import { found, placer } from "../request/lookups.js";
import { findNamedUser, type UserRef } from "../users/naming.js";

/** A user whose grants are about to change, as they were before. */
export interface Holder {
  readonly user: User;
  readonly standing: Standing;
  /** Hidden ones too. */
  readonly live: readonly StoredGrant[];
  /** They count for nothing, but a new grant of the same role and scope must take their place. */
  readonly expired: readonly StoredGrant[];
}

export async function holderOf(change: Change, user: User): Promise<Holder> {
  return holderWith(change, user, await storedGrantsOf(change.db, user.id, change.caller));
}

function holderWith({ caller }: Change, user: User, stored: readonly StoredGrant[]): Holder {
  const live = stored.filter((grant) => grant.live);
  const standing = standingOf(
    caller,
    user,
    live.map(({ roleId }) => roleId),
  );
  return { user, standing, live, expired: stored.filter((grant) => !grant.live) };
}

/** The user whom the caller names, if they may. */
export async function findHolder(change: Change, ref: UserRef): Promise<Holder | null> {
  const [user, stored] = await Promise.all([
    findNamedUser(change, change.settings, ref),
    "id" in ref ? storedGrantsOf(change.db, ref.id, change.caller) : null,
  ]);
  return user && (stored ? holderWith(change, user, stored) : holderOf(change, user));
}

export async function namedHolder(change: Change, id: string): Promise<Holder> {
  const holder = await findHolder(change, { id });
  if (holder) return holder;
  throw notFound("user", id);
}

/** Equal for two grants of one user exactly if they are of the same role over the same scope. */
export function identityOf({
  roleId,
  qualifier,
  organizationId,
  spaceId,
  tags,
}: ScopeFields & { roleId: string }): string {
  return JSON.stringify([roleId, qualifier, organizationId, spaceId, tags]);
}

export interface PlacedGrant<Stored extends Grant> {
  readonly grant: Stored;
  readonly role: Role;
  readonly scope: PlacedScope;
}

export async function placeGrants<Stored extends Grant>(
  { db }: Change,
  grants: readonly Stored[],
): Promise<PlacedGrant<Stored>[]> {
  if (grants.length === 0) return [];
  const [roles, place] = await Promise.all([
    findRolesToHandOut(
      db,
      grants.map(({ roleId }) => roleId),
    ),
    placer(db, grants.map(scopeOf)),
  ]);
  return grants.map((grant) => ({ grant, role: found(roles, "role", grant.roleId), scope: place(scopeOf(grant)) }));
}

/** Removes visible grants under the hand-out rule. Anyone may remove their own additional ones. */
export async function withdrawGrants(change: Change, { standing }: Holder, grants: readonly Grant[]): Promise<void> {
  for (const { grant, role, scope } of await placeGrants(change, grants)) {
    if (grant.primary || !standing.isCaller) requireMayHandOut(change.caller, { role, scope, user: standing });
    requireNotSuspended(change.caller, anchorOf(scope));
  }
  await eraseGrants(change.db, grants);
  change.record(grants.map((grant) => grantEvent(grant, null)));
}
