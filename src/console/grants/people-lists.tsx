import { UserMinus, Users } from "lucide-react";
import { useId, useState, type JSX } from "react";
import {
  OrganizationAccessDocument,
  OrganizationMembersDocument,
  SpaceAccessDocument,
  SpaceMembersDocument,
  type AccessPageFragment,
} from "../generated/operations.js";
import { usePages, useSettled, type Pages } from "../reads.js";
import { showDialog } from "../ui/dialog.js";
import { SearchBox } from "../ui/fields.js";
import { Expiry, Person, RoleLink } from "../ui/labels.js";
import { KnownPermissions } from "../ui/pickers.js";
import { Empty, Notice, Paged } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { nameOf } from "../wording.js";
import { isAnchoredAt, Reason, type Place } from "./reason.js";
import { RemoveFromOrganizationDialog, RemoveRoleButton } from "./removal.js";

interface ListProps {
  readonly place: Place;
  /** The viewer may see everyone here. */
  readonly complete: boolean;
  /** Offers to remove each person from the organization. */
  readonly removable?: boolean;
}

const ONLY_YOU = (
  <Notice>
    You see only yourself here. Seeing others takes <code>users:read</code>.
  </Notice>
);

export function AccessList({ place, complete }: ListProps): JSX.Element {
  const [text, setText] = useState("");
  const suggestions = useId();
  // Half of a name, such as "apps:", is not a permission yet.
  const permission = useSettled(text.trim().toLowerCase().replace(/\W+$/, ""));
  const pages = usePages(
    place.space ? SpaceAccessDocument : OrganizationAccessDocument,
    { id: (place.space ?? place.organization).id, permission: permission || null },
    (data) => data.place?.people,
    { keepPrevious: true },
  );
  return (
    <>
      {!complete && ONLY_YOU}
      <div className="card">
        <div className="toolbar">
          <p className="quiet">Everyone whose roles reach here, and why.</p>
          <SearchBox label="Filter by permission" list={suggestions} value={text} onChange={setText} />
          <KnownPermissions id={suggestions} />
        </div>
        <People
          pages={pages}
          place={place}
          empty={permission ? `Nobody holds ${permission} here` : "Nobody has access"}
        />
      </div>
    </>
  );
}

export function MemberList({ place, complete, removable }: ListProps): JSX.Element {
  const [text, setText] = useState("");
  const search = useSettled(text.trim());
  const pages = usePages(
    place.space ? SpaceMembersDocument : OrganizationMembersDocument,
    { id: (place.space ?? place.organization).id, search },
    (data) => data.place?.people,
    { keepPrevious: true },
  );
  return (
    <>
      {!complete && ONLY_YOU}
      <div className="card">
        <div className="toolbar">
          <p className="quiet">
            {place.space
              ? "People with a role on this space itself."
              : "People whose home this is, or who were given a role here."}
          </p>
          <SearchBox label="Search members" value={text} onChange={setText} />
        </div>
        <People
          pages={pages}
          place={place}
          removable={removable}
          empty={search ? "No member matches" : "No members yet"}
        />
      </div>
    </>
  );
}

function People({
  pages,
  place,
  removable,
  empty,
}: {
  pages: Pages<AccessPageFragment["nodes"][number]>;
  place: Place;
  removable?: boolean;
  empty: string;
}): JSX.Element {
  const changeable = useViewer().isOperator || !place.organization.suspended;
  return (
    <Paged pages={pages} empty={<Empty icon={Users} title={empty} />}>
      <ul className="rows people">
        {pages.nodes.map(({ user, roles }) => (
          <li key={user.id}>
            <Person person={user} />
            <ul className="grants">
              {roles.length === 0 && <li className="quiet">At home here, with no role</li>}
              {roles.map((grant) => (
                <li key={grant.id}>
                  <RoleLink role={grant.role} />
                  <Reason grant={grant} place={place} />
                  <Expiry time={grant.expiresAt} />
                  {changeable && isAnchoredAt(grant, place) && <RemoveRoleButton person={user} grant={grant} />}
                </li>
              ))}
            </ul>
            {removable && roles.some(({ primary }) => !primary) && (
              <button
                type="button"
                className="icon"
                title="Remove from the organization"
                aria-label={`Remove ${nameOf(user)} from ${place.organization.name}`}
                onClick={() =>
                  showDialog(<RemoveFromOrganizationDialog person={user} organization={place.organization} />)
                }
              >
                <UserMinus />
              </button>
            )}
          </li>
        ))}
      </ul>
    </Paged>
  );
}
