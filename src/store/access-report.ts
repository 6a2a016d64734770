import sql, { raw } from "sql-template-tag";
import type { Grant } from "../model/records.js";
import type { Queryable } from "./connection/database.js";
import { heldFrom, LIVE } from "./holders.js";
import { organizationsReachedBy, SPACE_KEYS } from "./reach.js";
import { holdsOn, seesGroup, seesOrganization, seesSpace, type Sight } from "./visibility.js";

const BATCH_SIZE = 2000;

/** A grant with the names of what it refers to. An anchor or a group that is not visible is null. */
export interface ReportedGrant extends Pick<
  Grant,
  "userId" | "roleId" | "qualifier" | "tags" | "primary" | "expiresAt"
> {
  readonly userName: string | null;
  readonly origin: string | null;
  readonly roleName: string;
  readonly organizationName: string | null;
  readonly spaceName: string | null;
  readonly targetId: string | null;
  readonly insideTree: boolean;
  readonly throughGroup: boolean;
  readonly group: { readonly id: string; readonly name: string; readonly organizationName: string } | null;
}

/**
 * The grants of active users that reach a visible place in an organization's tree: anyone's where the caller holds
 * `users:read`, and their own elsewhere. They come by user name, in at least one batch.
 */
export async function* grantsReachingTree(tx: Queryable, id: string, sight: Sight): AsyncGenerator<ReportedGrant[]> {
  const treeKey = sql`ARRAY['tree:' || ${id}::text]`;
  await tx.query(sql`
    DECLARE access_report NO SCROLL CURSOR FOR
    WITH tree AS MATERIALIZED (SELECT o.id, o.keys FROM ${organizationsReachedBy(treeKey)} WHERE ${seesOrganization(sight)}),
    place AS (
      SELECT keys FROM tree
      UNION ALL
      SELECT ${SPACE_KEYS} FROM tree o, LATERAL (SELECT id FROM spaces WHERE organization_id = o.id OFFSET 0) s
      WHERE ${seesSpace(sight)}
    ),
    scope AS MATERIALIZED (
      SELECT key, bool_or(${holdsOn(sight, "users:read", raw("place.keys"))}) AS readable
      FROM place, unnest(place.keys) key GROUP BY key
    ),
    reaching AS (
      SELECT DISTINCT ON (g.id) g.* FROM scope, LATERAL ${heldFrom(raw("SELECT * FROM grants WHERE keys && ARRAY[scope.key]"))}
      WHERE ${LIVE} AND (scope.readable OR g.user_id = ${sight.userId}::text)
    ),
    seen_group AS MATERIALIZED (
      SELECT p.id FROM (SELECT DISTINCT group_id FROM reaching) held,
        LATERAL (SELECT * FROM groups WHERE id = held.group_id OFFSET 0) p
      WHERE ${seesGroup(sight)}
    )
    SELECT g.user_id AS "userId", u.user_name AS "userName", u.origin, g.role_id AS "roleId", r.name AS "roleName",
      g.qualifier, g.tags, g.is_primary AS "primary", g.expires_at AS "expiresAt",
      o.name AS "organizationName", s.name AS "spaceName", coalesce(g.space_id, o.id) AS "targetId",
      coalesce(o.keys && ${treeKey}, false) AS "insideTree", g.group_id IS NOT NULL AS "throughGroup",
      CASE WHEN g.group_id IN (SELECT id FROM seen_group) THEN (
        SELECT json_build_object('id', p.id, 'name', p.name,
          'organizationName', (SELECT name FROM organizations WHERE id = p.organization_id))
        FROM groups p WHERE p.id = g.group_id) END AS "group"
    FROM reaching g
    JOIN LATERAL (SELECT * FROM users WHERE id = g.user_id AND active OFFSET 0) u ON true
    JOIN LATERAL (SELECT * FROM roles WHERE id = g.role_id OFFSET 0) r ON true
    LEFT JOIN LATERAL (
      SELECT * FROM (SELECT * FROM organizations WHERE id = g.organization_id OFFSET 0) o WHERE ${seesOrganization(sight)}
    ) o ON true
    LEFT JOIN LATERAL (SELECT * FROM spaces WHERE id = g.space_id OFFSET 0) s ON true
    ORDER BY u.sort_key, g.user_id, r.sort_key, g.role_id, o.sort_key, s.sort_key, g.keys, g.group_id NULLS FIRST`);
  for (;;) {
    const grants = await tx.query<ReportedGrant>(sql`FETCH ${raw(String(BATCH_SIZE))} FROM access_report`);
    yield grants;
    if (grants.length < BATCH_SIZE) return;
  }
}
