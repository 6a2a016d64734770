import { isDeepStrictEqual } from "node:util";
import type { AccessModel } from "./access-model.js";
import { invalidValue } from "./errors.js";
import type { Invitation } from "./invitation.js";
import { decodeCursor, encodeCursor } from "./paging.js";
import type { AnyGrant, ApiKey, Organization, Role, Settings, Space, User } from "./records.js";
import { shownOrganizationId } from "./scope.js";

export type Snapshot = Readonly<Record<string, unknown>>;

/** What a write says about one thing that it changed. */
export interface EventDraft {
  readonly action: string;
  readonly subjectId: string;
  /** The organization concerned, which decides who may read the event. */
  readonly organizationId: string | null;
  readonly spaceId: string | null;
  /** The user concerned. */
  readonly userId: string | null;
  readonly before: Snapshot | null;
  readonly after: Snapshot | null;
}

export interface AuditEvent extends EventDraft {
  /** A whole number, greater than that of any event that could have led to this one. */
  readonly id: string;
  readonly time: Date;
  readonly actorId: string | null;
  readonly applicationKeyId: string | null;
  readonly scimConnectionId: string | null;
}

type Concerned = Partial<Pick<EventDraft, "organizationId" | "spaceId" | "userId">>;

/** Describes the step from `before` to `after`, either of which may be absent. Null if nothing differs. */
type Describe<Thing> = (before: Thing | null, after: Thing | null) => EventDraft | null;

export function describer<Thing extends { readonly id: string }>(
  noun: string,
  snapshot: (thing: Thing) => Snapshot,
  concerned: (thing: Thing, gone: boolean) => Concerned,
  verb: (before: Thing | null, after: Thing | null) => string | false = () => false,
): Describe<Thing> {
  return (before, after) => {
    const thing = after ?? before;
    const snapshots = { before: before && snapshot(before), after: after && snapshot(after) };
    if (!thing || isDeepStrictEqual(snapshots.before, snapshots.after)) return null;
    const { organizationId = null, spaceId = null, userId = null } = concerned(thing, !after);
    const action = `${noun}.${verb(before, after) || (!before ? "created" : !after ? "deleted" : "updated")}`;
    return { action, subjectId: thing.id, organizationId, spaceId, userId, ...snapshots };
  };
}

export const organizationEvent = describer<Organization>(
  "organization",
  ({ id, name, entryPoint, parentId, tags, suspended, signedUpBy, domains }) => ({
    id,
    name,
    entryPoint,
    parentId,
    tags,
    suspended,
    ...(signedUpBy !== null && { signedUpBy }),
    ...(domains.length > 0 && { domains }),
  }),
  // Nobody holds anything on a deleted organization, so its deletion is filed under its parent.
  ({ id, parentId }, gone) => ({ organizationId: gone ? parentId : id }),
  (before, after) => before !== null && after !== null && before.parentId !== after.parentId && "moved",
);

export const spaceEvent = describer<Space>(
  "space",
  ({ id, name, organizationId }) => ({ id, name, organizationId }),
  ({ id, organizationId }) => ({ organizationId, spaceId: id }),
);

export const roleEvent = describer<Role>(
  "role",
  ({ id, name, description, permissions, organizationId, grantableBy, title, modelState }) => ({
    id,
    name,
    description,
    permissions,
    organizationId,
    grantableBy,
    ...(title !== null && { title }),
    ...(modelState !== null && { modelState }),
  }),
  ({ organizationId }) => ({ organizationId }),
);

export const userEvent = describer<User>(
  "user",
  ({
    id,
    userName,
    origin,
    email,
    emailVerified,
    firstName,
    lastName,
    active,
    organizationId,
    issuer,
    subject,
    isServiceAccount,
  }) => ({
    id,
    userName,
    origin,
    email,
    emailVerified,
    firstName,
    lastName,
    active,
    organizationId,
    issuer,
    subject,
    ...(isServiceAccount && { isServiceAccount }),
  }),
  ({ id, organizationId }) => ({ organizationId, userId: id }),
);

