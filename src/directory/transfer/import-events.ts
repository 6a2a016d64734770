import type { EventDraft } from "../../model/audit.js";
import { applicationKeyOf } from "../../model/caller.js";
import { addEvents } from "../../store/import/new-rows.js";
import type { Change } from "../request/change.js";

/** Does what `record` and `flush` do, at a lower cost for thousands of events. */
export function storeEvents(change: Change, events: readonly (EventDraft | null)[]): void {
  const { db, caller, now } = change;
  const author = {
    actorId: caller.userId,
    applicationKeyId: applicationKeyOf(caller)?.id ?? null,
    scimConnectionId: null,
  };
  const drafts = events.filter((event) => event !== null);
  change.mayConcernCaller = true;
  // What was recorded earlier comes first in the audit trail.
  db.later(change.flush());
  db.later(addEvents(db, drafts, author, now));
}
