import sql, { raw, type Sql } from "sql-template-tag";
import type { Qualifier } from "../model/records.js";
import { UNEXPIRED } from "./api-keys.js";
import type { Queryable } from "./connection/database.js";
import { LIVE } from "./reach.js";

/** How a credential finds its user. */
export interface CallerLookup {
  readonly by: "secretHash" | "keyId" | "subject";
  readonly value: string;
}

type HeldRow = readonly [
  roleId: string,
  qualifier: Qualifier,
  organizationId: string | null,
  spaceId: string | null,
  tags: readonly string[],
  keys: readonly string[],
  expiresAt: string | null,
  /** Null for a built-in role, whose permissions the code knows. */
  permissions: readonly string[] | null,
];

export interface CallerRow {
  readonly value: string;
  readonly userId: string;
  readonly homeId: string | null;
  readonly active: boolean;
  readonly keyId: string | null;
  readonly keyParentId: string | null;
  readonly keyReadOnly: boolean | null;
  readonly keyExpiresAt: Date | null;
  readonly grants: readonly HeldRow[];
}

const USER_AND_GRANTS = sql`
  u.id AS "userId", u.organization_id AS "homeId", u.active,
  array_to_json(ARRAY(
    SELECT json_build_array(g.role_id, g.qualifier, g.organization_id, g.space_id, g.tags, g.keys, g.expires_at,
      (SELECT permissions FROM roles WHERE id = g.role_id AND NOT is_fixed))
    FROM grants g WHERE g.user_id = u.id AND ${LIVE})) AS grants`;

function byKey(column: Sql, values: readonly string[]): Sql {
  return sql`
    SELECT ${column} AS value, k.id AS "keyId", k.parent_id AS "keyParentId", k.read_only AS "keyReadOnly",
      k.expires_at AS "keyExpiresAt", ${USER_AND_GRANTS}
    FROM api_keys k, LATERAL (SELECT * FROM users WHERE id = k.user_id OFFSET 0) u
    WHERE ${column} = ANY (${values}::text[]) AND ${UNEXPIRED}`;
}

/** For each value that finds a live key or a bound user: who that is, and all that they hold. */
export function findCallers(db: Queryable, by: CallerLookup["by"], values: readonly string[]): Promise<CallerRow[]> {
  if (by !== "subject") return db.query(byKey(raw(by === "keyId" ? "k.id" : "k.secret_hash"), values));
  return db.query(sql`
    SELECT u.subject AS value, NULL AS "keyId", NULL AS "keyParentId", NULL AS "keyReadOnly", NULL AS "keyExpiresAt",
      ${USER_AND_GRANTS}
    FROM users u WHERE u.subject = ANY (${values}::text[])`);
}
