import sql, { raw, type Sql } from "sql-template-tag";

/** Where the primary stood at one moment. Places in the write-ahead log (WAL) and transaction ids are in decimal. */
export interface WalPosition {
  readonly history: string;
  readonly flushed: string;
  readonly inserted: string;
  /** Every transaction that had ended has a lower id. */
  readonly endedBelow: string;
  /** In seconds since 1970. */
  readonly clock: number;
}

/** Where a server that is named as a standby stands. */
export interface Progress {
  readonly history: string;
  /** Null unless it is in recovery. */
  readonly replayed: string | null;
  /** It has seen the end of every transaction with a lower id. */
  readonly settledBelow: string;
  readonly clock: number;
}

/** A standby whose clock is behind by no more than this waits for it, which beats being passed over for good. */
const CLOCK_WAIT = raw("interval '25 ms'");

/** Places in the WAL can be compared only within one cluster and timeline. */
function historyOn(timeline: Sql): Sql {
  return sql`format('cluster %s, database %s, timeline %s', (pg_control_system()).system_identifier,
    (SELECT oid FROM pg_database WHERE datname = current_database()), ${timeline})`;
}

const PRIMARY_TIMELINE = sql`('x' || left(pg_walfile_name(pg_current_wal_lsn()), 8))::bit(32)::bigint`;
/** An ordinary account learns it only from the control file, which takes up a new timeline by the next restartpoint. */
const STANDBY_TIMELINE = sql`greatest(
  (pg_control_checkpoint()).timeline_id, (pg_control_recovery()).min_recovery_end_timeline)`;

/** An expression that gives the primary's `WalPosition`. */
export const WAL_POSITION = sql`json_build_object(
  'history', ${historyOn(PRIMARY_TIMELINE)},
  'flushed', (pg_current_wal_flush_lsn() - '0/0')::text,
  'inserted', (pg_current_wal_insert_lsn() - '0/0')::text,
  'endedBelow', pg_snapshot_xmax(pg_current_snapshot())::text,
  'clock', date_part('epoch', statement_timestamp()))`;

/** Makes the primary flush its WAL within `wal_writer_delay`. It changes no data, and waits for no standby. */
export const FLUSH_SOON = sql`SELECT pg_current_xact_id()`;

/** Asks a standby for its `Progress`. */
export function progressTowards({ clock }: WalPosition): Sql {
  return sql`
    SELECT ${historyOn(STANDBY_TIMELINE)} AS history,
      CASE WHEN pg_is_in_recovery() THEN (pg_last_wal_replay_lsn() - '0/0')::text END AS replayed,
      pg_snapshot_xmin(pg_current_snapshot())::text AS "settledBelow",
      date_part('epoch', clock_timestamp()) AS clock
    FROM to_timestamp(${clock}) due,
      pg_sleep_until(CASE WHEN due < clock_timestamp() + ${CLOCK_WAIT} THEN due END)`;
}

/**
 * Whether it has every commit that the primary had. The flushed WAL lacks asynchronous commits. The inserted WAL has
 * them all, but may end in records that commit nothing, which the primary is in no hurry to send. So short of that end,
 * the transaction ids decide.
 */
export function hasReplayed({ replayed, settledBelow }: Progress, position: WalPosition): boolean {
  if (replayed === null || isBefore(replayed, position.flushed)) return false;
  return !isBefore(replayed, position.inserted) || !isBefore(settledBelow, position.endedBelow);
}

export function isBefore(one: string, other: string): boolean {
  return BigInt(one) < BigInt(other);
}

/**
 * Why this server is no copy of the primary, or null. A copied folder keeps its timeline, and the control file may name
 * one that the standby has left. So one that is past `position` must not be past where the primary is `now`.
 */
export async function divergence(
  { history, replayed }: Progress,
  position: WalPosition,
  now: () => Promise<WalPosition>,
): Promise<string | null> {
  if (replayed === null) return "it is no longer a standby";
  if (history !== position.history) return `it has ${history}, and the primary has ${position.history}`;
  if (!isBefore(position.inserted, replayed)) return null;
  const later = await now();
  const isOurs = later.history === history && !isBefore(later.inserted, replayed);
  return isOurs ? null : "it has replayed WAL that the primary never wrote";
}
