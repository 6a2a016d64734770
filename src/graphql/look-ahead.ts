import { Kind, type FieldNode, type GraphQLResolveInfo, type SelectionSetNode } from "graphql";

/** The fields below a connection that need no more of a node than its id and its name, nor of a grant than its kind. */
const NEED_ONLY_NAMES = new Set([
  ...["nodes", "edges", "node", "cursor", "totalCount", "__typename"],
  ...["pageInfo", "hasNextPage", "hasPreviousPage", "startCursor", "endCursor"],
  ...["user", "id", "nodeId", "name", "userName"],
  ...["roles", "scopeQualifier", "role"],
]);

/** What a connection is asked for. */
interface Selection {
  /** A field under `@skip` or `@include` counts as asked for. */
  onlyNames: boolean;
  /** The grants of a list of people, whatever the variables are. */
  grants: boolean;
}

// A parsed query is kept for its next run, and these with it.
const selections = new WeakMap<FieldNode, Selection>();

function selectionOf(field: FieldNode, fragments: GraphQLResolveInfo["fragments"]): Selection {
  const known = selections.get(field);
  if (known) return known;
  const found = { onlyNames: true, grants: false };
  const entered = new Set<string>();
  function walk(set: SelectionSetNode | undefined, isSure: boolean): void {
    for (const selection of set?.selections ?? []) {
      const isSureHere = isSure && !selection.directives?.length;
      if (selection.kind === Kind.INLINE_FRAGMENT) {
        walk(selection.selectionSet, isSureHere);
      } else if (selection.kind === Kind.FRAGMENT_SPREAD) {
        const name = selection.name.value;
        if (!entered.has(name) && entered.add(name)) walk(fragments[name]?.selectionSet, isSureHere);
      } else {
        const name = selection.name.value;
        found.grants ||= name === "roles" && isSureHere;
        if (!NEED_ONLY_NAMES.has(name)) found.onlyNames = false;
        // A role is looked up whole.
        else if (name !== "role") walk(selection.selectionSet, isSureHere);
      }
    }
  }
  walk(field.selectionSet, true);
  selections.set(field, found);
  return found;
}

export function selectsOnlyNames({ fieldNodes, fragments }: GraphQLResolveInfo): boolean {
  return fieldNodes.every((field) => selectionOf(field, fragments).onlyNames);
}

/** What a list of members may leave out, and what it may load ahead. */
export function needsOfMembers(info: GraphQLResolveInfo): { namesOnly: boolean; withGrants: boolean } {
  const withGrants = info.fieldNodes.some((field) => selectionOf(field, info.fragments).grants);
  return { namesOnly: selectsOnlyNames(info), withGrants };
}
