import type { EventDraft } from "../../model/audit.js";
import type { Settings } from "../../model/records.js";
import { requireWritable } from "../../policy/authority.js";
import type { Caller } from "../../sign-in/signed-in.js";
import { appendEvents } from "../../store/audit.js";
import type { Transaction } from "../../store/connection/database.js";
import { storedSettings } from "../../store/settings.js";
import type { Session } from "./session.js";

/** One write in progress. No other runs meanwhile, so what it reads stays true until it commits. */
export class Change {
  /** Stays false while all that was recorded is other people's grants. */
  mayConcernCaller = false;
  private events: EventDraft[] = [];

  constructor(
    readonly db: Transaction,
    /** As looked up inside the transaction, before anything changed. */
    readonly caller: Caller,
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
export async function write<Result>(session: Session, work: (change: Change) => Promise<Result>): Promise<Result> {
  requireWritable(session.caller);
  const { directory, rehearsing } = session;
  const { change, result } = await directory.database.write(
    async (tx) => {
      const [caller, settings] = await Promise.all([session.identify(tx), storedSettings(tx)]);
      const change = new Change(tx, caller, settings, settings.now);
      const result = await work(change);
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
