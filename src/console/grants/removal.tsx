import { X } from "lucide-react";
import { useState, type JSX, type ReactNode } from "react";
import { request } from "../api.js";
import {
  RemoveFromOrganizationDocument,
  RemoveRoleDocument,
  type PersonFragment,
  type RemovalFragment,
  type ShownGrantFragment,
} from "../generated/operations.js";
import { FormDialog, showDialog } from "../ui/dialog.js";
import { Checkbox } from "../ui/fields.js";
import { useViewer } from "../viewer.js";
import { nameOf, type Named } from "../wording.js";
import { Aftermath } from "./aftermath.js";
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
  /** Begins with the organizations below included. */
  readonly descendants?: boolean;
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

function removeButtonFor(person: PersonFragment): (grant: ShownGrantFragment) => JSX.Element {
  return (grant) => <RemoveRoleButton person={person} grant={grant} />;
}

function leavesAnyBelow({ remainingBelow }: RemovalFragment): boolean {
  return remainingBelow.some(({ primary, scopeQualifier }) => !primary && isAnchored(scopeQualifier));
}

function RemoveRoleDialog({ person, grant }: Held): JSX.Element {
  const viewer = useViewer();
  const preview = usePreview({ removeRole: { id: grant.id } });
  const anchor = grant.organization ?? grant.space?.organization;
  const organization = anchor && (anchor.manageable || person.id === viewer.person.id) ? anchor : undefined;

  async function submit(): Promise<JSX.Element> {
    const { removal } = await request(RemoveRoleDocument, { id: grant.id });
    const stillInside =
      organization &&
      (grant.space !== null ||
        removal.remainingRoles.some((left) => !left.primary && isAnchoredAt(left, { organization })));
    const on = grant.scopeQualifier === "ORG_SUBS" ? null : (grant.space ?? grant.organization);
    const place = on && { name: on.name, target: grant.space ? { spaceId: on.id } : { organizationId: on.id } };
    return (
      <Aftermath person={person} place={place} removal={removal} removeButton={removeButtonFor(person)}>
        {organization && (stillInside || leavesAnyBelow(removal)) && (
          <RemoveAltogether person={person} organization={organization} descendants={leavesAnyBelow(removal)} />
        )}
      </Aftermath>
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
      Remove from {membership.organization.name} {membership.descendants ? "and below" : "altogether"}
    </button>
  );
}

export function RemoveFromOrganizationDialog({ person, organization, ...start }: Membership): JSX.Element {
  const [descendants, setDescendants] = useState(start.descendants ?? false);
  const change = { userId: person.id, organizationId: organization.id, descendants };
  const preview = usePreview({ removeUserFromOrganization: change });
  async function submit(): Promise<JSX.Element> {
    const { removal } = await request(RemoveFromOrganizationDocument, change);
    const place = { name: organization.name, target: { organizationId: organization.id } };
    return (
      <Aftermath {...{ person, place, removal, descendants }} removeButton={removeButtonFor(person)}>
        {leavesAnyBelow(removal) && <RemoveAltogether person={person} organization={organization} descendants />}
      </Aftermath>
    );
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
      <Checkbox
        label="Also remove them from every organization below"
        checked={descendants}
        onChange={({ target }) => setDescendants(target.checked)}
      />
      <Preview preview={preview} />
    </FormDialog>
  );
}
