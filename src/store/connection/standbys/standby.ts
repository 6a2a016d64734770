import { setTimeout as sleep } from "node:timers/promises";
import type { Sql } from "sql-template-tag";
import { messageOf } from "../../../model/errors.js";
import type { Queryable } from "../database.js";
import type { Router } from "../router.js";
import { divergence, hasReplayed, isBefore, type WalPosition, type Progress } from "./position.js";
import { StandbyPool, type PoolOptions } from "./standby-pool.js";

const EXAMINE_EVERY_MS = 1000;
/** A clock that runs ahead ends grants early. */
const MAX_CLOCK_LEAD_SECONDS = 1;

/** What a standby is held against. */
export interface Primary {
  /** As of some moment after the call. */
  position(): Promise<WalPosition>;
  flushSoon(): Promise<unknown>;
  warn(message: string): void;
}

/** The standby gave no answer, so the primary must. Its cause, if it has one, may be the standby's fault. */
export class NotServed extends Error {}

/**
 * One standby. Each read proves for itself that it is fresh. Being in use only spares requests the attempts that would
 * fail, so a standby is tried again in the background, where nobody waits for it.
 */
export class Standby {
  private state: "untried" | "in use" | "resting" = "untried";
  private readonly pool: StandbyPool;
  /** Apart, so that a busy standby is not taken for a silent one. */
  private readonly examinations: StandbyPool;
  private readonly closing = new AbortController();

  constructor(
    private readonly name: string,
    private readonly router: Router,
    private readonly primary: Primary,
    options: PoolOptions,
  ) {
    this.pool = new StandbyPool(router, options);
    this.examinations = new StandbyPool(router, { ...options, poolSize: 1 });
    void this.watch();
  }

  get isInUse(): boolean {
    return this.state === "in use";
  }

  /** Gives `work` nothing that is older than the position. It fails with `NotServed`, or with the work's own error. */
  async read<Result>(
    position: WalPosition,
    work: (db: Queryable) => Promise<Result>,
    asSnapshot: boolean,
  ): Promise<Result> {
    const visit = await this.pool.visit(position, { asSnapshot }).catch(notServed);
    const admitted = visit.progress.then((progress) => this.admit(progress, position));
    admitted.catch(() => undefined);
    try {
      return await work({
        query: <Row>(statement: Sql) =>
          Promise.all([visit.query<Row>(statement), admitted]).then(([rows]) => rows, notServed),
      });
    } finally {
      visit.end();
    }
  }

  rest(reason: string): void {
    if (this.state === "resting" || this.closing.signal.aborted) return;
    this.state = "resting";
    this.primary.warn(`${this.name} serves no reads for now: ${reason.replace(/\.$/, "")}.`);
  }

  close(): void {
    this.closing.abort();
    this.router.close();
    this.pool.close();
    this.examinations.close();
  }

  private async admit(progress: Progress, position: WalPosition): Promise<void> {
    // To a standby whose clock is behind, a grant that has expired is still live.
    if (!hasReplayed(progress, position) || progress.clock < position.clock) throw new NotServed();
    if (await divergence(progress, position, () => this.primary.position())) throw new NotServed();
  }

  private async watch(): Promise<void> {
    const { signal } = this.closing;
    let isReached = false;
    while (!signal.aborted) {
      try {
        const earlier = await this.primary.position();
        await sleep(EXAMINE_EVERY_MS, undefined, { signal, ref: false });
        const progress = await this.askProgress(earlier, isReached);
        isReached = progress !== null;
        if (progress) await this.examine(progress, earlier);
      } catch {
        // Without the primary there is nothing to judge by, and no read either.
        await sleep(EXAMINE_EVERY_MS, undefined, { ref: false });
      }
    }
  }

  private async askProgress(position: WalPosition, isReached: boolean): Promise<Progress | null> {
    try {
      if (!isReached) await this.router.find(() => Promise.resolve());
      const visit = await this.examinations.visit(position);
      visit.end();
      return await visit.progress;
    } catch (error) {
      this.rest(messageOf(error));
      this.pool.disconnect();
      return null;
    }
  }

  /** A standby is of use if it has what the primary had a moment `earlier`. */
  private async examine(progress: Progress, earlier: WalPosition): Promise<void> {
    const now = await this.primary.position();
    const diverged = await divergence(progress, now, () => Promise.resolve(now));
    if (diverged) this.rest(diverged);
    else if (progress.clock < earlier.clock || progress.clock > now.clock + MAX_CLOCK_LEAD_SECONDS) {
      this.rest("its clock is more than a second from the primary's");
    } else if (hasReplayed(progress, earlier)) this.state = "in use";
    // Only flushed WAL is sent, and an idle primary may hold back the last of it for good.
    else if (isBefore(now.flushed, earlier.inserted)) await this.primary.flushSoon();
    else this.rest("it is more than a second behind the primary");
  }
}

function notServed(cause: unknown): never {
  throw cause instanceof NotServed ? cause : new NotServed(undefined, { cause });
}
