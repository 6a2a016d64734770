import { forbidden, quote } from "../../model/errors.js";
import type { Space } from "../../model/records.js";
import { findSpaces } from "../../store/spaces.js";
import { found, type Reader } from "../lookups.js";

/** The spaces with these ids. Any unknown one is refused as not found, before any hidden one is as forbidden. */
export async function requireTenants({ db, caller }: Reader, ids: readonly string[]): Promise<Space[]> {
  const seen = await findSpaces(db, ids, caller);
  const unseen = ids.filter((id) => !seen.has(id));
  const [first] = unseen;
  if (first === undefined) return [...seen.values()];
  const hidden = await findSpaces(db, unseen);
  for (const id of unseen) found(hidden, "space", id);
  throw forbidden("MISSING_PERMISSION", `You cannot see the tenant ${quote(first)}. Ask someone who can.`);
}
