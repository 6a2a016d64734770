import sql from "sql-template-tag";
import type { Qualifier } from "../model/scope.js";
import type { Queryable } from "./database.js";
import { LIVE } from "./reach.js";

/** How a credential finds its user. */
export interface CallerLookup {
  readonly by: "secretHash" | "keyId" | "subject";
  readonly value: string;
}

export type HeldRow = readonly [
  roleId: string,
  qualifier: Qualifier,
  organizationId: string | null,
  spaceId: string | null,
  tags: readonly string[],
  keys: readonly string[],
  expiresAt: string | null,
];

export interface CallerRow {
  readonly index: number;
  readonly userId: string;
  readonly homeId: string | null;
  readonly active: boolean;
  readonly keyId: string | null;
  readonly keyReadOnly: boolean | null;
  readonly keyExpiresAt: Date | null;
  readonly grants: readonly HeldRow[] | null;
  /** The permissions of each role that they hold. */
  readonly permissions: Readonly<Record<string, readonly string[]>> | null;
}

/** For each look-up that finds a live key or a bound user: who that is, and all that they hold. */
export function findCallers(db: Queryable, lookups: readonly CallerLookup[]): Promise<CallerRow[]> {
  return db.query(sql`
    SELECT q.index::int - 1 AS index, u.id AS "userId", u.organization_id AS "homeId", u.active,
      k.id AS "keyId", k.read_only AS "keyReadOnly", k.expires_at AS "keyExpiresAt", held.grants,
      (SELECT json_object_agg(id, permissions) FROM roles WHERE id = ANY (held.role_ids)) AS permissions
    FROM unnest(${lookups.map(({ by }) => by)}::text[], ${lookups.map(({ value }) => value)}::text[])
      WITH ORDINALITY q (by, value, index)
    LEFT JOIN LATERAL (
      SELECT * FROM api_keys WHERE q.by = 'secretHash' AND secret_hash = q.value
      UNION ALL
      SELECT * FROM api_keys WHERE q.by = 'keyId' AND id = q.value
      OFFSET 0
    ) k ON k.expires_at IS NULL OR k.expires_at > statement_timestamp()
    JOIN LATERAL (
      SELECT id, organization_id, active FROM users WHERE id = k.user_id
      UNION ALL
      SELECT id, organization_id, active FROM users WHERE q.by = 'subject' AND subject = q.value
      OFFSET 0
    ) u ON true
    JOIN LATERAL (
      SELECT array_agg(g.role_id) AS role_ids, json_agg(json_build_array(
        g.role_id, g.qualifier, g.organization_id, g.space_id, g.tags, g.keys, g.expires_at)) AS grants
      FROM grants g WHERE g.user_id = u.id AND ${LIVE}
    ) held ON true`);
}
