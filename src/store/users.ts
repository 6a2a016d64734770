import sql, { raw, type Sql } from "sql-template-tag";
import { OPERATOR } from "../model/built-in-roles.js";
import { byId } from "../model/lists.js";
import { searchWordsOf } from "../model/name-keys.js";
import { isProvisioned, PROVISIONED_ORIGIN } from "../model/provisioning.js";
import type { User } from "../model/records.js";
import type { Target } from "../model/scope.js";
import { fold } from "../model/text.js";
import { onlyRow, type Queryable, type Transaction } from "./connection/database.js";
import { upsertOf, USER, UserEntity, type UserRow } from "./entities.js";
import { grantsOf, heldFrom, LIVE, membershipsOf, membersOfGroups } from "./holders.js";
import { meantUserId } from "./identities.js";
import { withEachKeySetOnce } from "./key-sets.js";
import { byName, PARENT, PARENT_FILTER, type List } from "./lists.js";
import { nameKeysOfUser } from "./name-keys.js";
import {
  builtInRolesWith,
  HAS_BUILT_IN_ROLE,
  keysOfTarget,
  MAKES_MEMBER,
  OPERATOR_ID,
  permits,
  reaches,
} from "./reach.js";
import { holdsWords, userIsFoundBy } from "./search.js";
import {
  ifSeen,
  mayAsk,
  seesGrant,
  seesMembership,
  seesMembersOf,
  seesUser,
  visibleUserKeys,
  type Sight,
} from "./visibility.js";

/** By the id that was given, which may be an alias of the user's own. */
export async function findUsers(db: Queryable, ids: readonly string[], sight?: Sight): Promise<Map<string, User>> {
  const statement = sql`
    SELECT given.id AS "givenId", ${USER} FROM unnest(${ids}::text[]) given (id),
      LATERAL (SELECT * FROM users WHERE id = ${meantUserId(raw("given.id"))} OFFSET 0) u
    WHERE ${ifSeen(sight, seesUser)}`;
  const rows = await db.query<User & { givenId: string }>(withEachKeySetOnce(statement));
  db.claims?.reads(
    "user",
    rows.map(({ id }) => id),
  );
  return new Map(rows.map(({ givenId, ...user }) => [givenId, user]));
}

export interface StoredUser extends User {
  /** Their provider gives them their name, or they were renamed from the one that the document has. */
  readonly keepsName: boolean;
}

/** The users whose own ids these rows have. */
export async function findImportedUsers(
  db: Queryable,
  rows: readonly { readonly id: string; readonly userName?: string | null }[],
): Promise<Map<string, StoredUser>> {
  return byId(
    await db.query<StoredUser>(sql`
      SELECT ${USER}, CASE WHEN given.name <> u.user_name AND u.claims IS NULL
        THEN EXISTS (SELECT FROM audit_events WHERE user_id = u.id AND before ->> 'userName' = given.name OFFSET 0)
        ELSE u.claims IS NOT NULL END AS "keepsName"
      FROM unnest(${rows.map(({ id }) => id)}::text[], ${rows.map(({ userName }) => userName ?? null)}::text[]) given (id, name),
        LATERAL (SELECT * FROM users WHERE id = given.id OFFSET 0) u`),
  );
}

/** People, in the order of the names. */
export function findUsersNamed(db: Queryable, userNames: readonly string[], origin: string): Promise<User[]> {
  db.claims?.reads("name", userNames.map(fold));
  return db.query(sql`
    SELECT ${USER} FROM unnest(${userNames.map(fold)}::text[]) WITH ORDINALITY given (key, index),
      LATERAL (SELECT * FROM users WHERE name_key = given.key AND origin_key = ${fold(origin)} OFFSET 0) u
    WHERE NOT u.is_service_account ORDER BY given.index`);
}

/** The user, if there is one, whom a SCIM connection made for this address and nobody has claimed. */
export async function findProvisioned(db: Queryable, address: string | null): Promise<User[]> {
  return address === null ? [] : (await findUsersNamed(db, [address], PROVISIONED_ORIGIN)).filter(isProvisioned);
}

const BY_NAME = byName("user", "u");

/** Up to this many matches of a search are each tested for a place in the list. With more, the list is walked. */
const FEW_MATCHES = raw("500");

/** The users whose sort keys and ids a query gives. They are sorted first, so that a page looks up only its own. */
function usersAmong(keysAndIds: Sql, where: Sql = raw("true")): List<User> {
  return {
    columns: USER,
    nameColumns: raw(`u.id, u.user_name AS "userName"`),
    from: sql`(SELECT DISTINCT * FROM (${keysAndIds}) each (sort_key, id) ORDER BY sort_key, id) among
      JOIN LATERAL (SELECT * FROM users WHERE id = among.id OFFSET 0) u ON true`,
    where,
    order: { ...byName(BY_NAME.name, "among"), formerKey: BY_NAME.formerKey },
  };
}

/** Those of them who match a search. `isAmong` says of user `u` what the query does. */
function searchAmong(keysAndIds: Sql, isAmong: Sql, search: string | null | undefined): List<User> {
  const words = searchWordsOf(search);
  if (words.length === 0) return usersAmong(keysAndIds);
  const candidates = sql`
    WITH found AS MATERIALIZED (
      SELECT sort_key, id, organization_id FROM (SELECT * FROM users u WHERE ${userIsFoundBy(words)} OFFSET 0) u
      LIMIT ${FEW_MATCHES} + 1)
    SELECT sort_key, id FROM found u WHERE (SELECT count(*) FROM found) <= ${FEW_MATCHES} AND ${isAmong}
    UNION ALL
    SELECT * FROM (${keysAndIds} OFFSET 0) each WHERE (SELECT count(*) FROM found) > ${FEW_MATCHES}`;
  return usersAmong(candidates, holdsWords("u.search_key", words));
}

