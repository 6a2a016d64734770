import sql, { raw, type Sql } from "sql-template-tag";
import { grantsOf, grantsOfGroup, IS_MEMBER, LIVE, membershipsOf, membersOfGroups, placesOf } from "./holders.js";
import { includeAll, includeAny, keyArray } from "./key-sets.js";
import {
  GLOBAL_KEY,
  keysOfTarget,
  organizationsReachedByOwn,
  reachesOwnAnchor,
  reachesTrees,
  SPACE_KEYS,
} from "./reach.js";

/** What a caller's grants open up, as sets of scope keys. */
export interface Sight {
  readonly userId: string | null;
  readonly homeId: string | null;
  /** They read people and spaces everywhere, so nothing in the directory is hidden from them. */
  readonly seesAll: boolean;
  readonly roleIds: readonly string[];
  /** Every scope that they hold, with the anchors of those scopes, their home and the organizations of their groups. */
  readonly organizationKeys: readonly string[];
  /** Where they hold `spaces:read` or a `SPACE` grant. */
  readonly spaceKeys: readonly string[];
  keysWith(permission: string): readonly string[];
}

const TRUE = raw("true");

const ORGANIZATION_KEYS = raw("o.keys");
const GRANT_KEYS = raw("g.keys");

interface PeopleKeys {
  /** Where the caller sees who belongs. */
  readonly members: readonly string[];
  /** Where they see who holds whole trees. */
  readonly trees: readonly string[];
  /** Where they may see anyone at all. */
  readonly anyone: readonly string[];
}

const peopleKeys = new WeakMap<Sight, PeopleKeys>();

function peopleKeysOf(sight: Sight): PeopleKeys {
  let keys = peopleKeys.get(sight);
  if (keys) return keys;
  const read = sight.keysWith("users:read");
  const manage = sight.keysWith("users:manage");
  // Mostly the others add nothing, and one array is encoded once.
  function readAnd(others: readonly string[]): readonly string[] {
    const all = new Set([...read, ...others]);
    return all.size === read.length ? read : [...all];
  }
  keys = {
    members: readAnd(manage),
    trees: readAnd(manage.filter(reachesTrees)),
    anyone: readAnd([...manage, ...sight.keysWith("spaces:members")]),
  };
  peopleKeys.set(sight, keys);
  return keys;
}

/** The caller holds the permission on a place with these keys. */
export function holdsOn(sight: Sight, permission: string, placeKeys: Sql): Sql {
  const held = sight.keysWith(permission);
  return held.includes(GLOBAL_KEY) ? TRUE : includeAny(held, placeKeys);
}

/** The caller may ask about this user on this place: about themself anywhere, about others with `users:read`. */
export function mayAsk(sight: Sight, userId: Sql, placeKeys: Sql): Sql {
  if (sight.seesAll) return TRUE;
  return sql`(${userId} = ${sight.userId}::text OR ${holdsOn(sight, "users:read", placeKeys)})`;
}

export function seesEveryOrganization(sight: Sight): boolean {
  return sight.organizationKeys.includes(GLOBAL_KEY);
}

/** Organization `o` is visible. */
export function seesOrganization(sight: Sight): Sql {
  return seesEveryOrganization(sight) ? TRUE : includeAny(sight.organizationKeys, ORGANIZATION_KEYS);
}

/** Space `s`, in organization `o`, is visible. */
export function seesSpace(sight: Sight): Sql {
  return sight.seesAll ? TRUE : includeAny(sight.spaceKeys, SPACE_KEYS);
}

/** Grant `g` is live and visible. */
export function seesGrant(sight: Sight): Sql {
  if (sight.seesAll) return LIVE;
  const { members, trees } = peopleKeysOf(sight);
  const ofSpace = raw("(o.keys || g.keys)");
  return sql`(${LIVE} AND (
    g.user_id = ${sight.userId}::text
    OR CASE
      WHEN g.organization_id IS NULL THEN ${members.includes(GLOBAL_KEY)}::boolean OR ${includeAll(members, GRANT_KEYS)}
      ELSE (
        SELECT CASE g.qualifier
          WHEN 'SPACE' THEN
            (${includeAny(sight.keysWith("users:read"), ORGANIZATION_KEYS)} AND ${includeAny(sight.spaceKeys, ofSpace)})
            OR ${includeAny(sight.keysWith("spaces:members"), ofSpace)}
          WHEN 'ORG_BASE' THEN ${includeAny(members, ORGANIZATION_KEYS)}
          ELSE ${includeAny(trees, ORGANIZATION_KEYS)} OR ${includeAny(members, GRANT_KEYS)}
        END
        FROM organizations o WHERE o.id = g.organization_id)
    END))`;
}

