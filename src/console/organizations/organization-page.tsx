import {
  Box,
  Building2,
  CirclePause,
  CirclePlay,
  FolderInput,
  Hash,
  Pencil,
  Plus,
  Trash2,
  UserPlus,
} from "lucide-react";
import type { JSX } from "react";
import { Feed } from "../activity/feed.js";
import { SpacesDocument, type OrganizationDetailsFragment } from "../generated/operations.js";
import { GrantButton } from "../grants/grant-dialog.js";
import { AccessList, MemberList } from "../grants/people-lists.js";
import { usePages } from "../reads.js";
import { href } from "../route.js";
import { Avatar, Tags } from "../ui/labels.js";
import { ActionButton, ActionMenu, PageHeader, Tabs } from "../ui/page.js";
import { Empty, Notice, Paged } from "../ui/states.js";
import { NewUserDialog } from "../users/user-dialogs.js";
import { useViewer } from "../viewer.js";
import { counted } from "../wording.js";
import {
  DeleteOrganizationDialog,
  MoveDialog,
  NewOrganizationDialog,
  RenameOrganizationDialog,
  SuspensionDialog,
  TagsDialog,
} from "./organization-dialogs.js";
import { NewSpaceDialog } from "./space-dialogs.js";

export function OrganizationPage({
  organization,
  tab,
}: {
  organization: OrganizationDetailsFragment;
  tab?: string;
}): JSX.Element {
  const { isOperator, readOnly } = useViewer();
  const { id, name, suspended } = organization;
  const changeable = !readOnly && (isOperator || !suspended);
  const managesPeople = changeable && organization.canManageUsers;
  const createsSpaces = changeable && organization.canCreateSpaces;
  const place = { organization };
  return (
    <>
      <PageHeader
        title={name}
        icon={Building2}
        trail={organization.path.map((above) => ({ name: above.name, link: href("organizations", above.id) }))}
        about={
          <>
            <span>{organization.entryPoint}</span>
            <Tags tags={organization.tags} />
          </>
        }
      >
        {managesPeople && <GrantButton organization={organization} />}
        <ActionMenu
          actions={[
            changeable &&
              organization.canCreate && {
                label: "New organization inside",
                icon: Plus,
                dialog: <NewOrganizationDialog parent={organization} mayTag={organization.canTag} />,
              },
            createsSpaces && { label: "New space", icon: Box, dialog: <NewSpaceDialog organization={organization} /> },
            managesPeople && { label: "New user", icon: UserPlus, dialog: <NewUserDialog home={organization} /> },
            changeable &&
              organization.canUpdate && {
                label: "Rename",
                icon: Pencil,
                dialog: <RenameOrganizationDialog {...place} />,
              },
            changeable && organization.canTag && { label: "Edit tags", icon: Hash, dialog: <TagsDialog {...place} /> },
            changeable &&
              organization.canDelete && { label: "Move", icon: FolderInput, dialog: <MoveDialog {...place} /> },
            isOperator && {
              label: suspended ? "Resume" : "Suspend",
              icon: suspended ? CirclePlay : CirclePause,
              dialog: <SuspensionDialog {...place} />,
            },
            changeable &&
              organization.canDelete && {
                label: "Delete",
                icon: Trash2,
                tone: "destructive",
                dialog: <DeleteOrganizationDialog {...place} />,
              },
          ]}
        />
      </PageHeader>
      {suspended && (
        <Notice tone="warning">
          This organization is suspended. Access goes on, but only operators can change it. Anyone may leave.
        </Notice>
      )}
      <Tabs
        base={href("organizations", id)}
        current={tab}
        tabs={[
          {
            id: "access",
            label: "Access",
            count: organization.access.totalCount,
            content: <AccessList place={place} complete={organization.canReadUsers} />,
          },
          {
            id: "members",
            label: "Members",
            count: organization.members.totalCount,
            content: <MemberList place={place} complete={organization.canReadUsers} removable={managesPeople} />,
          },
          {
            id: "spaces",
            label: "Spaces",
            count: organization.spaces.totalCount,
            content: <Spaces organization={organization} creatable={createsSpaces} />,
          },
          organization.canAudit && { id: "activity", label: "Activity", content: <Feed organizationId={id} /> },
        ]}
      />
    </>
  );
}

function Spaces({
  organization,
  creatable,
}: {
  organization: OrganizationDetailsFragment;
  creatable: boolean;
}): JSX.Element {
  const pages = usePages(SpacesDocument, { id: organization.id }, (data) => data.organization?.spaces);
  const empty = organization.canReadSpaces ? (
    <Empty icon={Box} title="No spaces yet">
      A space is a project or an environment, with roles of its own.
    </Empty>
  ) : (
    <Empty icon={Box} title="No spaces to show">
      Without <code>spaces:read</code> here, you see only spaces where you hold a role.
    </Empty>
  );
  return (
    <div className="card">
      {creatable && (
        <div className="toolbar">
          <p className="quiet">A role on {organization.name} reaches all of its spaces.</p>
          <ActionButton icon={Plus} label="New space" dialog={<NewSpaceDialog organization={organization} />} />
        </div>
      )}
      <Paged pages={pages} empty={empty}>
        <ul className="tiles">
          {pages.nodes.map(({ id, name, access, members }) => (
            <li key={id}>
              <a href={href("spaces", id)}>
                <strong>
                  <Box />
                  {name}
                </strong>
                {organization.canReadUsers && (
                  <small>
                    {counted(members.totalCount, "member")} · {access.totalCount.toLocaleString("en")} with access
                  </small>
                )}
                <span className="faces">
                  {members.nodes.map(({ user }) => (
                    <Avatar key={user.id} person={user} />
                  ))}
                </span>
              </a>
            </li>
          ))}
        </ul>
      </Paged>
    </div>
  );
}