export function usersSeenBy(sight: Sight, search: string | null | undefined): List<User> {
  const seen = visibleUserKeys(sight);
  if (seen) return searchAmong(seen, seesUser(sight), search);
  const words = searchWordsOf(search);
  const from =
    words.length > 0 ? sql`(SELECT * FROM users u WHERE ${userIsFoundBy(words)} OFFSET 0) u` : raw("users u");
  return { columns: USER, from, where: seesUser(sight), order: BY_NAME };
}

export function membersOf(kind: Target["kind"], sight: Sight, search: string | null | undefined): List<User> {
  const isThere =
    kind === "space" ? sql`g.space_id = ${PARENT}` : sql`g.organization_id = ${PARENT} AND ${MAKES_MEMBER}`;
  const byGrant = sql`${isThere} AND ${seesGrant(sight)}`;
  const ifOrganization = (condition: Sql): Sql => (kind === "space" ? raw("false") : condition);
  const byHome = ifOrganization(sql`u.organization_id = ${PARENT} AND ${seesUser(sight)}`);
  const byGroup = ifOrganization(sql`m.organization_id = ${PARENT} AND ${seesMembership(sight)}`);
  const isAmong = sql`(${byHome} OR EXISTS (SELECT FROM ${grantsOf(raw("u.id"))} WHERE ${byGrant})
    OR EXISTS (SELECT FROM ${membershipsOf(raw("u.id"))} WHERE ${byGroup}))`;
  const isOpen = ifOrganization(sql`p.organization_id = ${PARENT} AND ${seesMembersOf(sight, raw("p.id"), PARENT)}`);
  // Sight is judged once for a group, and not for each member. So the caller, who always sees themself, comes apart.
  const comesApart = sight.seesAll ? raw("false") : isAmong;
  return searchAmong(
    sql`SELECT g.user_key, g.user_id FROM ${heldFrom(sql`SELECT * FROM grants g WHERE ${byGrant}`)} WHERE ${LIVE}
      UNION ALL SELECT m.user_key, m.user_id FROM ${membersOfGroups(sql`SELECT id FROM groups p WHERE ${isOpen}`)}
      UNION ALL SELECT u.sort_key, u.id FROM users u WHERE ${byHome}
      UNION ALL SELECT u.sort_key, u.id FROM (SELECT * FROM users WHERE id = ${sight.userId}::text OFFSET 0) u WHERE ${comesApart}`,
    isAmong,
    search,
  );
}

export function serviceAccountsOfOrganization(sight: Sight): List<User> {
  const where = sql`u.organization_id = ${PARENT} AND u.is_service_account AND ${seesUser(sight)}`;
  return { columns: USER, from: raw("users u"), where, order: BY_NAME };
}

export async function countServiceAccounts(db: Queryable, organizationId: string): Promise<number> {
  const statement = sql`SELECT count(*)::int FROM users WHERE organization_id = ${organizationId} AND is_service_account`;
  return (await onlyRow<{ count: number }>(db, statement)).count;
}

/** Of someone whom the caller does not see, a search looks only at the user name, since the rest is hidden. */
export function usersWithAccess(kind: Target["kind"], sight: Sight, search?: string | null): List<User> {
  const place = raw("place.keys");
  const allowing = sql`
    SELECT * FROM (SELECT * FROM grants g WHERE ${reaches(place)} OFFSET 0) g
    WHERE CASE WHEN ${HAS_BUILT_IN_ROLE} THEN g.role_id = ANY (place.role_ids) ELSE ${permits(PARENT_FILTER)} END`;
  const holders = sql`
    SELECT g.user_key, g.user_id
    FROM (SELECT ${keysOfTarget(kind, PARENT)} AS keys, ${builtInRolesWith(PARENT_FILTER)} AS role_ids OFFSET 0) place,
      LATERAL ${heldFrom(allowing)}
    WHERE ${LIVE} AND ${mayAsk(sight, raw("g.user_id"), place)}`;
  const words = searchWordsOf(search);
  if (words.length === 0) return usersAmong(holders, raw("u.active"));
  const inName = holdsWords("u.name_key", words);
  return usersAmong(
    holders,
    sql`u.active AND (${inName} OR (${holdsWords("u.search_key", words)} AND ${seesUser(sight)}))`,
  );
}

const upsert = upsertOf(UserEntity);

export function rowOfUser(user: User): UserRow {
  // Spreading two objects takes several times as long, which an import feels.
  return Object.assign({}, user, nameKeysOfUser(user), {
    originKey: user.origin === null ? null : fold(user.origin),
    verifiedEmailKey: user.email !== null && user.emailVerified ? fold(user.email) : null,
  });
}

export async function saveUsers(tx: Transaction, users: readonly User[]): Promise<void> {
  if (users.length > 0) await tx.query(upsert(users.map(rowOfUser)));
}

/** Deletes a user with their grants, memberships and keys. */
export async function eraseUser(tx: Transaction, id: string): Promise<void> {
  await tx.manager.delete(UserEntity, { id });
}

/** Whether an operator is active, leaving this user out of account. */
export async function hasActiveOperator(db: Queryable, besidesId: string | null = null): Promise<boolean> {
  db.claims?.changes("holders", [OPERATOR]);
  const { found } = await onlyRow<{ found: boolean }>(
    db,
    sql`SELECT count(*) > 0 AS found FROM grants g
      WHERE g.role_id = ${OPERATOR_ID} AND g.user_id IS DISTINCT FROM ${besidesId}::text
        AND (SELECT active FROM users WHERE id = g.user_id)`,
  );
  return found;
}
