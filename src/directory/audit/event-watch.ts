import { setTimeout as sleep } from "node:timers/promises";
import { latestEventId } from "../../store/audit.js";
import type { Queryable } from "../../store/connection/database.js";

const POLL_INTERVAL_MS = 100;
/** Keys and grants expire without an event, so a waiter is woken this often to look itself up again. */
const MAX_WAIT_MS = 1000;

/**
 * Tells subscribers when any instance has committed an event. One poll serves them all, and none runs without them.
 * Unlike LISTEN it keeps no state on a connection, so it works through a pooler and needs no care after a fault.
 */
export class EventWatch {
  private latest = 0n;
  private poll: Promise<void> | null = null;

  constructor(private readonly db: Queryable) {}

  /** The id of the latest event, once it is beyond this one or a moment has passed. */
  async waitBeyond(id: bigint, signal: AbortSignal): Promise<bigint> {
    const deadline = Date.now() + MAX_WAIT_MS;
    while (this.latest <= id && Date.now() < deadline && !signal.aborted) await (this.poll ??= this.pollOnce());
    return this.latest;
  }

  private async pollOnce(): Promise<void> {
    await sleep(POLL_INTERVAL_MS);
    // While the database is away there is nothing new; the waiters' own look-ups report the fault.
    this.latest = await latestEventId(this.db).catch(() => this.latest);
    this.poll = null;
  }
}