/** A change of home is filed under the new one. This tells the old one, which may not see where the user went. */
export function departureEvent({ id, organizationId }: User): EventDraft | null {
  if (organizationId === null) return null;
  const concerned = { organizationId, spaceId: null, userId: id };
  return { action: "user.left", subjectId: id, ...concerned, before: { id, organizationId }, after: { id } };
}

/** It is filed under the home of the user who is merged away, so it gives only the id of the one who stays. */
export function mergeEvent(from: User, intoId: string): EventDraft | null {
  const event = userEvent(from, null);
  return event && { ...event, action: "user.merged", userId: intoId, after: { id: intoId } };
}

function grantDescriber(noun: string): Describe<AnyGrant> {
  return describer<AnyGrant>(
    noun,
    (grant) => ({
      id: grant.id,
      ...(grant.userId === null ? { groupId: grant.groupId } : { userId: grant.userId }),
      roleId: grant.roleId,
      scopeQualifier: grant.qualifier,
      organizationId: shownOrganizationId(grant),
      spaceId: grant.spaceId,
      tags: grant.tags,
      primary: grant.primary,
      expiresAt: grant.expiresAt?.toISOString() ?? null,
    }),
    ({ organizationId, spaceId, userId }) => ({ organizationId, spaceId, userId }),
    (_before, after) => !after && "removed",
  );
}

const GRANT_EVENTS = { ofUser: grantDescriber("grant"), ofGroup: grantDescriber("groupGrant") };

/** Those who read `grant.*` events count on a user in each, so a group's have a name of their own. */
export function grantEvent(before: AnyGrant | null, after: AnyGrant | null): EventDraft | null {
  return GRANT_EVENTS[(after ?? before)?.userId === null ? "ofGroup" : "ofUser"](before, after);
}

export function apiKeyEvent(owner: User, before: ApiKey | null, after: ApiKey | null): EventDraft | null {
  return describer<ApiKey>(
    "apiKey",
    ({ id, userId, name, kind, readOnly, expiresAt }) => ({
      id,
      userId,
      name,
      ...(kind !== "USER" && { kind }),
      readOnly,
      expiresAt: expiresAt?.toISOString() ?? null,
    }),
    () => ({ organizationId: owner.organizationId, userId: owner.id }),
    () => !after && "revoked",
  )(before, after);
}

export function settingsEvent(before: Settings, after: Settings): EventDraft | null {
  return describer<Settings & { id: string }>(
    "settings",
    ({ setRolesByUsername, keepAnAdministrator }) => ({ setRolesByUsername, keepAnAdministrator }),
    () => ({}),
  )({ ...before, id: "settings" }, { ...after, id: "settings" });
}

export function accessModelEvent(before: AccessModel | null, after: AccessModel): EventDraft | null {
  return describer<{ id: string; model: AccessModel }>(
    "accessModel",
    ({ model }) => ({ ...model }),
    () => ({}),
    () => "applied",
  )(before && { id: "accessModel", model: before }, { id: "accessModel", model: after });
}

/** Its action is named by the use case, since a resend may change nothing but the secret. */
export function invitationEvent(verb: string, before: Invitation | null, after: Invitation): EventDraft {
  const snapshot = ({ id, organizationId, email, roles, state, invitedById, expiresAt }: Invitation): Snapshot => ({
    id,
    organizationId,
    email,
    // What lies below the organization may be hidden from its auditors. Each grant will have an event of its own.
    roleIds: roles.filter((role) => role.organizationId === organizationId).map(({ roleId }) => roleId),
    state,
    invitedById,
    expiresAt: expiresAt.toISOString(),
  });
  const concerned = { organizationId: after.organizationId, spaceId: null, userId: after.acceptedById };
  const snapshots = { before: before && snapshot(before), after: snapshot(after) };
  return { action: `invitation.${verb}`, subjectId: after.id, ...concerned, ...snapshots };
}

export function eventCursor(id: string): string {
  return encodeCursor("event", ["", id]);
}

export function parseEventCursor(cursor: string): string {
  const [, id] = decodeCursor("event", cursor);
  if (/^\d{1,18}$/.test(id)) return id;
  throw invalidValue("after is not the cursor of an audit event.");
}
