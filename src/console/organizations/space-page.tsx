import { Box, Pencil, Trash2 } from "lucide-react";
import type { JSX } from "react";
import { request } from "../api.js";
import { changedFields, textOf } from "../form-values.js";
import {
  CreateSpaceDocument,
  DeleteSpaceDocument,
  UpdateSpaceDocument,
  type SpaceDetailsFragment,
} from "../generated/operations.js";
import { GrantButton } from "../grants/grant-dialog.js";
import { AccessList, MemberList } from "../grants/people-lists.js";
import { go, href } from "../route.js";
import { FormDialog } from "../ui/dialog.js";
import { TextField } from "../ui/fields.js";
import { ActionMenu, PageHeader, Tabs } from "../ui/page.js";
import { Notice } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import type { Named } from "../wording.js";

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

export function NewSpaceDialog({ organization }: { organization: Named }): JSX.Element {
  async function submit(form: FormData): Promise<string> {
    const { createSpace } = await request(CreateSpaceDocument, {
      input: { name: textOf(form, "name"), organizationId: organization.id },
    });
    go(href("spaces", createSpace.id));
    return `Created ${createSpace.name}.`;
  }
  return (
    <FormDialog title={`New space in ${organization.name}`} action="Create" submit={submit}>
      <TextField label="Name" name="name" required />
    </FormDialog>
  );
}

function RenameSpaceDialog({ space }: { space: Named }): JSX.Element {
  async function submit(form: FormData): Promise<string> {
    await request(UpdateSpaceDocument, { id: space.id, input: changedFields(space, { name: textOf(form, "name") }) });
    return "Saved the space.";
  }
  return (
    <FormDialog title={`Rename ${space.name}`} action="Save" submit={submit}>
      <TextField label="Name" name="name" required defaultValue={space.name} />
    </FormDialog>
  );
}

function DeleteSpaceDialog({ space }: { space: SpaceDetailsFragment }): JSX.Element {
  async function submit(): Promise<string> {
    await request(DeleteSpaceDocument, { id: space.id });
    go(href("organizations", space.organization.id, "spaces"));
    return `Deleted ${space.name}.`;
  }
  return (
    <FormDialog title={`Delete ${space.name}?`} action="Delete" danger submit={submit}>
      <p>The roles granted on this space go with it. It cannot be undone.</p>
    </FormDialog>
  );
}
