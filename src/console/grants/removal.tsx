import { X } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { request } from "../api.js";
import {
  ReadsPeopleDocument,
  RemoveFromOrganizationDocument,
  RemoveRoleDocument,
  type ShownGrantFragment,
  type PersonFragment,
} from "../generated/operations.js";
import { useRead } from "../reads.js";
import { closeDialog, Dialog, FormDialog, showDialog } from "../ui/dialog.js";
import { Expiry, RoleLink, UserLink } from "../ui/labels.js";
import { Loaded, Notice } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { nameOf, type Named } from "../wording.js";
import { Preview, usePreview } from "./preview.js";
import { isAnchoredAt } from "./reason.js";
import { describeScope, isAnchored } from "./scope.js";

interface Held {
  readonly person: PersonFragment;
  readonly grant: ShownGrantFragment;
}

interface Membership {
  readonly person: PersonFragment;
  readonly organization: Named;
}

export function RemoveRoleButton({ person, grant }: Held): ReactNode {
  const viewer = useViewer();
  const manages = isAnchored(grant.scopeQualifier)
    ? (grant.space ?? grant.organization)?.manageable
    : viewer.managesPeople;
  if (viewer.readOnly || grant.primary || !(manages || person.id === viewer.person.id)) return null;
  return (
    <button
      type="button"
      className="icon remove"
      title="Remove this role"
      aria-label={`Remove ${grant.role.name} on ${describeScope(grant)} from ${nameOf(person)}`}
      onClick={() => showDialog(<RemoveRoleDialog person={person} grant={grant} />)}
    >
      <X />
    </button>
  );
}

function RemoveRoleDialog({ person, grant }: Held): JSX.Element {
  const viewer = useViewer();
  const preview = usePreview({ removeRole: { id: grant.id } });
  const anchor = grant.organization ?? grant.space?.organization;
  const organization = anchor && (anchor.manageable || person.id === viewer.person.id) ? anchor : undefined;

  async function submit(): Promise<JSX.Element> {
    const { remainingRoles } = (await request(RemoveRoleDocument, { id: grant.id })).removal;
    const stillInside =
      organization &&
      (grant.space !== null || remainingRoles.some((left) => !left.primary && isAnchoredAt(left, { organization })));
    const on = grant.scopeQualifier === "ORG_SUBS" ? null : (grant.space ?? grant.organization);
    const place = on && { name: on.name, target: grant.space ? { spaceId: on.id } : { organizationId: on.id } };
    return (
      <Aftermath
        person={person}
        place={place}
        remaining={remainingRoles}
        offer={stillInside ? organization : undefined}
      />
    );
  }

  return (
    <FormDialog
      title={`Remove ${grant.role.name} from ${nameOf(person)}?`}
      action="Remove role"
      danger
      ready={preview.allowed}
      submit={submit}
    >
      <p>They hold it on {describeScope(grant)}.</p>
      <Preview preview={preview} />
      {organization && preview.verdict?.refusal?.reason === "SPACE_ROLES_REMAIN" && (
        <div>
          <RemoveAltogether person={person} organization={organization} />
        </div>
      )}
    </FormDialog>
  );
}

function RemoveAltogether(membership: Membership): JSX.Element {
  return (
    <button
      type="button"
      className="destructive"
      onClick={() => showDialog(<RemoveFromOrganizationDialog {...membership} />)}
    >
      Remove from {membership.organization.name} altogether
    </button>
  );
}

export function RemoveFromOrganizationDialog({ person, organization }: Membership): JSX.Element {
  const change = { userId: person.id, organizationId: organization.id };
  const preview = usePreview({ removeUserFromOrganization: change });
  async function submit(): Promise<JSX.Element> {
    const { removal } = await request(RemoveFromOrganizationDocument, change);
    const place = { name: organization.name, target: { organizationId: organization.id } };
    return <Aftermath person={person} place={place} remaining={removal.remainingRoles} />;
  }
  return (
    <FormDialog
      title={`Remove ${nameOf(person)} from ${organization.name}?`}
      action="Remove"
      danger
      ready={preview.allowed}
      submit={submit}
    >
      <p>This removes the roles granted to them on {organization.name} and in its spaces. A primary role stays.</p>
      <Preview preview={preview} />
    </FormDialog>
  );
}

interface AftermathProps {
  readonly person: PersonFragment;
  /** Null if the scope was not one place. */
  readonly place: { readonly name: string; readonly target: { organizationId: string } | { spaceId: string } } | null;
  readonly remaining: readonly ShownGrantFragment[];
  readonly offer?: Named;
}

function Aftermath({ person, place, remaining, offer }: AftermathProps): JSX.Element {
  const name = nameOf(person);
  return (
    <Dialog title="Removed">
      <div className="dialog-body">
        {remaining.length === 0 ? (
          <NothingLeft person={person} place={place} />
        ) : (
          <>
            <Notice tone="warning">
              <b>
                {name} {person.active ? "still has access" : "would, if reactivated, still have access"} to{" "}
                {place?.name ?? "some of those organizations"}
              </b>
              , through {remaining.length > 1 ? "these roles" : "this role"}:
            </Notice>
            <ul className="grants">
              {remaining.map((grant) => (
                <li key={grant.id}>
                  <RoleLink role={grant.role} />
                  <span className="quiet">
                    on {describeScope(grant)}
                    {grant.primary && ", as their primary role"}
                  </span>
                  <Expiry time={grant.expiresAt} />
                  <RemoveRoleButton person={person} grant={grant} />
                </li>
              ))}
            </ul>
            {remaining.some(({ primary }) => primary) && (
              <p className="quiet">
                A primary role cannot be removed. To end it, swap it or deactivate <UserLink person={person} />.
              </p>
            )}
          </>
        )}
      </div>
      <footer>
        {offer && <RemoveAltogether person={person} organization={offer} />}
        <button type="button" className="primary" onClick={closeDialog}>
          Done
        </button>
      </footer>
    </Dialog>
  );
}

/** Roles can be hidden from a viewer who may not read people there, so only the others are told that access has ended. */
function NothingLeft({ person, place }: Pick<AftermathProps, "person" | "place">): JSX.Element {
  const isSelf = useViewer().person.id === person.id;
  const reading = useRead(ReadsPeopleDocument, place?.target ?? null);
  const unsure = (
    <Notice>
      No role that you can see still gives {nameOf(person)} access to {place?.name ?? "those organizations"}.
    </Notice>
  );
  if (!place) return unsure;
  return (
    <Loaded query={reading}>
      {({ check }) =>
        check.allowed || isSelf ? (
          <Notice tone="good">
            {nameOf(person)} no longer has access to {place.name}.
          </Notice>
        ) : (
          unsure
        )
      }
    </Loaded>
  );
}
