import { parseEventCursor, type AuditEvent } from "../../model/audit.js";
import { enforce, invalidValue, Refusal } from "../../model/errors.js";
import { refusalToFollowChanges } from "../../policy/operators.js";
import type { Session } from "../request/session.js";
import { visibleEvents } from "./events.js";

const BATCH_SIZE = 100;
/** How far one statement looks, so that a long run of other tenants' events cannot make it time out. */
const MAX_SCAN = 10_000n;

/**
 * The events that the caller may see, each once and in the order of their ids, from a cursor or else from now.
 *
 * The audit table is the queue: a batch is read only when the one before was consumed, so a slow subscriber costs no
 * memory, and a fault of the database only pauses the flow. It throws when the caller loses the right or the credential.
 */
export async function followChanges(
  session: Session,
  after: string | null | undefined,
): Promise<AsyncIterableIterator<AuditEvent>> {
  enforce(refusalToFollowChanges(session.caller));
  const { latest, settled } = await session.directory.events.end();
  const start = after == null ? settled : BigInt(parseEventCursor(after));
  if (start > latest) {
    throw invalidValue(
      "after lies beyond the end of the audit trail. It is from another database, or a restore undid it.",
    );
  }
  const stop = new AbortController();
  const flow = eventsAfter(session, start, stop.signal);
  const iterator: AsyncIterableIterator<AuditEvent> = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => flow.next(),
    // A generator would put off its return until the next event; the signal wakes it now.
    return() {
      stop.abort();
      return flow.return(undefined);
    },
  };
  return iterator;
}

async function* eventsAfter(
  session: Session,
  start: bigint,
  signal: AbortSignal,
): AsyncGenerator<AuditEvent, undefined> {
  for (let position = start; ;) {
    const latest = await session.directory.events.waitBeyond(position, signal);
    if (signal.aborted) return;
    const upTo = latest < position + MAX_SCAN ? latest : position + MAX_SCAN;
    const events = await readAsOfNow(session, position, upTo);
    if (!events) {
      await session.directory.events.waitBeyond(latest, signal);
      continue;
    }
    for (const event of events) {
      session.renew();
      yield event;
    }
    const last = events[BATCH_SIZE - 1];
    if (upTo > position) position = last ? BigInt(last.id) : upTo;
  }
}

/** The caller is looked up after `upTo` was committed, so no event slips out after the one that took their right. */
async function readAsOfNow(session: Session, position: bigint, upTo: bigint): Promise<AuditEvent[] | null> {
  try {
    session.caller = await session.identify();
    enforce(refusalToFollowChanges(session.caller));
    if (upTo <= position) return [];
    session.keepToPrimary();
    return await visibleEvents(session, {}, { after: String(position), upTo, size: BATCH_SIZE });
  } catch (error) {
    if (error instanceof Refusal && error.code === "UNAVAILABLE") return null;
    throw error;
  }
}
