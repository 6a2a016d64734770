import sql, { raw, type Sql } from "sql-template-tag";
import { onlyRow, type Queryable } from "../connection/database.js";
import { grantsOf, groupsOf, LIVE } from "../holders.js";
import { userBehindAlias, userWithSubject, type SubjectRef } from "../identities.js";
import { isInactive, keysOfTarget } from "../reach.js";
import type { Kind } from "./memory.js";
import { bytesOf, type Fact } from "./shelf.js";

/* The facts that a check is decided by. Their names and dependencies are those of the keys that the triggers note. */

const ID = raw("given.id");

/** A kind whose fact is made from one JSON value, which `select` gives for an `ID`. */
function kind<Json, Value>(name: string, select: Sql, factOf: (json: Json, id: string) => Fact<Value>): Kind<Value> {
  async function load(db: Queryable, ids: readonly string[]): Promise<Fact<Value>[]> {
    const { all } = await onlyRow<{ all: Json[] }>(
      db,
      sql`SELECT json_agg(${select} ORDER BY index) AS all FROM unnest(${ids}::text[]) WITH ORDINALITY given (id, index)`,
    );
    return ids.map((id, index) => factOf(all[index] as Json, id));
  }
  return { name, load };
}

/** An unknown user is an active one who holds nothing. */
export interface Holdings {
  /** The user whom the id stands for, if it is an alias. */
  readonly meantId: string | null;
  readonly isInactive: boolean;
  /** The roles of their live grants, by the keys of those grants' scopes. */
  readonly roleIds: ReadonlyMap<string, readonly string[]>;
}

type HeldJson = [roleId: string, keys: string[], expiresAt: string | null];

export const HOLDINGS = kind(
  "user",
  // An alias has no grants, so only a user with none is looked for among the aliases.
  sql`(SELECT json_build_array(held, CASE WHEN held IS NULL THEN ${userBehindAlias(ID)} END, ${isInactive(ID)}, ${groupsOf(ID)})
    FROM (SELECT json_agg(json_build_array(g.role_id, g.keys, g.expires_at)) AS held FROM ${grantsOf(ID)} WHERE ${LIVE}) live)`,
  ([held, meantId, isInactive, groupIds]: [HeldJson[] | null, string | null, boolean, string[] | null]) => {
    const roleIds = new Map<string, string[]>();
    let bytes = 250;
    for (const [roleId, keys] of held ?? []) {
      for (const key of keys) {
        if (!roleIds.get(key)?.push(roleId)) roleIds.set(key, [roleId]);
        bytes += 130 + key.length + roleId.length;
      }
    }
    const value: Holdings = { meantId, isInactive, roleIds };
    const until = earliestOf((held ?? []).map(([, , expiresAt]) => expiresAt));
    return { value, bytes, until, dependsOn: groupIds?.map((id) => `group:${id}`) };
  },
);

/** In milliseconds. */
export function earliestOf(times: readonly (string | null)[]): number | null {
  return times.reduce<number | null>(
    (earliest, time) => (time === null ? earliest : Math.min(earliest ?? Infinity, Date.parse(time))),
    null,
  );
}

/** The keys of every scope that reaches a place, or null if there is no such place. */
export const KEYS_OF = {
  organization: kind("organization", keysOfTarget("organization", ID), (keys: string[] | null) => ({
    value: keys,
    bytes: bytesOf(keys ?? []),
  })),
  space: kind(
    "space",
    sql`json_build_array(${keysOfTarget("space", ID)}, (SELECT organization_id FROM spaces WHERE id = ${ID}))`,
    ([keys, organizationId]: [string[] | null, string | null]) => ({
      value: keys,
      bytes: bytesOf(keys ?? []),
      dependsOn: organizationId === null ? [] : [`organization:${organizationId}`],
    }),
  ),
};

export const PERMISSIONS_OF_ROLE = kind(
  "role",
  sql`(SELECT permissions FROM roles WHERE id = ${ID})`,
  (permissions: string[] | null) => ({
    value: new Set(permissions),
    bytes: 2 * bytesOf(permissions ?? []),
  }),
);

/** Its id is what `subjectId` gives. */
export const USER_OF_SUBJECT = kind(
  "subject",
  userWithSubject(sql`(${ID}::json ->> 0)`, sql`(${ID}::json ->> 1)`),
  (userId: string | null, id) => {
    const [, subject] = JSON.parse(id) as string[];
    const dependsOn = [`user:${subject}`, `user:${userId ?? subject}`];
    return { value: userId, bytes: bytesOf(dependsOn), dependsOn };
  },
);

/** PostgreSQL's JSON can hold neither NUL nor half a character. Nothing stored has those, or what stands in for them. */
export function subjectId({ issuer, subject }: SubjectRef): string {
  return JSON.stringify([issuer, subject].map((text) => text?.replace(/[\0\p{Surrogate}]/gu, "\uFFFD") ?? null));
}
