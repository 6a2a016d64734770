import { Kind, type FieldNode, type GraphQLResolveInfo, type SelectionSetNode } from "graphql";

/** The fields below a connection that need no more of a node than its id and its name. */
const NEED_ONLY_NAMES = new Set([
  ...["nodes", "edges", "node", "cursor", "totalCount", "__typename"],
  ...["pageInfo", "hasNextPage", "hasPreviousPage", "startCursor", "endCursor"],
  ...["user", "id", "nodeId", "name", "userName"],
]);

/** A member's grants are found by their id, whatever is asked of those. */
const FOUND_BY_ID = "roles";

// A parsed query is kept for its next run, and the verdict with it.
const verdicts = new WeakMap<FieldNode, boolean>();

/** Whether a connection is asked only for ids and names. A field under `@skip` or `@include` counts as asked for. */
export function selectsOnlyNames({ fieldNodes, fragments }: GraphQLResolveInfo): boolean {
  const entered = new Set<string>();
  function isBrief(set: SelectionSetNode | undefined): boolean {
    return (set?.selections ?? []).every((selection) => {
      if (selection.kind === Kind.INLINE_FRAGMENT) return isBrief(selection.selectionSet);
      const name = selection.name.value;
      if (selection.kind === Kind.FIELD)
        return name === FOUND_BY_ID || (NEED_ONLY_NAMES.has(name) && isBrief(selection.selectionSet));
      if (entered.has(name)) return true;
      entered.add(name);
      return isBrief(fragments[name]?.selectionSet);
    });
  }
  return fieldNodes.every((field) => {
    const verdict = verdicts.get(field) ?? isBrief(field.selectionSet);
    verdicts.set(field, verdict);
    return verdict;
  });
}
