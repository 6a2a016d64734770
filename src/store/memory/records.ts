import type { Queryable } from "../connection/database.js";
import { findOrganizations } from "../organizations.js";
import { findUsers } from "../users.js";
import type { Kind } from "./memory.js";

/** The records that most queries begin at, as those see them from whom nothing is hidden. */
export const RECORDS = {
  user: recordsOf("user", findUsers),
  organization: recordsOf("organization", findOrganizations),
};

function recordsOf<Thing extends { readonly id: string }>(
  noun: string,
  find: (db: Queryable, ids: readonly string[]) => Promise<Map<string, Thing>>,
): Kind<Thing | null> {
  return {
    name: `record of ${noun}`,
    async load(db, ids) {
      const things = await find(db, ids);
      return ids.map((id) => {
        const value = things.get(id) ?? null;
        // The id may be an alias.
        const dependsOn = [...new Set([id, value?.id ?? id])].map((each) => `${noun}:${each}`);
        return { value, bytes: 3 * JSON.stringify(value).length, dependsOn };
      });
    },
  };
}
