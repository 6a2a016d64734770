import sql, { raw, type Sql } from "sql-template-tag";
import { onlyRow, type Queryable } from "../connection/database.js";
import { GLOBAL_KEY } from "../reach.js";
import { isAfter, isKeptSince, type Snapshot } from "../recent-writes.js";
import type { Claims } from "./claims.js";

/** PostgreSQL has room for a few thousand locks in all. Any write may take so many, and one at a time half of them. */
const MOST_LOCKS = raw("256");
const HALF_OF_ALL_LOCKS = raw(
  "current_setting('max_locks_per_transaction')::int * current_setting('max_connections')::int / 2",
);

/** Advisory locks belong to the whole database, which may hold several directories. */
function lockOf(key: Sql): Sql {
  return sql`hashtextextended(current_schema() || ' ' || ${key}, 0)`;
}

/** A query for each claimed `key`, with those of the scopes above its organizations, and whether it `is_exclusive`. */
function claimed({ all, exclusive }: Claims): Sql {
  const organizationIds = [...all].flatMap((key) => (key.startsWith("tree:") ? key.slice("tree:".length) : []));
  return sql`
    SELECT key, bool_or(is_exclusive) AS is_exclusive FROM (
      SELECT unnest(${[...exclusive]}::text[]) COLLATE "C", true
      UNION ALL SELECT unnest(${[...all]}::text[]), false
      UNION ALL SELECT unnest(keys), false FROM organizations WHERE id = ANY (${organizationIds}::text[])
    ) each (key, is_exclusive)
    WHERE NOT (starts_with(key, 'base:') OR starts_with(key, 'subs:')) GROUP BY key`;
}

/** The locks of the first of `claim`. Every write takes them in this order, so none waits for another in a circle. */
function locks(most: Sql): Sql {
  return sql`(
    SELECT ${lockOf(raw("key"))} AS lock, is_exclusive FROM claim
    ORDER BY NOT starts_with(key, 'tree:'), key LIMIT ${most}) locks`;
}

export async function currentSnapshot(db: Queryable): Promise<Snapshot> {
  return (await onlyRow<{ snapshot: Snapshot }>(db, sql`SELECT pg_current_snapshot() AS snapshot`)).snapshot;
}

/** Holds these claims until the transaction ends, so that the write does not lose another race over them. */
export async function awaitClaims(db: Queryable, claims: Claims): Promise<void> {
  const room = sql`CASE WHEN (SELECT count(*) FROM claim) <= ${MOST_LOCKS} THEN ${MOST_LOCKS}
    ELSE (SELECT ${HALF_OF_ALL_LOCKS} FROM pg_advisory_xact_lock(hashtextextended('rolegraph: many locks', 0))) END`;
  await db.query(sql`
    WITH claim AS (${claimed(claims)})
    SELECT count(CASE WHEN is_exclusive THEN pg_advisory_xact_lock(lock) ELSE pg_advisory_xact_lock_shared(lock) END)
    FROM ${locks(room)}`);
}

/**
 * To be sent just before COMMIT. It fails with a serialization failure if a write with a clashing claim has committed since
 * the snapshot, or is about to. The locks keep two such writes from passing at once. A write with more claims than locks
 * commits alone instead.
 */
export async function settleClaims(db: Queryable, claims: Claims, since: Snapshot): Promise<void> {
  const commits = lockOf(raw("'commits'"));
  const mine = (column: Sql): Sql => sql`SELECT unnest(${column}) FROM write_claims WHERE xid = pg_current_xact_id()`;
  // Two statements, since the second must see all that committed before the first had its locks.
  await Promise.all([
    db.query(sql`
      WITH claim AS (${claimed(claims)}), noted AS (
        INSERT INTO write_claims (keys, exclusive)
        SELECT array_agg(key), coalesce(array_agg(key) FILTER (WHERE is_exclusive), '{}') FROM claim
        RETURNING cardinality(keys) AS count)
      SELECT CASE WHEN count > ${MOST_LOCKS} THEN pg_advisory_xact_lock(${commits}) ELSE pg_advisory_xact_lock_shared(${commits}) END, (
        SELECT lose_race() FROM ${locks(MOST_LOCKS)}
        WHERE NOT CASE WHEN is_exclusive THEN pg_try_advisory_xact_lock(lock) ELSE pg_try_advisory_xact_lock_shared(lock) END)
      FROM noted`),
    db.query(sql`
      SELECT lose_race() WHERE NOT ${isKeptSince(since)} OR EXISTS (
        SELECT FROM write_claims other WHERE ${isAfter(since)} AND xid <> pg_current_xact_id() AND (
          EXISTS (SELECT FROM unnest(other.exclusive) key WHERE key IN (${mine(raw("keys"))}) IS TRUE)
          OR EXISTS (SELECT FROM unnest(other.keys) key WHERE key IN (${mine(raw("exclusive"))}) IS TRUE)))`),
  ]);
}

/** For a write that ran alone: those that decided before it must decide again. */
export async function claimEverything(db: Queryable): Promise<void> {
  await db.query(sql`INSERT INTO write_claims (keys, exclusive) VALUES (${[GLOBAL_KEY]}, ${[GLOBAL_KEY]})`);
}
