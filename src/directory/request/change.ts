import type { EventDraft } from "../../model/audit.js";
import { applicationKeyOf } from "../../model/caller.js";
import { enforce } from "../../model/errors.js";
import { refusalToWrite } from "../../policy/keys.js";
import type { SignedIn } from "../../sign-in/signed-in.js";
import { appendEvents } from "../../store/audit.js";
import type { Transaction } from "../../store/connection/database.js";
import { noteEverythingChanged } from "../../store/memory/probe.js";
import { storedSettings, type StoredSettings } from "../../store/settings.js";
import type { Work } from "../../store/writes/writer.js";
import type { Reader } from "./lookups.js";
import type { Session } from "./session.js";

/** What a use case decides by. It can only read. */
export interface Situation extends Reader {
  readonly settings: StoredSettings;
  readonly now: Date;
}

/** Gathers the facts and asks the policy. If that allows the change, it gives the step that stores it. Both may run again. */
export type Decide<Result> = (situation: Situation) => Promise<Store<Result>> | Store<Result>;
export type Store<Result> = (change: Change) => Promise<Result> | Result;

/** One write in progress. It commits only if what it looked up, and what its events are about, has not changed meanwhile. */
export class Change implements Situation {
  /** Stays false while all that was recorded is other people's grants. */
  mayConcernCaller = false;
  private events: EventDraft[] = [];

  constructor(
    readonly db: Transaction,
    /** As looked up inside the transaction, before anything changed. */
    readonly caller: SignedIn,
    readonly settings: StoredSettings,
    readonly now: Date,
  ) {}

  /** Adds to the audit trail. A null stands for a step that changed nothing. */
  record(events: EventDraft | null | readonly (EventDraft | null)[]): void {
    for (const event of [events].flat()) {
      if (!event) continue;
      this.events.push(event);
      this.db.claims?.follow(event);
      this.mayConcernCaller ||= !event.action.startsWith("grant.") || event.userId === this.caller.userId;
    }
  }

  /** Stores the events recorded so far. */
  async flush(actorId = this.caller.userId): Promise<void> {
    const { events } = this;
    this.events = [];
    await appendEvents(
      this.db,
      events,
      {
        actorId,
        applicationKeyId: applicationKeyOf(this.caller)?.id ?? null,
        scimConnectionId: this.caller.connection?.id ?? null,
      },
      this.now,
    );
  }
}

async function situationIn(session: Session, tx: Transaction): Promise<Change> {
  const [caller, settings] = await Promise.all([session.identify(tx), storedSettings(tx)]);
  return new Change(tx, caller, settings, settings.now);
}

/** Runs work towards a change once it is the caller's turn. */
export function inTurn<Result>({ directory, caller }: Session, work: () => Promise<Result>): Promise<Result> {
  enforce(refusalToWrite(caller));
  return directory.admission.inTurnToWrite(caller, work);
}

function inSnapshot<Result>(
  session: Session,
  work: (situation: Situation) => Promise<Result> | Result,
): Promise<Result> {
  return session.directory.database.snapshot(async (tx) => work(await situationIn(session, tx)));
}

/** Judges a change, and stores nothing. */
export function judge<Result>(session: Session, work: (situation: Situation) => Promise<Result>): Promise<Result> {
  return inTurn(session, () => inSnapshot(session, work));
}

interface Written<Result> {
  readonly change: Change;
  readonly result: Result;
}

function workOf<Result>(session: Session, decide: Decide<Result>): Work<Written<Result>> {
  return async (tx) => {
    const change = await situationIn(session, tx);
    const store = await decide(change);
    return async () => {
      const result = await store(change);
      // Event ids come from a sequence, which a rollback does not rewind.
      if (!session.rehearsing) tx.later(change.flush());
      return { change, result };
    };
  };
}

/** Runs a use case that changes something: whole, with its audit events, or not at all. */
export async function write<Result>(session: Session, decide: Decide<Result>): Promise<Result> {
  const { directory, rehearsing } = session;
  const work = workOf(session, decide);
  return finish(session, await inTurn(session, () => directory.writer.run(work, { keep: !rehearsing })));
}

/** The same, for one that may change anything. No other write runs meanwhile. */
export async function writeAlone<Result>(session: Session, decide: Decide<Result>): Promise<Result> {
  const { directory, rehearsing } = session;
  const work: Work<Written<Result>> = (tx) => {
    tx.later(noteEverythingChanged(tx));
    return workOf(session, decide)(tx);
  };
  const written = await inTurn(session, async () => {
    // A refusal keeps nobody waiting.
    await inSnapshot(session, decide);
    return directory.writer.run(work, { keep: !rehearsing, alone: true });
  });
  return finish(session, written);
}

async function finish<Result>(session: Session, { change, result }: Written<Result>): Promise<Result> {
  if (!session.rehearsing) {
    // A caller who just revoked their own key still gets the result. Any further write of theirs is refused.
    session.caller = change.mayConcernCaller ? await session.identify().catch(() => session.caller) : change.caller;
  }
  session.forget();
  return result;
}
