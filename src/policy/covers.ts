import type { PlacedScope, Scope } from "../model/scope.js";

/**
 * Whether authority over `held` includes all of `wanted`.
 *
 * The answer follows from the shape of the two scopes, never from which organizations exist today, so it stays true
 * as the forest grows: `ORG_BASE` on a leaf does not cover `ORG_TREE` on that leaf.
 */
export function covers(held: Scope, wanted: PlacedScope): boolean {
  if (held.qualifier === "GLOBAL") return true;
  if (wanted.qualifier === "GLOBAL") return false;
  if (wanted.qualifier === "ORG_TOPLEVEL") return held.qualifier === "ORG_TOPLEVEL";
  if (wanted.qualifier === "TAGS_ANYMATCH") {
    return held.qualifier === "TAGS_ANYMATCH" && wanted.tags.every((tag) => held.tags.includes(tag));
  }

  const { id, ancestorIds, parentId, tags } = wanted.organization;
  const staysInOne = wanted.qualifier === "ORG_BASE" || wanted.qualifier === "SPACE";
  switch (held.qualifier) {
    case "ORG_BASE":
      return staysInOne && held.organizationId === id;
    case "ORG_TREE":
      return held.organizationId === id || ancestorIds.includes(held.organizationId);
    case "ORG_SUBS":
      return (
        ancestorIds.includes(held.organizationId) || (wanted.qualifier === "ORG_SUBS" && held.organizationId === id)
      );
    case "ORG_TOPLEVEL":
      return staysInOne && parentId === null;
    case "TAGS_ANYMATCH":
      return staysInOne && held.tags.some((tag) => tags.includes(tag));
    case "SPACE":
      return wanted.qualifier === "SPACE" && held.spaceId === wanted.space.id;
  }
}

/** The pieces of a scope that different grants may cover: each tag is one. */
export function partsOf(scope: PlacedScope): PlacedScope[] {
  if (scope.qualifier !== "TAGS_ANYMATCH") return [scope];
  return scope.tags.map((tag) => ({ qualifier: "TAGS_ANYMATCH", tags: [tag] }));
}
