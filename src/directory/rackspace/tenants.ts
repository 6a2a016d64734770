import { quote } from "../../model/errors.js";
import type { Space } from "../../model/records.js";
import { findSpaces } from "../../store/spaces.js";
import { findOrForbid, type Reader } from "../request/lookups.js";

export async function requireTenants(reader: Reader, ids: readonly string[]): Promise<Space[]> {
  const hidden = (id: string): string => `You cannot see the tenant ${quote(id)}. Ask someone who can.`;
  return [...(await findOrForbid(reader, findSpaces, "space", ids, hidden)).values()];
}
