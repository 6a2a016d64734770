import { setTimeout as sleep } from "node:timers/promises";
import { pg } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { runSql } from "../support/database.js";

const PATIENCE_MS = 50_000;

/** Waits for a condition to hold. */
export async function until(holds: () => unknown) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${holds.toString()}`);
    await sleep(50);
  }
}

export function untilReady({ url }: { url: string }) {
  return until(async () => (await fetch(`${url}/readyz`)).ok);
}

/** Waits until so many statements in this database are waiting for a lock. */
export function untilBlocked(databaseUrl: string, count = 1) {
  const blocked = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  return until(async () => (await runSql(databaseUrl, blocked)).length >= count);
}

/** Holds a lock until the function that it gives is called. */
export async function holdLock(databaseUrl: string, statement: string) {
  const client = new pg.Client(databaseUrl).on("error", () => undefined);
  await client.connect();
  onCleanup(() => client.end());
  await client.query(`BEGIN; ${statement}`);
  return () => client.end();
}

/** Makes every write wait before it begins, as a long import does. */
export function holdWriteLock(databaseUrl: string) {
  return holdLock(databaseUrl, "SELECT pg_advisory_xact_lock(7526339457)");
}

/** Stops the next write halfway: with its change made, and its audit events not yet stored. */
export function holdAuditTrail(databaseUrl: string) {
  return holdLock(databaseUrl, "LOCK audit_events IN SHARE MODE");
}
