import sql, { raw, type Sql } from "sql-template-tag";
import type { Queryable } from "./connection/database.js";

/*
 * `changed_keys` and `write_claims` say what recent transactions did. Commits finish in any order, so a place in them is
 * no number but a snapshot of PostgreSQL's: the set of transactions that had committed.
 */

/** The text of a `pg_snapshot`. */
export type Snapshot = string;

/** How many transactions back the rows are kept, from the oldest that is still running. */
const KEPT = raw("50000");

const NOW = raw("pg_current_snapshot()");

function oldestIn(snapshot: Sql): Sql {
  return sql`pg_snapshot_xmin(${snapshot})::text::bigint`;
}

/** The row's transaction had not committed at that snapshot. A restore may bring rows of transactions yet to come. */
export function isAfter(since: Snapshot | null): Sql {
  return sql`(xid >= pg_snapshot_xmax(${since}::pg_snapshot) AND xid < pg_snapshot_xmax(${NOW})
    OR xid = ANY (ARRAY(SELECT pg_snapshot_xip(${since}::pg_snapshot))))`;
}

/** Every row after that snapshot is still there. */
export function isKeptSince(since: Snapshot | null): Sql {
  const then = sql`${since}::pg_snapshot`;
  return sql`((${oldestIn(NOW)} - ${oldestIn(then)} BETWEEN 0 AND ${KEPT}) IS TRUE)`;
}

export async function pruneRecentWrites(db: Queryable): Promise<void> {
  const prune = (table: Sql): Sql => sql`
    DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE xid < (SELECT greatest(${oldestIn(NOW)} - ${KEPT}, 0)::text::xid8)
      LIMIT 10000 FOR UPDATE SKIP LOCKED))`;
  await db.query(sql`WITH keys AS (${prune(raw("changed_keys"))}) ${prune(raw("write_claims"))}`);
}
