import sql, { raw, type Sql } from "sql-template-tag";
import type { Membership } from "../model/groups.js";
import { searchWordsOf } from "../model/name-keys.js";
import type { Grant } from "../model/records.js";
import type { Queryable, Transaction } from "./connection/database.js";
import { GRANT } from "./entities.js";
import { OLDEST_FIRST } from "./grants.js";
import { IS_MEMBER, LIVE, membershipsOf, ownGrantsOf } from "./holders.js";
import { PARENT, type List } from "./lists.js";
import { MAKES_MEMBER } from "./reach.js";
import { holdsWords } from "./search.js";
import { ifSeen, seesMembership, seesMembersOf, type Sight } from "./visibility.js";

export const MEMBERSHIP = raw(`m.group_id AS "groupId", m.user_id AS "userId", m.organization_id AS "organizationId",
  m.expires_at AS "expiresAt", m.created_at AS "createdAt"`);

/** Narrows a look-up to one group, or to the groups of an organization or of its whole tree. */
export type Among = { readonly groupId: string } | { readonly organizationId: string; readonly descendants: boolean };

function isAmong(among: Among | null): Sql {
  if (!among) return raw("true");
  if ("groupId" in among) return sql`m.group_id = ${among.groupId}`;
  const key = `${among.descendants ? "tree" : "base"}:${among.organizationId}`;
  return sql`(SELECT ${key}::text = ANY (keys) FROM organizations WHERE id = m.organization_id)`;
}

/** The live memberships of these users. With a sight, only the visible ones. */
export async function findMemberships(
  db: Queryable,
  userIds: readonly string[],
  among: Among | null,
  sight?: Sight,
): Promise<Membership[]> {
  const memberships = await db.query<Membership>(sql`
    SELECT ${MEMBERSHIP} FROM unnest(${[...new Set(userIds)]}::text[]) given (id), LATERAL ${membershipsOf(raw("given.id"))}
    WHERE ${isAmong(among)} AND ${IS_MEMBER} AND ${ifSeen(sight, seesMembership)} ORDER BY m.user_id, m.group_id`);
  db.claims?.reads(
    "group",
    memberships.map(({ groupId }) => groupId),
  );
  return memberships;
}

export function membersOfGroup(sight: Sight, search: string | null | undefined): List<Membership> {
  const words = searchWordsOf(search);
  const matches = sql`(SELECT ${holdsWords("u.search_key", words)} FROM users u WHERE u.id = m.user_id)`;
  // Asked once for the group, and not for each member.
  const seesThem = sql`(
    SELECT ${seesMembersOf(sight, raw("p.id"), raw("p.organization_id"))} FROM groups p WHERE p.id = ${PARENT})`;
  return {
    columns: sql`m.user_id AS id, ${MEMBERSHIP}`,
    from: raw("memberships m"),
    where: sql`m.group_id = ${PARENT} AND ${IS_MEMBER} AND (${seesThem} OR m.user_id = ${sight.userId}::text)
      AND ${words.length > 0 ? matches : raw("true")}`,
    order: { name: "member", key: raw("m.user_key"), id: raw("m.user_id") },
  };
}

export function membershipsOfUser(sight: Sight, organizationId: string | null): List<Membership> {
  return {
    columns: sql`m.group_id AS id, ${MEMBERSHIP}`,
    from: sql`${membershipsOf(PARENT)}, LATERAL (SELECT sort_key FROM groups WHERE id = m.group_id OFFSET 0) p`,
    where: sql`${isAmong(organizationId === null ? null : { organizationId, descendants: false })} AND ${seesMembership(sight)}`,
    order: { name: "membership", key: raw("p.sort_key"), id: raw("m.group_id") },
  };
}

/** Memberships that end early: those of these groups, and with `userIds` only theirs. */
export interface Ending {
  readonly organizationId: string;
  readonly groupIds: readonly string[];
  readonly userIds: readonly string[] | null;
  /** Null if they end now. */
  readonly at: Date | null;
}

/** The users' own `SPACE` grants that would be left without a membership of the organization. */
export async function spaceGrantsRestingOn(
  db: Queryable,
  { organizationId, groupIds, userIds, at }: Ending,
): Promise<Grant[]> {
  if (userIds?.length === 0) return [];
  const members = userIds
    ? sql`SELECT unnest(${userIds}::text[])`
    : sql`SELECT DISTINCT user_id FROM memberships WHERE group_id = ANY (${groupIds}::text[])`;
  const outlasts = (end: Sql): Sql => sql`coalesce(${end}, 'infinity') >= coalesce(held.expires_at, 'infinity')`;
  return db.query(sql`
    SELECT ${GRANT} FROM (
      SELECT held.* FROM (${members}) member (id),
        LATERAL (SELECT * FROM ${ownGrantsOf(raw("member.id"))} WHERE g.space_id IS NOT NULL AND ${LIVE}) held
      WHERE held.organization_id = ${organizationId} AND (held.expires_at <= ${at}::timestamptz) IS NOT TRUE
        AND (SELECT organization_id FROM users WHERE id = member.id) IS DISTINCT FROM held.organization_id
        AND NOT EXISTS (
          SELECT FROM ${ownGrantsOf(raw("member.id"))}
          WHERE g.organization_id = held.organization_id AND ${MAKES_MEMBER} AND ${outlasts(raw("g.expires_at"))})
        AND NOT EXISTS (
          SELECT FROM ${membershipsOf(raw("member.id"))}
          WHERE m.organization_id = held.organization_id AND m.group_id <> ALL (${groupIds}::text[])
            AND ${outlasts(raw("m.expires_at"))})) g
    ORDER BY ${OLDEST_FIRST}`);
}

/** Stores new memberships, and the new expiry of those that exist. */
export async function saveMemberships(tx: Transaction, memberships: readonly Membership[]): Promise<void> {
  if (memberships.length === 0) return;
  await tx.query(sql`
    INSERT INTO memberships (user_id, group_id, organization_id, expires_at, created_at, user_key)
    SELECT *, (SELECT sort_key FROM users WHERE id = given."userId") FROM json_to_recordset(${JSON.stringify(memberships)})
      given ("userId" text, "groupId" text, "organizationId" text, "expiresAt" timestamptz, "createdAt" timestamptz)
    ON CONFLICT (user_id, group_id) DO UPDATE SET expires_at = excluded.expires_at, created_at = excluded.created_at`);
}

export async function eraseMemberships(tx: Transaction, memberships: readonly Membership[]): Promise<void> {
  if (memberships.length === 0) return;
  await tx.query(sql`
    DELETE FROM memberships WHERE ctid = ANY (ARRAY(
      SELECT m.ctid FROM json_to_recordset(${JSON.stringify(memberships)}) given ("userId" text, "groupId" text),
        LATERAL (SELECT ctid, group_id FROM memberships WHERE user_id = given."userId" OFFSET 0) m
      WHERE m.group_id = given."groupId"))`);
}
