import sql, { raw, type Sql } from "sql-template-tag";
import { BUILT_IN_ROLES, OPERATOR } from "../model/built-in-roles.js";
import { ANY_ROLE, type RoleFilter } from "../model/permissions.js";
import type { Organization } from "../model/records.js";
import type { Target } from "../model/scope.js";
import { grantsOf, LIVE, ownGrantsOf } from "./holders.js";
import { FEW_KEYS, keyArray } from "./key-sets.js";

/*
 * "Reaches", written once. A grant's `keys` name its scope ('tree:acme', 'tag:gold'), and a place's keys name every
 * scope that reaches it; the first migration generates both. A grant reaches a place when the two overlap, which a GIN
 * index on either side answers: from a place to its grants, or from a user's grants to their places.
 */

export const GLOBAL_KEY = "global";

/** The one role that has every permission without listing it. */
export const OPERATOR_ID = raw(`'${OPERATOR}'`);

export function baseKey(organizationId: string): string {
  return `base:${organizationId}`;
}

/** Whether a key's scope reaches whole trees, and so covers `ORG_TREE` of whatever it reaches. */
export function reachesTrees(key: string): boolean {
  return key === GLOBAL_KEY || key.startsWith("tree:") || key.startsWith("subs:");
}

/** The key's scope reaches the organization that a grant of it is anchored at. */
export function reachesOwnAnchor(key: Sql): Sql {
  return sql`(starts_with(${key}, 'base:') OR starts_with(${key}, 'tree:'))`;
}

/** The user exists and is deactivated. */
export function isInactive(userId: Sql): Sql {
  return sql`(SELECT true FROM users WHERE id = ${userId} AND NOT active) IS NOT NULL`;
}

export function isOperator(userId: Sql): Sql {
  return sql`EXISTS (SELECT FROM ${ownGrantsOf(userId)} WHERE g.role_id = ${OPERATOR_ID})`;
}

/** The keys that an organization has, or would have, with this ancestry and these tags. */
export function keysOfOrganization({ id, ancestorIds, tags }: Pick<Organization, "id" | "ancestorIds" | "tags">): Sql {
  return sql`organization_keys(${id}, ${ancestorIds}, ${tags})`;
}

/** The keys of space `s` in organization `o`. */
export const SPACE_KEYS = raw("(o.keys || ('space:' || s.id))");

/** Grant `g` is live and reaches a place with these keys. */
export function reaches(placeKeys: Sql): Sql {
  return sql`(g.keys && ${placeKeys} AND ${LIVE})`;
}

/** A `RoleFilter` as two columns. With a null permission, and `anyRole` not true, it matches nothing. */
export interface FilterColumns {
  readonly permission: Sql;
  readonly anyRole: Sql;
}

/** The two arrays to unnest into `FilterColumns`. */
export function filterArrays(filters: readonly (RoleFilter | undefined)[]): Sql {
  return sql`${filters.map((filter) => (typeof filter === "string" ? filter : null))}::text[],
    ${filters.map((filter) => filter === ANY_ROLE)}::boolean[]`;
}

/** The role of grant `g` passes the filter. */
export function permits({ permission, anyRole }: FilterColumns): Sql {
  return sql`(${anyRole} OR (g.role_id = ${OPERATOR_ID} AND ${permission} IS NOT NULL)
    OR (SELECT ${permission} = ANY (r.permissions) FROM roles r WHERE r.id = g.role_id))`;
}

const BUILT_IN_IDS = raw(`'{${BUILT_IN_ROLES.map(({ id }) => id).join()}}'::text[]`);

export const HAS_BUILT_IN_ROLE = sql`g.role_id = ANY (${BUILT_IN_IDS})`;

/** The built-in roles that `permits` accepts, for a statement that would otherwise look one up for each of many grants. */
export function builtInRolesWith({ permission, anyRole }: FilterColumns): Sql {
  return sql`ARRAY(
    SELECT r.id FROM roles r WHERE r.id = ANY (${BUILT_IN_IDS})
      AND (${anyRole} OR (r.id = ${OPERATOR_ID} AND ${permission} IS NOT NULL) OR ${permission} = ANY (r.permissions)))`;
}

