import sql, { raw, type Sql } from "sql-template-tag";

/*
 * "Holds", written once. A row of `grants` is a user's or a group's. These FROM items give a group's row once for each
 * member, in the table's own columns, so that no condition on a grant `g` needs to know which kind it is. Such a row has
 * both a `user_id` and a `group_id`, and ends when the grant or the membership does.
 */

/** Grant `g` has not expired. A write's transaction may have begun long before it got its locks, hence not now(). */
export const LIVE = raw("(g.expires_at IS NULL OR g.expires_at > statement_timestamp())");

/** Membership `m` has not expired. */
export const IS_MEMBER = raw("(m.expires_at IS NULL OR m.expires_at > statement_timestamp())");

const AS_HELD = raw(`
  coalesce(stored.id || ':' || joined.user_id, stored.id) AS id, coalesce(stored.user_id, joined.user_id) AS user_id,
  coalesce(stored.user_key, joined.user_key) AS user_key, stored.role_id, stored.qualifier, stored.organization_id,
  stored.space_id, stored.tags, stored.keys, stored.is_primary, least(stored.expires_at, joined.expires_at) AS expires_at,
  stored.granted_by, greatest(stored.created_at, joined.created_at) AS created_at, stored.group_id`);

/** The id of the row that a grant with this id is stored in. */
export function storedIdOf(id: Sql): Sql {
  return sql`split_part(${id}, ':', 1)`;
}

/** The grants `g` that a user holds. The inner queries keep the planner on their few rows, whatever else is asked of them. */
export function grantsOf(userId: Sql): Sql {
  return sql`(
    SELECT * FROM (
      SELECT * FROM grants WHERE user_id = ${userId}
      UNION ALL
      SELECT ${AS_HELD} FROM memberships joined, LATERAL (SELECT * FROM grants WHERE group_id = joined.group_id OFFSET 0) stored
      WHERE joined.user_id = ${userId}
    ) either OFFSET 0) g`;
}

/** Those that are the user's own. */
export function ownGrantsOf(userId: Sql): Sql {
  return sql`(SELECT * FROM grants WHERE user_id = ${userId} OFFSET 0) g`;
}

/** The stored grants `g` of a group. */
export function grantsOfGroup(groupId: Sql): Sql {
  return sql`(SELECT * FROM grants WHERE group_id = ${groupId} OFFSET 0) g`;
}

/** The stored grants that a query gives, as the grants `g` of all who hold them. */
export function heldFrom(stored: Sql): Sql {
  return sql`(
    SELECT ${AS_HELD} FROM (${stored} OFFSET 0) stored
      LEFT JOIN LATERAL (SELECT * FROM memberships WHERE stored.group_id IS NOT NULL AND group_id = stored.group_id OFFSET 0) joined ON true
    WHERE coalesce(stored.user_id, joined.user_id) IS NOT NULL) g`;
}

/** The memberships `m` of a user, the expired ones too. Asked for one group, the planner might walk all its members. */
export function membershipsOf(userId: Sql): Sql {
  return sql`(SELECT * FROM memberships WHERE user_id = ${userId} OFFSET 0) m`;
}

/** The ids of the groups that a user is in, as JSON. Null if there are none. */
export function groupsOf(userId: Sql): Sql {
  return sql`(SELECT json_agg(m.group_id) FROM ${membershipsOf(userId)} WHERE ${IS_MEMBER})`;
}

/** The live memberships `m` of the groups whose ids a query gives. */
export function membersOfGroups(groupIds: Sql): Sql {
  return sql`(${groupIds} OFFSET 0) chosen (id)
    JOIN LATERAL (SELECT * FROM memberships WHERE group_id = chosen.id OFFSET 0) m ON ${IS_MEMBER}`;
}

/** A query for each organization where a user is at home, is in a group, or holds a live grant. */
export function placesOf(userId: Sql, homeId: Sql): Sql {
  return sql`
    SELECT ${homeId}
    UNION SELECT m.organization_id FROM ${membershipsOf(userId)} WHERE ${IS_MEMBER}
    UNION SELECT g.organization_id FROM ${grantsOf(userId)} WHERE ${LIVE}`;
}
