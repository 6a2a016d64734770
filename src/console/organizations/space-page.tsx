import { Box, Pencil, Trash2 } from "lucide-react";
import type { JSX } from "react";
import type { SpaceDetailsFragment } from "../generated/operations.js";
import { GrantButton } from "../grants/grant-dialog.js";
import { AccessList, MemberList } from "../grants/people-lists.js";
import { href } from "../route.js";
import { ActionMenu, PageHeader, Tabs } from "../ui/page.js";
import { Notice } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { DeleteSpaceDialog, RenameSpaceDialog } from "./space-dialogs.js";

export function SpacePage({ space, tab }: { space: SpaceDetailsFragment; tab?: string }): JSX.Element {
  const { organization } = space;
  const changeable = useViewer().isOperator || !organization.suspended;
  const place = { organization, space };
  return (
    <>
      <PageHeader
        title={space.name}
        icon={Box}
        trail={[...organization.path, organization].map(({ id, name }) => ({
          name,
          link: href("organizations", id, "spaces"),
        }))}
        about={`A space in ${organization.name}`}
      >
        {changeable && space.canManageMembers && <GrantButton {...place} />}
        <ActionMenu
          actions={[
            changeable &&
              space.canUpdate && { label: "Rename", icon: Pencil, dialog: <RenameSpaceDialog space={space} /> },
            changeable &&
              space.canDelete && {
                label: "Delete",
                icon: Trash2,
                tone: "destructive",
                dialog: <DeleteSpaceDialog space={space} />,
              },
          ]}
        />
      </PageHeader>
      {organization.suspended && (
        <Notice tone="warning">{organization.name} is suspended, so only operators can change this space.</Notice>
      )}
      <Tabs
        base={href("spaces", space.id)}
        current={tab}
        tabs={[
          {
            id: "access",
            label: "Access",
            count: space.access.totalCount,
            content: <AccessList place={place} complete={space.canReadUsers} />,
          },
          {
            id: "members",
            label: "Members",
            count: space.members.totalCount,
            content: <MemberList place={place} complete={space.canReadUsers || space.canManageMembers} />,
          },
        ]}
      />
    </>
  );
}