/** The FROM and WHERE of the grants `g` by which a user holds a permission on a place. */
export function grantsAllowing(userId: Sql, filter: FilterColumns, placeKeys: Sql): Sql {
  return sql`${grantsOf(userId)} WHERE ${reaches(placeKeys)} AND ${permits(filter)}`;
}

/** The keys of every scope over which a user holds a permission, perhaps repeated; none for an inactive user. */
export function keysHeldBy(userId: Sql, filter: FilterColumns): Sql {
  return sql`ARRAY(
    SELECT unnest(g.keys) FROM ${grantsOf(userId)}
    WHERE ${LIVE} AND ${permits(filter)}
      AND NOT ${isInactive(userId)})`;
}

/** The keys of a place, or null if there is no such place. */
export function keysOfTarget(kind: Target["kind"], id: Sql): Sql {
  return kind === "organization"
    ? sql`(SELECT o.keys FROM organizations o WHERE o.id = ${id})`
    : sql`(SELECT ${SPACE_KEYS} FROM spaces s JOIN organizations o ON o.id = s.organization_id WHERE s.id = ${id})`;
}

/** The FROM item of the organizations `o` that any of these keys reach, by the index of keys. */
export function organizationsReachedBy(keys: Sql): Sql {
  return sql`(SELECT * FROM organizations WHERE keys && ${keys} OFFSET 0) o`;
}

/**
 * The same, for keys that may be thousands. The index would hold each of them against each row that it finds, so many
 * are looked up one by one, and those that name one organization by its id.
 */
export function organizationsReachedByMany(keys: Sql): Sql {
  const areFew = raw(`cardinality(asked.keys) <= ${FEW_KEYS}`);
  return sql`(
    SELECT o.* FROM (SELECT ${keys} AS keys OFFSET 0) asked, LATERAL (
      SELECT * FROM ${organizationsReachedBy(raw("asked.keys"))} WHERE ${areFew}
      UNION ALL
      SELECT * FROM (SELECT * FROM organizations WHERE id = ANY (ARRAY(
        SELECT substr(key, 6) FROM unnest(asked.keys) key WHERE starts_with(key, 'base:')
        UNION ALL
        SELECT o.id FROM (SELECT DISTINCT key FROM unnest(asked.keys) key WHERE NOT starts_with(key, 'base:')) wide,
          LATERAL ${organizationsReachedBy(raw("ARRAY[wide.key]"))})) OFFSET 0) o
      WHERE NOT ${areFew}) o
    OFFSET 0) o`;
}

/** The same, for a caller's keys. */
export function organizationsReachedByOwn(keys: readonly string[]): Sql {
  return (keys.length > FEW_KEYS ? organizationsReachedByMany : organizationsReachedBy)(keyArray(keys));
}

/** The FROM item of the spaces `s`, in organizations `o`, that any of these keys reach. */
export function spacesReachedBy(keys: Sql, reachedBy = organizationsReachedBy): Sql {
  return sql`(
      SELECT s.* FROM ${reachedBy(keys)} JOIN spaces s ON s.organization_id = o.id
      UNION
      SELECT s.* FROM unnest(${keys}) key JOIN spaces s ON s.id = substr(key, 7) WHERE starts_with(key, 'space:')
    ) s
    JOIN LATERAL (SELECT * FROM organizations WHERE id = s.organization_id OFFSET 0) o ON true`;
}

/** Grant `g` is anchored at this organization or below, or in a space there. */
export function isAnchoredInTree(organizationId: string): Sql {
  return sql`(SELECT 'tree:' || ${organizationId}::text = ANY (keys) FROM organizations WHERE id = g.organization_id)`;
}

/** Grant `g` makes its holder a member of the organization that it is anchored at. */
export const MAKES_MEMBER = raw("g.qualifier IN ('ORG_BASE', 'ORG_TREE')");
