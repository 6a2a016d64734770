import type { AuditEvent, EventDraft } from "../../model/audit.js";
import type { AnyGrant, User } from "../../model/records.js";
import type { Transaction } from "../connection/database.js";
import { UserEntity, type UserRow } from "../entities.js";
import { rowOfUser } from "../users.js";
import { copyInto, type Columns } from "./copy.js";

/* Most of a large import is users, grants and events that are not stored yet. Those are copied in. */

const USER_COLUMNS: Columns<UserRow> = Object.fromEntries(
  Object.entries(UserEntity.options.columns).map(([property, { name = property }]) => [
    name,
    (row: UserRow) => row[property as keyof UserRow],
  ]),
);

export function addUsers(tx: Transaction, users: readonly User[]): Promise<void> {
  return copyInto(tx, "users", users.map(rowOfUser), USER_COLUMNS);
}

export interface NewGrant {
  readonly grant: AnyGrant;
  /** The sort key of the user who holds it. */
  readonly userKey: string | null;
}

export function addGrants(tx: Transaction, grants: readonly NewGrant[]): Promise<void> {
  return copyInto(tx, "grants", grants, {
    id: ({ grant }) => grant.id,
    user_id: ({ grant }) => grant.userId,
    user_key: ({ userKey }) => userKey,
    group_id: ({ grant }) => grant.groupId,
    role_id: ({ grant }) => grant.roleId,
    qualifier: ({ grant }) => grant.qualifier,
    organization_id: ({ grant }) => grant.organizationId,
    space_id: ({ grant }) => grant.spaceId,
    tags: ({ grant }) => grant.tags,
    is_primary: ({ grant }) => grant.primary,
    expires_at: ({ grant }) => grant.expiresAt,
    granted_by: ({ grant }) => grant.grantedById,
    created_at: ({ grant }) => grant.createdAt,
  });
}

export function addEvents(
  tx: Transaction,
  events: readonly EventDraft[],
  author: Pick<AuditEvent, "actorId" | "applicationKeyId" | "scimConnectionId">,
  time: Date,
): Promise<void> {
  return copyInto(tx, "audit_events", events, {
    time: () => time,
    actor_id: () => author.actorId,
    application_key_id: () => author.applicationKeyId,
    scim_connection_id: () => author.scimConnectionId,
    action: ({ action }) => action,
    subject_id: ({ subjectId }) => subjectId,
    organization_id: ({ organizationId }) => organizationId,
    space_id: ({ spaceId }) => spaceId,
    user_id: ({ userId }) => userId,
    before: ({ before }) => before,
    after: ({ after }) => after,
  });
}
