import { eventCursor, parseEventCursor, type AuditEvent } from "../../model/audit.js";
import { parsePageSize, type Connection, type Page, type PageArgs } from "../../model/paging.js";
import { countEvents, readEvents, type EventFilter, type EventRange } from "../../store/audit.js";
import type { Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { withoutHiddenReferences } from "./event-references.js";

export interface AuditArgs extends EventFilter, PageArgs {
  readonly newestFirst?: boolean | null;
}

export async function visibleEvents(
  { db, caller }: Reader,
  filter: EventFilter,
  range: EventRange,
): Promise<AuditEvent[]> {
  return withoutHiddenReferences({ db, caller }, await readEvents(db, caller, filter, range));
}

export function listAuditEvents(session: Session, args: AuditArgs): Connection<AuditEvent> {
  // The end of the trail is found later than the probe, so a standby might lack the last events.
  session.keepToPrimary();
  const { db, caller, directory, limits } = session;
  const size = parsePageSize(args.first, limits);
  const after = args.after == null ? null : parseEventCursor(args.after);

  const range = { after, newestFirst: args.newestFirst ?? false, size: size + 1 };
  const name = JSON.stringify(args);
  // A cursor beyond a gap would skip the event that fills it.
  const settled = async (): Promise<bigint> =>
    (await session.remember("end of trail", () => directory.events.end())).settled;

  async function load(): Promise<Page<AuditEvent>> {
    const events = await session.loadRows(`events ${name}`, "", async () => [
      await visibleEvents({ db, caller }, args, { ...range, upTo: await settled() }),
    ]);
    const nodes = session.serve(events.slice(0, size));
    return { nodes, hasNextPage: events.length > size, cursorAt: (index) => eventCursor(nodes[index]?.id ?? "") };
  }

  let page: Promise<Page<AuditEvent>> | undefined;
  return {
    hasPreviousPage: after !== null,
    page: () => (page ??= load()),
    count: () =>
      session.load(`count events ${name}`, "", async () => [await countEvents(db, caller, args, await settled())]),
  };
}
