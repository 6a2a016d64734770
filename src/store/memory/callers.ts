import { findCallers, type CallerLookup, type CallerRow, type ProfileLookup } from "../callers.js";
import { earliestOf } from "./facts.js";
import type { Kind } from "./memory.js";
import { bytesOf, type Fact } from "./shelf.js";

/** These count what signing in builds from the row, which lives as long as it does. */
const BYTES_PER_CALLER = 3000;
const BYTES_PER_GRANT = 900;

/** Anyone can send credentials that find nobody, so those take no room. */
const NOBODY: Fact<null> = { value: null, bytes: 0, until: 0 };

/** Whom each look-up finds. */
export const CALLERS: Readonly<Record<CallerLookup["by"], Kind<CallerRow | null>>> = {
  secretHash: callersBy("secretHash", () => []),
  keyId: callersBy("keyId", () => []),
  userId: callersBy("userId", (id) => [`user:${id}`]),
  profile: callersBy("profile", (value) => {
    const { subject, names, address } = JSON.parse(value) as ProfileLookup;
    return [`user:${subject}`, ...[...names, ...(address === null ? [] : [address])].map((name) => `name:${name}`)];
  }),
};

function callersBy(by: CallerLookup["by"], keysOfLookup: (value: string) => string[]): Kind<CallerRow | null> {
  return {
    name: `caller by ${by}`,
    async load(db, values) {
      const rows = new Map((await findCallers(db, by, values)).map((row) => [row.value, row]));
      return values.map((value) => {
        const row = rows.get(value);
        return row ? factOf(row, keysOfLookup(value)) : NOBODY;
      });
    },
  };
}

function factOf(row: CallerRow, keysOfLookup: readonly string[]): Fact<CallerRow> {
  const dependsOn = new Set([...keysOfLookup, `user:${row.userId}`]);
  const ends = [row.keyExpiresAt?.toISOString() ?? null];
  let bytes = BYTES_PER_CALLER + 2 * row.value.length;
  if (row.keyId !== null) dependsOn.add(`key:${row.keyId}`);
  for (const [roleId, , , , tags, keys, expiresAt, permissions] of row.grants) {
    if (permissions) dependsOn.add(`role:${roleId}`);
    ends.push(expiresAt);
    bytes += BYTES_PER_GRANT + bytesOf(tags) + bytesOf(keys) + bytesOf(permissions ?? []);
  }
  for (const [, groupId, expiresAt] of row.memberships ?? []) {
    dependsOn.add(`group:${groupId}`);
    ends.push(expiresAt);
    bytes += BYTES_PER_GRANT;
  }
  return { value: row, bytes, dependsOn: [...dependsOn], until: earliestOf(ends) };
}
