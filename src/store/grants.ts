import sql, { raw, type Sql } from "sql-template-tag";
import { partsOfGrantId } from "../model/groups.js";
import { byId } from "../model/lists.js";
import type { AnyGrant, Grant } from "../model/records.js";
import type { Target } from "../model/scope.js";
import { sortedSet } from "../model/text.js";
import type { Queryable, Transaction } from "./connection/database.js";
import { GRANT } from "./entities.js";
import { grantsOf, LIVE } from "./holders.js";
import { withEachKeySetOnce } from "./key-sets.js";
import { groupByIndex, PARENT, type List, type Order } from "./lists.js";
import { seesGrant, type Sight } from "./visibility.js";

/** The order in which grants `g` are shown: oldest first. */
export const OLDEST_FIRST = raw("g.created_at, g.id");

export const BY_AGE: Order = {
  name: "grant",
  key: raw(`to_char(g.created_at AT TIME ZONE 'UTC', 'YYYYMMDDHH24MISSMS') COLLATE "C"`),
  source: raw("g.created_at"),
  id: raw("g.id"),
};

export async function findGrants(db: Queryable, ids: readonly string[], sight: Sight): Promise<Map<string, Grant>> {
  const memberIds = sortedSet(ids.flatMap((id) => partsOfGrantId(id).memberId ?? []));
  return byId(
    await db.query<Grant>(sql`
      SELECT ${GRANT} FROM (
        SELECT * FROM grants WHERE id = ANY (${ids}::text[]) AND group_id IS NULL
        UNION ALL
        SELECT g.* FROM unnest(${memberIds}::text[]) member_id, LATERAL ${grantsOf(raw("member_id"))}
        WHERE g.group_id IS NOT NULL AND g.id = ANY (${ids}::text[])) g
      WHERE ${seesGrant(sight)}`),
  );
}

/** The visible primary grants of these users, by user. */
export async function findPrimaryGrants(
  db: Queryable,
  userIds: readonly string[],
  sight: Sight,
): Promise<Map<string, Grant>> {
  const grants = await db.query<Grant>(
    sql`SELECT ${GRANT} FROM grants g WHERE g.user_id = ANY (${userIds}::text[]) AND g.is_primary AND ${seesGrant(sight)}`,
  );
  return new Map(grants.map((grant) => [grant.userId, grant]));
}

export function additionalGrantsOfUser(sight: Sight): List<Grant> {
  return {
    columns: GRANT,
    // They are sorted first, so that a page judges only its own.
    from: sql`(SELECT * FROM ${grantsOf(PARENT)} ORDER BY ${OLDEST_FIRST} OFFSET 0) g`,
    where: sql`NOT g.is_primary AND ${seesGrant(sight)}`,
    order: BY_AGE,
  };
}

/** A user's additional grants over organizations, leaving out those on a single space. */
export function organizationGrantsOfUser(sight: Sight): List<Grant> {
  const grants = additionalGrantsOfUser(sight);
  return { ...grants, where: sql`${grants.where} AND g.qualifier <> 'SPACE'` };
}

function anchorColumn(kind: Target["kind"]): Sql {
  return raw(kind === "space" ? "g.space_id" : "g.organization_id");
}

/** The live stored grants anchored at a place; for an organization, those in its spaces too. */
export function grantsAnchoredAt(db: Queryable, { kind, id }: Target): Promise<AnyGrant[]> {
  return db.query(
    sql`SELECT ${GRANT} FROM grants g WHERE ${anchorColumn(kind)} = ${id} AND ${LIVE} ORDER BY ${OLDEST_FIRST}`,
  );
}

export interface MembersOfPlace {
  readonly placeId: string;
  readonly userIds: readonly string[];
}

/** Looking a member's grants up costs as much as reading about this many of their place's. */
const GRANTS_PER_LOOKUP = raw("4");

const BRIEF_GRANT = raw(`g.id, g.user_id AS "userId", g.role_id AS "roleId", g.qualifier`);

/** For each place, the visible grants of these members that are anchored there, oldest first. */
export async function grantsOfMembers(
  db: Queryable,
  { kind, brief }: { readonly kind: Target["kind"]; readonly brief?: boolean },
  places: readonly MembersOfPlace[],
  sight: Sight,
  maxRows: number,
): Promise<Grant[][]> {
  const isThere = sql`${anchorColumn(kind)} = place.id`;
  // A place is read whole if it has few grants, and none of a group. Otherwise each member is looked up.
  const statement = sql`
    SELECT place.index::int - 1 AS index, found.*
    FROM ROWS FROM (json_to_recordset(${JSON.stringify(places)}) AS ("placeId" text, "userIds" text[]))
      WITH ORDINALITY place (id, user_ids, index),
    LATERAL (SELECT cardinality(place.user_ids) * ${GRANTS_PER_LOOKUP} AS few) bound,
    LATERAL (
      SELECT count(*) <= bound.few AND count(*) = count(g.user_id) AS is_read_whole
      FROM (SELECT g.user_id FROM grants g WHERE ${isThere} LIMIT bound.few + 1) g) way,
    LATERAL (
      SELECT ${brief ? BRIEF_GRANT : GRANT} FROM (
        SELECT * FROM (SELECT * FROM grants g WHERE ${isThere} OFFSET 0) g
        WHERE way.is_read_whole AND g.user_id = ANY (place.user_ids)
        UNION ALL
        SELECT g.* FROM unnest(place.user_ids) member_id, LATERAL ${grantsOf(raw("member_id"))}
        WHERE NOT way.is_read_whole AND ${isThere}
        OFFSET 0) g
      WHERE ${seesGrant(sight)} ORDER BY ${OLDEST_FIRST}
    ) found
    LIMIT ${maxRows}`;
  return groupByIndex(await db.query<Grant & { index: number }>(withEachKeySetOnce(statement)), places.length);
}

/** Stores new grants, and the new expiry of those that exist. */
export async function saveGrants(tx: Transaction, grants: readonly AnyGrant[]): Promise<void> {
  if (grants.length === 0) return;
  await tx.query(sql`
    INSERT INTO grants
      (id, user_id, group_id, role_id, qualifier, organization_id, space_id, tags, is_primary, expires_at, granted_by, created_at,
        user_key)
    SELECT *, (SELECT sort_key FROM users WHERE id = given."userId") FROM json_to_recordset(${JSON.stringify(grants)}) AS given (
      id text, "userId" text, "groupId" text, "roleId" text, qualifier text, "organizationId" text, "spaceId" text, tags text[],
      "primary" boolean, "expiresAt" timestamptz, "grantedById" text, "createdAt" timestamptz)
    ON CONFLICT (id) DO UPDATE SET is_primary = excluded.is_primary, expires_at = excluded.expires_at,
      granted_by = excluded.granted_by, created_at = excluded.created_at`);
}

export async function eraseGrants(tx: Transaction, grants: readonly AnyGrant[]): Promise<void> {
  if (grants.length > 0) await tx.query(sql`DELETE FROM grants WHERE id = ANY (${grants.map(({ id }) => id)}::text[])`);
}

/** All of a user's grants but these, the expired ones too. */
export async function eraseOtherGrants(tx: Transaction, userId: string, kept: readonly Grant[]): Promise<void> {
  await tx.query(sql`DELETE FROM grants WHERE user_id = ${userId} AND id <> ALL (${kept.map(({ id }) => id)}::text[])`);
}
