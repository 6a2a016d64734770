import sql, { empty, raw } from "sql-template-tag";
import { onlyRow, type Queryable } from "../connection/database.js";
import { WAL_POSITION, type WalPosition } from "../connection/standbys/position.js";
import { isAfter, isKeptSince, type Snapshot } from "../recent-writes.js";

/** How far the database had come when it was probed. */
export interface Position {
  readonly snapshot: Snapshot;
  /** It differs once the data may have changed unnoted. Null while that is so. */
  readonly history: string | null;
}

export interface News extends Position {
  /** The database's clock, in milliseconds. */
  readonly now: number;
  /** The keys of what has changed. Null if that may be anything. */
  readonly changed: readonly string[] | null;
  /** What a standby must have replayed, if that was asked for. */
  readonly wal?: WalPosition;
}

const EVERYTHING = "*";
const MOST_KEYS = 50_000;

const WATCHED = [
  "organizations",
  "spaces",
  "roles",
  "users",
  "merged_users",
  "api_keys",
  "grants",
  "memberships",
  "settings",
];

const TRIGGERS_PER_TABLE = 4;
const NOTING_TRIGGERS = `pg_trigger WHERE tgrelid = ANY (ARRAY[${WATCHED.map((table) => `'${table}'::regclass`).join()}]::oid[])
  AND tgname > 'note_' AND tgname < 'note_z'`;

/**
 * A failover or a restore of the files is another start of the server. A crash resets its statistics. A restore from a dump
 * makes the database anew, or else the triggers, or else turns those off and on.
 */
const HISTORY = raw(`(
  SELECT concat_ws(' ', pg_postmaster_start_time(), pg_stat_get_bgwriter_stat_reset_time(),
    (SELECT oid FROM pg_database WHERE datname = current_database()), sum(xmin::text::bigint))
  FROM ${NOTING_TRIGGERS} AND tgenabled = 'A' HAVING count(*) = ${WATCHED.length * TRIGGERS_PER_TABLE})`);

/** The statements that turn the triggers back on for every session. To turn them off and on leaves them on for most. */
export async function triggerRepairs(db: Queryable): Promise<string[]> {
  const rows = await db.query<{ repair: string }>(sql`
    SELECT format('ALTER TABLE %s ENABLE ALWAYS TRIGGER %I', tgrelid::regclass, tgname) AS repair
    FROM ${raw(NOTING_TRIGGERS)} AND tgenabled <> 'A'`);
  return rows.map(({ repair }) => repair);
}

/** Asks what has changed since a position. */
export async function probe(db: Queryable, since: Position | null, { withWal = false } = {}): Promise<News> {
  const snapshot = since?.snapshot ?? null;
  const news = await onlyRow<News>(
    db,
    sql`SELECT pg_current_snapshot() AS snapshot, ${HISTORY} AS history,
      floor(date_part('epoch', statement_timestamp()) * 1000) AS now,
      CASE WHEN ${isKeptSince(snapshot)} THEN
        ARRAY(SELECT unnest(keys) FROM changed_keys WHERE ${isAfter(snapshot)} LIMIT ${raw(String(MOST_KEYS))})
      END AS changed ${withWal ? sql`, ${WAL_POSITION} AS wal` : empty}`,
  );
  const { history, changed } = news;
  const isWhole = history !== null && history === since?.history && changed !== null && changed.length < MOST_KEYS;
  return isWhole && !changed.includes(EVERYTHING) ? news : { ...news, changed: null };
}

/** Has every instance forget all that it knows once this transaction commits, which spares the triggers their work. */
export async function noteEverythingChanged(db: Queryable): Promise<void> {
  await db.query(sql`
    INSERT INTO changed_keys (keys) SELECT ARRAY[${EVERYTHING}::text] FROM set_config('rolegraph.changes_everything', 'on', true)`);
}