function seesPeopleOf(sight: Sight, organizationId: Sql): Sql {
  const sees = includeAny(peopleKeysOf(sight).members, ORGANIZATION_KEYS);
  return sql`(SELECT ${sees} FROM organizations o WHERE o.id = ${organizationId})`;
}

/** The caller sees who is in a group. Each member holds its grants, so whoever sees one of those sees them all. */
export function seesMembersOf(sight: Sight, groupId: Sql, organizationId: Sql): Sql {
  if (sight.seesAll) return TRUE;
  return sql`(${seesPeopleOf(sight, organizationId)} OR EXISTS (SELECT FROM ${grantsOfGroup(groupId)} WHERE ${seesGrant(sight)}))`;
}

/** Membership `m` is live and visible. */
export function seesMembership(sight: Sight): Sql {
  return sql`(${IS_MEMBER} AND (m.user_id = ${sight.userId}::text
    OR ${seesMembersOf(sight, raw("m.group_id"), raw("m.organization_id"))}))`;
}

function isInGroup({ userId }: Sight, groupId: Sql): Sql {
  return sql`EXISTS (SELECT FROM ${membershipsOf(sql`${userId}::text`)} WHERE m.group_id = ${groupId} AND ${IS_MEMBER})`;
}

/** Group `p` is visible. */
export function seesGroup(sight: Sight): Sql {
  return sql`(${seesMembersOf(sight, raw("p.id"), raw("p.organization_id"))} OR ${isInGroup(sight, raw("p.id"))})`;
}

/** A group's stored grant `g` is live and visible. */
export function seesGroupGrant(sight: Sight): Sql {
  return sql`(${seesGrant(sight)} OR (${LIVE} AND ${isInGroup(sight, raw("g.group_id"))}))`;
}

/** User `u` is visible. A member by a grant is covered as the holder of a visible one. */
export function seesUser(sight: Sight): Sql {
  const read = sight.keysWith("users:read");
  if (read.includes(GLOBAL_KEY)) return TRUE;
  return sql`(u.id = ${sight.userId}::text
    OR (SELECT ${includeAny(read, ORGANIZATION_KEYS)} FROM organizations o WHERE o.id = u.organization_id)
    OR EXISTS (SELECT FROM ${grantsOf(raw("u.id"))} WHERE ${seesGrant(sight)})
    OR EXISTS (SELECT FROM ${membershipsOf(raw("u.id"))} WHERE ${IS_MEMBER} AND ${seesPeopleOf(sight, raw("m.organization_id"))}))`;
}

/**
 * User `u` belongs to the caller's home, or to where the grants that reach that home do. No neighbour can bring that
 * about. True of everyone for a caller with no home.
 */
export function belongsNearHome(sight: Sight): Sql {
  if (sight.homeId === null) return TRUE;
  return sql`EXISTS (
    SELECT FROM (${placesOf(raw("u.id"), raw("u.organization_id"))}) place (id)
      JOIN organizations o USING (id)
    WHERE o.keys && ARRAY(
      SELECT key FROM organizations home, unnest(home.keys) key
      WHERE home.id = ${sight.homeId} AND ${includeAny(sight.organizationKeys, raw("ARRAY[key]"))}))`;
}

/**
 * A query for the sort key and id of each visible user, some of them repeated. It states the rule of `seesUser` from the
 * other end, starting at the caller's organizations, so that a small tenant's list does not cost a pass over everyone
 * else's people. Null if the caller's organizations are all there are.
 */
