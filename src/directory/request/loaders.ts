import { builtInRole } from "../../model/built-in-roles.js";
import type { Group } from "../../model/groups.js";
import type { Invitation } from "../../model/invitation.js";
import type { ScimConnection } from "../../model/provisioning.js";
import type { AnyGrant, Grant, GroupGrant, Organization, Role, Space, User } from "../../model/records.js";
import type { Queryable } from "../../store/connection/database.js";
import { findGrants, findPrimaryGrants } from "../../store/grants.js";
import { findGroupGrants, findGroups } from "../../store/groups.js";
import { findInvitations } from "../../store/invitations.js";
import type { Kind } from "../../store/memory/memory.js";
import { RECORDS } from "../../store/memory/records.js";
import { findOrganizations } from "../../store/organizations.js";
import { findRoles } from "../../store/roles.js";
import { findConnections } from "../../store/scim/connections.js";
import { findSpaces } from "../../store/spaces.js";
import { findUsers } from "../../store/users.js";
import type { Sight } from "../../store/visibility.js";
import type { Session } from "./session.js";
import { readShared } from "./shared-reads.js";

/** A thing or null, now or later. */
export type Found<Thing> = Promise<Thing | null> | Thing | null;

/** Gives the thing with an id, or null. All the look-ups of one kind at one level of a query share a statement. */
export type Getter<Thing> = (session: Session, id: string | null) => Found<Thing>;

interface GetterOptions<Thing> {
  /** Only those who manage people see it, so reading everything does not show it. */
  readonly forManagers?: boolean;
  /** How memory holds it. */
  readonly remembered?: Kind<Thing | null>;
}

function getter<Thing>(
  name: string,
  find: (db: Queryable, ids: readonly string[], sight: Sight) => Promise<Map<string, Thing>>,
  { forManagers = false, remembered }: GetterOptions<Thing> = {},
): Getter<Thing> {
  async function read(db: Queryable, ids: readonly string[], sight: Sight): Promise<(Thing | null)[]> {
    const things = await find(db, ids, sight);
    return ids.map((id) => things.get(id) ?? null);
  }
  // Requests for one thing each can share a statement too.
  function readFor(session: Session, ids: readonly string[]): Promise<(Thing | null)[]> {
    if (forManagers || ids.length > 1) return read(session.db, ids, session.caller);
    if (remembered && session.caller.seesAll)
      return session.recall((recall) => ids.map((id) => recall(remembered, id) ?? null));
    return Promise.all(ids.map((id) => readShared(session, name, id, read)));
  }
  return (session, id) => (id === null ? null : session.load(name, id, (ids) => readFor(session, ids)));
}

export const getOrganization = getter<Organization>("organization", findOrganizations, {
  remembered: RECORDS.organization,
});
export const getSpace = getter<Space>("space", findSpaces);
export const getUser = getter<User>("user", findUsers, { remembered: RECORDS.user });
export const getRole = getter<Role>("role", findRoles);
export const getGrant = getter<Grant>("grant", findGrants);
export const getInvitation = getter<Invitation>("invitation", findInvitations, { forManagers: true });
export const getGroup = getter<Group>("group", findGroups);
export const getGroupGrant = getter<GroupGrant>("group grant", findGroupGrants);
export const getConnection = getter<ScimConnection>("connection", findConnections, { forManagers: true });
/** By the id of its holder. */
export const getPrimaryGrant = getter<Grant>("primary grant", findPrimaryGrants);

export const anyOrganization = getter<Organization>("any organization", (db, ids) => findOrganizations(db, ids));
export const anyRole = getter<Role>("any role", (db, ids) => findRoles(db, ids));
export const anyGroup = getter<Group>("any group", (db, ids) => findGroups(db, ids));
const anyUser = getter<User>("any user", (db, ids) => findUsers(db, ids));

// Whoever was shown a thing may follow it to what it cannot exist without. These are null only after a deletion.

export function organizationOfSpace(session: Session, space: Space): Found<Organization> {
  return anyOrganization(session, space.organizationId);
}

export function roleOfGrant(session: Session, { roleId }: AnyGrant): Found<Role> {
  return builtInRole(roleId) ?? anyRole(session, roleId);
}

/** A user met through a grant or an event. Show their private fields only through `profileField`. */
export function mentionedUser(session: Session, id: string | null): Found<User> {
  return anyUser(session, id);
}

/** A field that only those who see the user may read; null for others. */
export function profileField(
  session: Session,
  user: User,
  field: "email" | "firstName" | "lastName" | "organizationId" | "issuer" | "subject",
): Found<string> {
  const { caller, revealedUserIds } = session;
  if (user[field] === null || caller.seesAll || caller.userId === user.id || revealedUserIds.has(user.id))
    return user[field];
  return Promise.resolve(getUser(session, user.id)).then((seen) => seen && user[field]);
}

/** The visible ones among these, in the order given. */
export async function getEach<Thing>(session: Session, get: Getter<Thing>, ids: readonly string[]): Promise<Thing[]> {
  const things: (Thing | null)[] = await Promise.all(session.serve(ids).map(async (id) => get(session, id)));
  return things.filter((thing) => thing !== null);
}
