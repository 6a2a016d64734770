import { forbidden, quote } from "../../model/errors.js";
import { worksOn } from "../../model/rank.js";
import type { Organization, User } from "../../model/records.js";
import { at } from "../../model/scope.js";
import { grantsCovering } from "../../policy/authority.js";
import { managesAnywhere } from "../../policy/hand-out.js";
import { confers, type Caller, type Held } from "../../sign-in/signed-in.js";
import { findOrganizations } from "../../store/organizations.js";
import { findUsers } from "../../store/users.js";
import { holderOf, type Holder } from "../grants/holder.js";
import type { Change } from "../request/change.js";
import { findOrForbid, found, type Reader } from "../request/lookups.js";

/** This tells a hidden user from an unknown one. Turn away first whoever has no business asking. */
export async function requireSeenUser(reader: Reader, id: string): Promise<User> {
  const hidden = (): string => `You cannot see the user ${quote(id)}. Ask an administrator of their domain.`;
  return found(await findOrForbid(reader, findUsers, "user", [id], hidden), "user", id);
}

/** The caller's grants that manage people in the domain or on one of its tenants; with no domain, anywhere. */
function grantsManaging(caller: Caller, home: Organization | null): Held[] {
  const covering = new Set(home ? grantsCovering(caller, at(home), {}) : caller.grants);
  return caller.grants.filter((held) =>
    held.scope.qualifier === "SPACE"
      ? confers(held, "spaces:members") && (!home || held.anchorId === home.id)
      : covering.has(held) && (confers(held, "users:manage") || confers(held, "spaces:members")),
  );
}

/**
 * A user for whom the caller could hand out something. This settles early what the hand-out rule would refuse whatever
 * the role; passing it allows nothing.
 */
export async function managedHolder(change: Change, id: string): Promise<Holder> {
  const { db, caller } = change;
  if (!managesAnywhere(caller)) {
    throw forbidden("MISSING_PERMISSION", `To change roles, you need "users:manage" or "spaces:members".`);
  }
  const holder = await holderOf(change, await requireSeenUser(change, id));
  const homeId = holder.user.organizationId;
  const home = homeId === null ? null : found(await findOrganizations(db, [homeId]), "organization", homeId);
  const managing = grantsManaging(caller, home);
  if (managing.length === 0) {
    throw forbidden("MISSING_PERMISSION", `The user ${quote(id)} belongs to a domain that you do not manage.`);
  }
  if (!managing.some(({ roleId }) => worksOn(roleId, holder.standing))) {
    throw forbidden("RANK", `Your user type does not outrank the user ${quote(id)}. Ask someone of a stronger type.`);
  }
  return holder;
}