export function visibleUserKeys(sight: Sight): Sql | null {
  const { members, anyone } = peopleKeysOf(sight);
  if (anyone.includes(GLOBAL_KEY)) return null;
  // Wherever the caller reads people, every grant but a SPACE one is visible. Only the rest need the whole rule.
  // A group is named once, however many of its grants are seen.
  return sql`
    WITH reached AS MATERIALIZED (
      SELECT o.id, ${includeAny(sight.keysWith("users:read"), ORGANIZATION_KEYS)} AS reads,
        ${includeAny(members, ORGANIZATION_KEYS)} AS sees_members
      FROM ${organizationsReachedByOwn(anyone)}),
    seen AS MATERIALIZED (
      SELECT g.user_key, g.user_id, g.group_id FROM (
        SELECT g.*, o.reads FROM reached o, LATERAL (SELECT * FROM grants WHERE organization_id = o.id OFFSET 0) g
        UNION ALL
        SELECT g.*, false FROM unnest(${keyArray(anyone)}) key, LATERAL (SELECT * FROM grants WHERE keys && ARRAY[key] OFFSET 0) g
        WHERE NOT ${reachesOwnAnchor(raw("key"))}
      ) g WHERE CASE WHEN g.reads AND g.space_id IS NULL THEN ${LIVE} ELSE ${seesGrant(sight)} END)
    SELECT sort_key, id FROM users WHERE id = ${sight.userId}::text
    UNION ALL
    SELECT u.sort_key, u.id FROM reached o, LATERAL (SELECT sort_key, id FROM users WHERE organization_id = o.id OFFSET 0) u
    WHERE o.reads
    UNION ALL
    SELECT user_key, user_id FROM seen WHERE group_id IS NULL
    UNION ALL
    SELECT m.user_key, m.user_id FROM ${membersOfGroups(sql`
      SELECT group_id FROM seen WHERE group_id IS NOT NULL
      UNION SELECT p.id FROM reached o, LATERAL (SELECT id FROM groups WHERE organization_id = o.id OFFSET 0) p
      WHERE o.sees_members`)}`;
}

/** The FROM item of the visible users `u`. */
export function visibleUsers(sight: Sight): Sql {
  const seen = visibleUserKeys(sight);
  if (!seen) return sql`(SELECT * FROM users u WHERE ${seesUser(sight)}) u`;
  return sql`(SELECT DISTINCT id FROM (${seen}) each) seen
    JOIN LATERAL (SELECT * FROM users WHERE id = seen.id OFFSET 0) u ON true`;
}

/** Role `r` is visible. */
export function seesRole(sight: Sight): Sql {
  if (seesEveryOrganization(sight)) return TRUE;
  return sql`(r.organization_id IS NULL OR r.id = ANY (${sight.roleIds}::text[])
    OR EXISTS (SELECT FROM organizations o WHERE o.keys && ARRAY['tree:' || r.organization_id] AND ${seesOrganization(sight)}))`;
}

function managesPeopleOf(sight: Sight, organizationId: Sql): Sql {
  return holdsOn(sight, "users:manage", keysOfTarget("organization", organizationId));
}

/** Invitation `i` is visible. */
export function seesInvitation(sight: Sight): Sql {
  return managesPeopleOf(sight, raw("i.organization_id"));
}

/** SCIM connection `c` is visible. */
export function seesConnection(sight: Sight): Sql {
  return managesPeopleOf(sight, raw("c.organization_id"));
}

/** Event `e` is a move. */
export const IS_MOVE = raw("e.action = 'organization.moved'");

/** The keys that a new child of this organization would have. `ORG_BASE` on a parent never sees its children. */
function keysBelow(parentId: string): string {
  return `(SELECT organization_keys('', o.ancestor_ids || o.id, '{}') FROM organizations o WHERE o.id = ${parentId})`;
}

/**
 * Audit event `e` is visible. The organization or space concerned may be gone. An organization's deletion is filed
 * under its parent, and shows to those who would reach a new child there. So does a move, at the place that it left.
 */
export function seesEvent(sight: Sight): Sql {
  const place = raw(`coalesce(CASE WHEN e.action = 'organization.deleted' THEN ${keysBelow("e.organization_id")}
    ELSE (SELECT o.keys FROM organizations o WHERE o.id = e.organization_id) END, '{${GLOBAL_KEY}}')`);
  const placeLeft = raw(`CASE WHEN e.before ->> 'parentId' IS NULL THEN organization_keys('', '{}', '{}')
    ELSE ${keysBelow("e.before ->> 'parentId'")} END`);
  return sql`((${holdsOn(sight, "audit:read", place)} OR (${IS_MOVE} AND ${holdsOn(sight, "audit:read", placeLeft)}))
    AND (e.space_id IS NULL OR ${holdsOn(sight, "spaces:read", sql`(${place} || ('space:' || e.space_id))`)}))`;
}

/** The condition for a look-up that filters by a caller's sight only if it is given one. */
export function ifSeen(sight: Sight | undefined, sees: (sight: Sight) => Sql): Sql {
  return sight ? sees(sight) : TRUE;
}
