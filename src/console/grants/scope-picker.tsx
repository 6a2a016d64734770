import type { JSX } from "react";
import { itemsOf } from "../form-values.js";
import {
  FindOrganizationsDocument,
  LocateDocument,
  SubtreeDocument,
  WideScopesDocument,
  type ScopeInput,
  type ScopeQualifier,
  type TreeNodeFragment,
} from "../generated/operations.js";
import { Tree, type Light } from "../organizations/tree.js";
import { useRead } from "../reads.js";
import { SelectField, TextField } from "../ui/fields.js";
import { OrganizationPicker, SpacePicker } from "../ui/pickers.js";
import { counted, type Named } from "../wording.js";
import { isAnchored, reaches } from "./scope.js";

/** A scope while it is being chosen. What one kind does not need is kept, in case the choice turns back. */
export interface ScopeDraft {
  readonly qualifier: ScopeQualifier;
  readonly organization: Named | null;
  readonly space: Named | null;
  readonly tags: string;
}

interface DraftProps {
  readonly draft: ScopeDraft;
  readonly onChange: (draft: ScopeDraft) => void;
}

const KINDS: Record<ScopeQualifier, string> = {
  ORG_BASE: "One organization",
  ORG_TREE: "An organization and everything below it",
  ORG_SUBS: "Only what is below an organization",
  SPACE: "One space",
  TAGS_ANYMATCH: "Organizations with a tag",
  ORG_TOPLEVEL: "Every top-level organization",
  GLOBAL: "Everywhere",
};

/** Null until the draft is complete. */
export function scopeOfDraft({ qualifier, organization, space, tags }: ScopeDraft): ScopeInput | null {
  if (qualifier === "SPACE") return space && { qualifier, spaceId: space.id };
  if (qualifier === "TAGS_ANYMATCH") return itemsOf(tags).length > 0 ? { qualifier, tags: itemsOf(tags) } : null;
  return isAnchored(qualifier) ? organization && { qualifier, organizationId: organization.id } : { qualifier };
}

export function ScopeFields({ draft, onChange }: DraftProps): JSX.Element {
  const { qualifier, organization, space, tags } = draft;
  const wide = useRead(WideScopesDocument, {}).data;
  const barred = [!wide?.topLevel.length && "ORG_TOPLEVEL", !wide?.global.length && "GLOBAL"];
  return (
    <>
      <SelectField
        label="Scope"
        value={qualifier}
        onChange={({ target }) => onChange({ ...draft, qualifier: target.value as ScopeQualifier })}
      >
        {Object.entries(KINDS)
          .filter(([kind]) => !barred.includes(kind))
          .map(([kind, label]) => (
            <option key={kind} value={kind}>
              {label}
            </option>
          ))}
      </SelectField>
      <div className="pair">
        {isAnchored(qualifier) && (
          <OrganizationPicker
            label="Organization"
            value={organization}
            onChange={(chosen) => onChange({ ...draft, organization: chosen, space: null })}
          />
        )}
        {qualifier === "SPACE" && organization && (
          <SpacePicker
            label="Space"
            organizationId={organization.id}
            value={space}
            onChange={(chosen) => onChange({ ...draft, space: chosen })}
          />
        )}
        {qualifier === "TAGS_ANYMATCH" && (
          <TextField
            label="Tags"
            hint="Separate them with commas. Any one of them is enough."
            value={tags}
            onChange={({ target }) => onChange({ ...draft, tags: target.value })}
          />
        )}
      </div>
    </>
  );
}

/** The tree, lit where the draft reaches. Choosing a row anchors the scope there. */
export function ScopeTree({ draft, onChange }: DraftProps): JSX.Element {
  const { qualifier, organization, space } = draft;
  const scope = scopeOfDraft(draft);
  const anchorId = isAnchored(qualifier) && organization ? { id: organization.id } : null;
  const anchor = useRead(LocateDocument, anchorId).data?.organization;
  const descends = qualifier === "ORG_TREE" || qualifier === "ORG_SUBS";
  const below = useRead(SubtreeDocument, descends ? anchorId : null).data?.organization?.descendants;
  const filter = { tags: scope?.tags, topLevel: qualifier === "ORG_TOPLEVEL" || null };
  const matching = useRead(FindOrganizationsDocument, scope && !isAnchored(qualifier) ? filter : null).data
    ?.organizations;

  const reached = below ?? matching;
  const count = qualifier === "ORG_BASE" ? 1 : reached && reached.totalCount + Number(qualifier === "ORG_TREE");
  function summary(): string {
    if (!scope) return "Choose a scope to see where it reaches";
    if (qualifier === "SPACE") return "Reaches 1 space";
    return count === undefined ? "Counting…" : `Reaches ${counted(count, "organization")}`;
  }
  function light(node: TreeNodeFragment): Light | null {
    if (qualifier === "SPACE" && space && node.id === organization?.id)
      return { reach: "part", labels: [`Only ${space.name}`] };
    return scope && reaches(scope, node) ? { reach: "whole", labels: ["Reached"] } : null;
  }
  return (
    <section className="reach">
      <div>
        <h3 aria-live="polite">{summary()}</h3>
        <small>
          {qualifier === "SPACE"
            ? "A role on a space does not reach its organization."
            : "Spaces are included, and the scope follows the tree as it changes."}
        </small>
      </div>
      <Tree
        label="Where the scope reaches"
        pageSize={12}
        revealed={[...(anchor ? [anchor] : []), ...(reached?.nodes ?? [])]}
        light={light}
        onChoose={(chosen) =>
          onChange({
            ...draft,
            qualifier: isAnchored(qualifier) ? qualifier : "ORG_BASE",
            organization: chosen,
            space: null,
          })
        }
      />
    </section>
  );
}
