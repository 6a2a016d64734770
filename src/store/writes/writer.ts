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
/** A write that waits longer for a lock makes room, and goes on waiting among the few that may. */
const PATIENCE_MS = 250;
const WRITES_BETWEEN_PRUNINGS = 500;

/** Rolls back an attempt that has turned out to change what every write stands on. */
class MustRunAlone extends Error {}

interface Attempt {
  readonly claims: Claims;
  readonly keep: boolean;
  isFirst: boolean;
  isPatient: boolean;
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
    this.width = Math.max(1, Math.floor(database.poolSize * 0.6));
    this.running = new Turns(this.width);
    this.waiting = new Turns(Math.ceil(this.width / 3));
  }

  /** With `keep` false, whatever it did is rolled back. With `alone`, no other write runs meanwhile. */
  async run<Result>(work: Work<Result>, { keep = true, alone = false } = {}): Promise<Result> {
    const attempt: Attempt = { claims: new Claims(), keep, isFirst: true, isPatient: false, isStoring: false };
    for (let races = 0, failures = 0; races < MOST_RACES; attempt.isFirst = attempt.isStoring = false) {
      try {
        if (alone || (keep && (attempt.claims.isGlobal || races >= RACES_BEFORE_ALONE))) {
          return await this.alone(work, keep);
        }
        return await this.inTurn(attempt.isPatient, () => this.beside(work, attempt));
      } catch (error) {
        if (error instanceof MustRunAlone) continue;
        if (isLockTimeout(error) && !attempt.isPatient) attempt.isPatient = true;
        else if (isLostRace(error)) races++;
        else if (!attempt.isStoring || !mayComeOfRace(error) || ++failures === FAILURES_TO_BELIEVE) throw error;
      }
    }
    throw unavailable(
      "The database kept asking for this change to be tried again. Nothing was changed. Try again shortly.",
    );
  }

  private alone<Result>(work: Work<Result>, keep: boolean): Promise<Result> {
    async function run(tx: Transaction): Promise<Result> {
      tx.later(claimEverything(tx));
      return (await work(tx))();
    }
    return this.inTurn(true, () => this.database.write(run, { keep }));
  }

  private inTurn<Result>(isPatient: boolean, work: () => Promise<Result>): Promise<Result> {
    const run = (): Promise<Result> => this.running.take("", work);
    return isPatient ? this.waiting.take("", run) : run();
  }

  private beside<Result>(work: Work<Result>, attempt: Attempt): Promise<Result> {
    const { claims, keep, isFirst, isPatient } = attempt;
    return this.database.writeBeside(claims, keep, async (tx, beginWriting) => {
      const patienceMs = isPatient ? 0 : PATIENCE_MS;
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
