import type { DirectoryDocument } from "../model/document.js";

/** A directory for tables of pure rules: top > mid > low, and other beside top. Ann, who calls, and Pat live in mid. */
export function directory(
  ann: object[],
  { roles = [] as object[], pat = [] as object[], users = [] as object[] } = {},
) {
  const parents = { top: null, mid: "top", low: "mid", other: null };
  return {
    organizations: Object.entries(parents).map(([id, parentId]) => ({ id, name: id, parentId })),
    spaces: [{ id: "prod", name: "prod", organizationId: "mid" }],
    roles,
    users: [{ id: "ann", organizationId: "mid" }, { id: "pat", organizationId: "mid" }, ...users],
    grants: [
      ...ann.map((grant) => ({ userId: "ann", ...grant })),
      ...pat.map((grant) => ({ userId: "pat", ...grant })),
    ],
  } as DirectoryDocument;
}
