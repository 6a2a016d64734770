import { setTimeout as sleep } from "node:timers/promises";
import { unavailable } from "../../model/errors.js";
import { Turns } from "../../model/turns.js";
import type { Database, Transaction } from "../connection/database.js";
import { isLockTimeout, isLostRace, mayComeOfRace } from "../connection/failures.js";
import { pruneRecentWrites } from "../recent-writes.js";
import { Claims } from "./claims.js";
import { awaitClaims, claimEverything, currentSnapshot, settleClaims } from "./locks.js";

/** Reads, and gives the step that stores. Both may run several times, and only the last run counts. */
export type Work<Result> = (tx: Transaction) => Promise<() => Promise<Result>>;

/** After so many lost races a write runs alone, so each one ends. */
const RACES_BEFORE_ALONE = 5;
const MOST_RACES = 8;
/** A failure that a race could explain is believed once it has come this often. */
const FAILURES_TO_BELIEVE = 2;
/**
 * A write that waits longer for a lock gives up its connection, which another tenant's may need. It then joins the few that
 * may wait for good or, if those are enough already, pauses and tries again.
 */
const PATIENCE_MS = 20;
const LONGEST_PAUSE_MS = 1000;
const WRITES_BETWEEN_PRUNINGS = 500;

/** Rolls back an attempt that has turned out to change what every write stands on. */
class MustRunAlone extends Error {}

interface Attempt {
  readonly claims: Claims;
  readonly keep: boolean;
  isFirst: boolean;
  isStoring: boolean;
}

/**
 * Runs writes side by side, with the result of running them in the order of their commits. The first attempt decides on a
 * snapshot and locks nothing until it commits. If it loses a race, the next waits for the locks of its claims and then
 * decides again.
 */
export class Writer {
  /** How many writes run at once. The rest of the pool is left to readers. */
  readonly width: number;
  private readonly running: Turns;
  private readonly waiting: Turns;
  private writes = 0;

  constructor(private readonly database: Database) {
    this.width = Math.round(database.poolSize * 0.6);
    this.running = new Turns(this.width);
    this.waiting = new Turns(Math.ceil(this.width / 3));
  }

  /** With `keep` false, whatever it did is rolled back. With `alone`, no other write runs meanwhile. */
  async run<Result>(work: Work<Result>, { keep = true, alone = false } = {}): Promise<Result> {
    const attempt: Attempt = { claims: new Claims(), keep, isFirst: true, isStoring: false };
    for (let races = 0, failures = 0, waits = 0; races < MOST_RACES; attempt.isFirst = attempt.isStoring = false) {
      const isAlone = alone || (keep && (attempt.claims.isGlobal || races >= RACES_BEFORE_ALONE));
      const isPatient = waits > 0 && this.waiting.isFree("");
      try {
        if (isAlone) return await this.patiently(() => this.alone(work, keep));
        if (isPatient) return await this.patiently(() => this.beside(work, attempt, 0));
        if (waits > 0) await sleep(Math.min(LONGEST_PAUSE_MS, PATIENCE_MS * 2 ** waits) * (1 - Math.random() / 2));
        return await this.running.take("", () => this.beside(work, attempt, PATIENCE_MS));
      } catch (error) {
        if (error instanceof MustRunAlone) continue;
        if (isLockTimeout(error) && !isAlone && !isPatient) waits++;
        else if (isLostRace(error)) races++;
        else if (!attempt.isStoring || !mayComeOfRace(error) || ++failures === FAILURES_TO_BELIEVE) throw error;
      }
    }
    throw unavailable(
      "The database kept asking for this change to be tried again. Nothing was changed. Try again shortly.",
    );
  }

  private patiently<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.waiting.take("", () => this.running.take("", work));
  }

  private alone<Result>(work: Work<Result>, keep: boolean): Promise<Result> {
    async function run(tx: Transaction): Promise<Result> {
      tx.later(claimEverything(tx));
      return (await work(tx))();
    }
    return this.database.write(run, { keep });
  }

  private beside<Result>(work: Work<Result>, attempt: Attempt, patienceMs: number): Promise<Result> {
    const { claims, keep, isFirst } = attempt;
    return this.database.writeBeside(claims, keep, async (tx, beginWriting) => {
      if (!isFirst) beginWriting(patienceMs, () => awaitClaims(tx, claims));
      const [since, store] = await Promise.all([currentSnapshot(tx), work(tx)]);
      if (isFirst) beginWriting(patienceMs);
      attempt.isStoring = true;
      const result = await store();
      if (!keep) return result;
      if (claims.isGlobal) throw new MustRunAlone();
      if (this.writes++ % WRITES_BETWEEN_PRUNINGS === 0) tx.later(pruneRecentWrites(tx));
      tx.later(settleClaims(tx, claims, since));
      return result;
    });
  }
}
