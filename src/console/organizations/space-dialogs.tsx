import type { JSX } from "react";
import { request } from "../api.js";
import { changedFields, textOf } from "../form-values.js";
import {
  CreateSpaceDocument,
  DeleteSpaceDocument,
  UpdateSpaceDocument,
  type SpaceDetailsFragment,
} from "../generated/operations.js";
import { go, href } from "../route.js";
import { FormDialog } from "../ui/dialog.js";
import { TextField } from "../ui/fields.js";
import type { Named } from "../wording.js";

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

export function RenameSpaceDialog({ space }: { space: Named }): JSX.Element {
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

export function DeleteSpaceDialog({ space }: { space: SpaceDetailsFragment }): JSX.Element {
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
