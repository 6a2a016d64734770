import { badInput, invalidValue, quote } from "./errors.js";
import type { Organization, Qualifier, Space } from "./records.js";
import { parseTags } from "./text.js";

type AnchoredQualifier = "ORG_BASE" | "ORG_TREE" | "ORG_SUBS";

type UnanchoredScope =
  | { readonly qualifier: "ORG_TOPLEVEL" }
  | { readonly qualifier: "GLOBAL" }
  | { readonly qualifier: "TAGS_ANYMATCH"; readonly tags: readonly string[] };

export type Scope =
  | { readonly qualifier: AnchoredQualifier; readonly organizationId: string }
  | { readonly qualifier: "SPACE"; readonly spaceId: string }
  | UnanchoredScope;

/** A scope with its anchor looked up, so that its place in the forest is known. */
export type PlacedScope =
  | { readonly qualifier: AnchoredQualifier; readonly organization: Organization }
  | { readonly qualifier: "SPACE"; readonly organization: Organization; readonly space: Space }
  | UnanchoredScope;

export interface ScopeInput {
  readonly qualifier: Qualifier;
  readonly organizationId?: string | null;
  readonly spaceId?: string | null;
  readonly tags?: readonly string[] | null;
}

/** A scope as a grant stores it. */
export interface ScopeFields {
  readonly qualifier: Qualifier;
  readonly organizationId: string | null;
  readonly spaceId: string | null;
  readonly tags: readonly string[];
}

export const GLOBAL = { qualifier: "GLOBAL" } as const;

const FIELD_TAKEN: Partial<Record<Qualifier, keyof ScopeInput>> = {
  ORG_BASE: "organizationId",
  ORG_TREE: "organizationId",
  ORG_SUBS: "organizationId",
  TAGS_ANYMATCH: "tags",
  SPACE: "spaceId",
};

export function parseScope(input: ScopeInput): Scope {
  const given = {
    organizationId: input.organizationId != null,
    spaceId: input.spaceId != null,
    tags: Boolean(input.tags?.length),
  };
  for (const [field, present] of Object.entries(given)) {
    if (present === (field === FIELD_TAKEN[input.qualifier])) continue;
    throw badInput("INVALID_SCOPE", `The scope ${input.qualifier} ${present ? "does not take" : "needs"} ${field}.`);
  }
  return scopeOf({
    qualifier: input.qualifier,
    organizationId: input.organizationId ?? null,
    spaceId: input.spaceId ?? null,
    tags: input.tags ? parseTags(input.tags) : [],
  });
}

export function scopeOf({ qualifier, organizationId, spaceId, tags }: ScopeFields): Scope {
  if (qualifier === "GLOBAL" || qualifier === "ORG_TOPLEVEL") return { qualifier };
  if (qualifier === "TAGS_ANYMATCH") return { qualifier, tags };
  if (qualifier === "SPACE" && spaceId !== null) return { qualifier, spaceId };
  if (qualifier !== "SPACE" && organizationId !== null) return { qualifier, organizationId };
  throw new Error(`A ${qualifier} scope has no anchor`);
}

export function fieldsOf(scope: PlacedScope): ScopeFields {
  return {
    qualifier: scope.qualifier,
    organizationId: anchorOf(scope)?.id ?? null,
    spaceId: scope.qualifier === "SPACE" ? scope.space.id : null,
    tags: scope.qualifier === "TAGS_ANYMATCH" ? scope.tags : [],
  };
}

/** The organization that a scope is anchored at, or in. */
export function anchorOf(scope: PlacedScope): Organization | null {
  return "organization" in scope ? scope.organization : null;
}

/** What lies on a space is stored with the space's organization too, but is shown with the space alone. */
export function shownOrganizationId(fields: Pick<ScopeFields, "organizationId" | "spaceId">): string | null {
  return fields.spaceId === null ? fields.organizationId : null;
}

/** `ORG_BASE` of the organization; with none, the operation concerns everyone. */
export function at(organization: Organization | null): PlacedScope {
  return organization ? { qualifier: "ORG_BASE", organization } : GLOBAL;
}

/** `ORG_TREE` of the organization; with none, the operation concerns everyone. */
export function treeOf(organization: Organization | null): PlacedScope {
  return organization ? { qualifier: "ORG_TREE", organization } : GLOBAL;
}

export function describeScope(scope: PlacedScope): string {
  if (scope.qualifier === "SPACE") return `SPACE ${quote(scope.space.name)}`;
  if (scope.qualifier === "TAGS_ANYMATCH") return `TAGS_ANYMATCH ${scope.tags.map(quote).join(", ")}`;
  return "organization" in scope ? `${scope.qualifier} of ${quote(scope.organization.name)}` : scope.qualifier;
}

/** The place that a question is about. */
export interface Target {
  readonly kind: "organization" | "space";
  readonly id: string;
}

export function parseTarget(input: Pick<ScopeInput, "organizationId" | "spaceId">): Target {
  const { organizationId, spaceId } = input;
  if (organizationId != null && spaceId == null) return { kind: "organization", id: organizationId };
  if (spaceId != null && organizationId == null) return { kind: "space", id: spaceId };
  throw invalidValue("Give exactly one of organizationId and spaceId.");
}

/** Equal for two grants of one user exactly if they are of the same role over the same scope. */
export function identityOf(grant: ScopeFields & { readonly roleId: string }): string {
  return JSON.stringify([grant.roleId, grant.qualifier, grant.organizationId, grant.spaceId, grant.tags]);
}

/** A grant over this scope makes its holder a member of the organization that it is anchored at. */
export function makesMember({ qualifier }: Pick<ScopeFields, "qualifier">): boolean {
  return qualifier === "ORG_BASE" || qualifier === "ORG_TREE";
}
