import type { EventDraft } from "../../model/audit.js";
import { enforce } from "../../model/errors.js";
import type { Settings } from "../../model/records.js";
import { refusalToWrite } from "../../policy/keys.js";
import type { SignedIn } from "../../sign-in/signed-in.js";
import { appendEvents } from "../../store/audit.js";
import type { Transaction } from "../../store/connection/database.js";
import { storedSettings } from "../../store/settings.js";
import type { Reader } from "./lookups.js";
import type { Session } from "./session.js";

/** What a use case decides by. It can only read. */
export interface Situation extends Reader {
  readonly settings: Settings;
  readonly now: Date;
}

/** Gathers the facts and asks the policy. If that allows the change, it gives the step that stores it. */
export type Decide<Result> = (situation: Situation) => Promise<Store<Result>> | Store<Result>;
export type Store<Result> = (change: Change) => Promise<Result> | Result;

/** One write in progress. No other runs meanwhile, so what it reads stays true until it commits. */
export class Change implements Situation {
  /** Stays false while all that was recorded is other people's grants. */
  mayConcernCaller = false;
  private events: EventDraft[] = [];

  constructor(
    readonly db: Transaction,
    /** As looked up inside the transaction, before anything changed. */
    readonly caller: SignedIn,
    readonly settings: Settings,
    readonly now: Date,
  ) {}

  /** Adds to the audit trail. A null stands for a step that changed nothing. */
  record(events: EventDraft | null | readonly (EventDraft | null)[]): void {
    for (const event of [events].flat()) {
      if (!event) continue;
      this.events.push(event);
      this.mayConcernCaller ||= !event.action.startsWith("grant.") || event.userId === this.caller.userId;
    }
  }

  /** Stores the events recorded so far. */
  async flush(): Promise<void> {
    const { events } = this;
    this.events = [];
    await appendEvents(this.db, events, this.caller.userId, this.now);
  }
}

/** Runs a use case that changes something: whole, with its audit events, or not at all. */
export async function write<Result>(session: Session, decide: Decide<Result>): Promise<Result> {
  enforce(refusalToWrite(session.caller));
  const { directory, rehearsing } = session;
  const { change, result } = await directory.database.write(
    async (tx) => {
      const [caller, settings] = await Promise.all([session.identify(tx), storedSettings(tx)]);
      const change = new Change(tx, caller, settings, settings.now);
      const store = await decide(change);
      const result = await store(change);
      // Event ids come from a sequence, which a rollback does not rewind.
      if (!rehearsing) tx.later(change.flush());
      return { change, result };
    },
    { keep: !rehearsing },
  );
  if (!rehearsing) {
    // A caller who just revoked their own key still gets the result. Any further write of theirs is refused above.
    session.caller = change.mayConcernCaller ? await session.identify().catch(() => session.caller) : change.caller;
  }
  session.forget();
  return result;
}
