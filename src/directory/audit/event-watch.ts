import { setTimeout as sleep } from "node:timers/promises";
import { endOfTrail, type TrailEnd } from "../../store/audit.js";
import type { Queryable } from "../../store/connection/database.js";
import { sharedCall } from "../../store/connection/shared-batch.js";

const POLL_INTERVAL_MS = 100;
/** Keys and grants expire without an event, so a waiter is woken this often to look itself up again. */
const MAX_WAIT_MS = 1000;

/**
 * Tells readers how far the audit trail has no gaps that may yet fill. One poll serves all subscribers, and none runs
 * without them. Unlike LISTEN it keeps no state on a connection, so it works through a pooler and needs no care after a fault.
 */
export class EventWatch {
  private readonly ask: () => Promise<TrailEnd>;
  private settled = 0n;
  private poll: Promise<void> | null = null;

  constructor(db: Queryable) {
    this.ask = sharedCall(() => endOfTrail(db));
  }

  /** The end as of now. It waits a moment for the commits under way, so that a caller finds their own last write. */
  async end(): Promise<TrailEnd> {
    let end = await this.ask();
    const { latest } = end;
    for (let pause = 1; end.settled < latest && pause < MAX_WAIT_MS; pause *= 2) {
      await sleep(pause);
      end = await this.ask();
    }
    return end;
  }

  /** The id up to which the trail is settled, once it is beyond this one or a moment has passed. */
  async waitBeyond(id: bigint, signal: AbortSignal): Promise<bigint> {
    const deadline = Date.now() + MAX_WAIT_MS;
    while (this.settled <= id && Date.now() < deadline && !signal.aborted) await (this.poll ??= this.pollOnce());
    return this.settled;
  }

  private async pollOnce(): Promise<void> {
    await sleep(POLL_INTERVAL_MS);
    // While the database is away there is nothing new; the waiters' own look-ups report the fault.
    this.settled = (await this.ask().catch(() => null))?.settled ?? this.settled;
    this.poll = null;
  }
}
