import { TrendingDown, TrendingUp } from "lucide-react";
import { useState, type JSX } from "react";
import { PreviewDocument, type ChangeInput, type PreviewQuery } from "../generated/operations.js";
import { usePages, useSettled, type Pages } from "../reads.js";
import { Permissions } from "../ui/labels.js";
import { Failure, Loading, More, Notice } from "../ui/states.js";
import { counted, nameOf } from "../wording.js";

type Verdict = PreviewQuery["previewChange"];
type Difference = Verdict["differences"]["nodes"][number];

interface PreviewState {
  readonly asked: boolean;
  /** The answer for the change as it stands now, and never for an earlier draft. */
  readonly verdict: Verdict | undefined;
  readonly allowed: boolean;
  readonly differences: Pages<Difference>;
}

export function usePreview(change: ChangeInput | null): PreviewState {
  const draft = JSON.stringify(change);
  const current = useSettled(draft) === draft;
  const differences = usePages(
    PreviewDocument,
    change && current ? { change } : null,
    (data) => data.previewChange.differences,
    { preview: true },
  );
  const verdict = differences.data?.previewChange;
  return { asked: change !== null, verdict, allowed: verdict?.allowed ?? false, differences };
}

/** Who would gain and lose what, or why the change would be refused. */
export function Preview({ preview, idle }: { preview: PreviewState; idle?: string }): JSX.Element {
  return (
    <section className="preview" aria-label="What would change">
      <h3>What would change</h3>
      {preview.asked ? <Outcome preview={preview} /> : <p className="quiet">{idle}</p>}
    </section>
  );
}

function placeOf({ organization, space }: Difference): string | undefined {
  return space ? `${space.organization.name} / ${space.name}` : organization?.name;
}

const LISTED_PLACES = 3;

/** `partial` says that the next page may hold more of them. */
function Places({ differences, partial }: { differences: Difference[]; partial: boolean }): JSX.Element {
  const [all, setAll] = useState(false);
  const listed = all ? differences : differences.slice(0, LISTED_PLACES);
  const rest = differences.length - listed.length;
  return (
    <span className="quiet">
      in {listed.map(placeOf).join(", ")}{" "}
      {rest > 0 && (
        <button type="button" className="link" onClick={() => setAll(true)}>
          and {partial && "at least "}
          {counted(rest, "more place")}
        </button>
      )}
    </span>
  );
}

function Outcome({ preview: { verdict, differences } }: { preview: PreviewState }): JSX.Element {
  if (differences.error) return <Failure error={differences.error} retry={differences.reload} />;
  if (!verdict) return <Loading />;
  if (verdict.refusal) return <Notice tone="bad">{verdict.refusal.message}</Notice>;
  const { usersGaining, usersLosing } = verdict.totals;
  if (usersGaining + usersLosing === 0) return <p role="status">Nobody gains or loses a permission.</p>;

  // One line for all the places where a person's change is the same.
  const groups = Map.groupBy(differences.nodes, ({ user, gained, lost }) => JSON.stringify([user?.id, gained, lost]));
  return (
    <>
      <p className="totals" role="status">
        {usersGaining > 0 && (
          <span className="badge good">
            <TrendingUp />
            {counted(usersGaining, "person gains", "people gain")} access
          </span>
        )}
        {usersLosing > 0 && (
          <span className="badge bad">
            <TrendingDown />
            {counted(usersLosing, "person loses", "people lose")} access
          </span>
        )}
      </p>
      {differences.nodes.length === 0 && <p className="quiet">You cannot see the people or places concerned.</p>}
      <ul className="differences">
        {[...groups].map(([key, alike]) => {
          const { user, gained, lost } = alike[0] as Difference;
          return (
            <li key={key}>
              <p>
                <b>{user ? nameOf(user) : "The invited person"}</b>{" "}
                <Places
                  differences={alike}
                  partial={differences.hasMore && user?.id === differences.nodes.at(-1)?.user?.id}
                />
              </p>
              <div className="chips">
                <Permissions names={gained} change="gained" />
                <Permissions names={lost} change="lost" />
              </div>
            </li>
          );
        })}
      </ul>
      <More pages={differences} />
    </>
  );
}
