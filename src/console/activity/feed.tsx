import { Activity, Terminal, UserRound } from "lucide-react";
import { useState, type JSX } from "react";
import { EventsDocument, type FeedEventFragment, type PersonFragment } from "../generated/operations.js";
import { usePages } from "../reads.js";
import { Avatar, UserLink } from "../ui/labels.js";
import { PageHeader } from "../ui/page.js";
import { PersonPicker } from "../ui/pickers.js";
import { Empty, Notice, Paged } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { momentOf } from "../wording.js";
import { useLiveChanges } from "./live.js";
import { deedOf } from "./sentences.js";

export function ActivityPage(): JSX.Element {
  const { audits } = useViewer();
  return (
    <>
      <PageHeader title="Activity" about="Every change that you may audit, as it happens." />
      {audits ? (
        <Feed />
      ) : (
        <Notice>
          Reading the audit trail takes <code>audit:read</code>, which you hold nowhere.
        </Notice>
      )}
    </>
  );
}

export function Feed(filter: { organizationId?: string; userId?: string }): JSX.Element {
  const [actor, setActor] = useState<PersonFragment | null>(null);
  const pages = usePages(EventsDocument, { ...filter, actorId: actor?.id }, (data) => data.auditEvents);
  const liveness = useLiveChanges(pages.reload);
  return (
    <div className="card">
      <div className="toolbar">
        <span className={liveness === "Live" ? "badge good live" : "badge warning"} role="status">
          {liveness}
        </span>
        <PersonPicker label="Changed by" placeholder="Anyone" value={actor} onChange={setActor} />
      </div>
      <Paged pages={pages} empty={<Empty icon={Activity} title="No changes yet" />}>
        <ol className="rows events" aria-label="Changes, newest first">
          {pages.nodes.map((event) => (
            <Event key={event.id} event={event} />
          ))}
        </ol>
      </Paged>
    </div>
  );
}

function Event({ event }: { event: FeedEventFragment }): JSX.Element {
  const { actor, actorId, time } = event;
  return (
    <li>
      {actor ? <Avatar person={actor} /> : <span className="avatar">{actorId ? <UserRound /> : <Terminal />}</span>}
      <p>
        {actor ? <UserLink person={actor} /> : <b>{actorId ? "A deleted user" : "The command line"}</b>} {deedOf(event)}
        .
      </p>
      <time dateTime={time}>{momentOf(time)}</time>
    </li>
  );
}
