import sql, { raw, type Sql } from "sql-template-tag";
import type { User } from "../model/records.js";
import type { Target } from "../model/scope.js";
import { fold } from "../model/text.js";
import type { Queryable, Transaction } from "./database.js";
import { USER, UserEntity } from "./entities.js";
import { byId, byName, contains, PARENT, type List } from "./lists.js";
import { keysOfTarget, MAKES_MEMBER, permits, reaches } from "./reach.js";
import { ifSeen, mayAsk, seesGrant, seesUser, visibleUsers, type Sight } from "./visibility.js";

export async function findUsers(db: Queryable, ids: readonly string[], sight?: Sight): Promise<Map<string, User>> {
  return byId(
    await db.query<User>(
      sql`SELECT ${USER} FROM users u WHERE u.id = ANY (${ids}::text[]) AND ${ifSeen(sight, seesUser)}`,
    ),
  );
}

export async function findUserBySubject(db: Queryable, subject: string): Promise<User | undefined> {
  return (await db.query<User>(sql`SELECT ${USER} FROM users u WHERE u.subject = ${subject}`))[0];
}

/** The users with this whole name or, by `verified_email_key`, this vouched-for email. */
export function usersCalled(
  db: Queryable,
  column: "name_key" | "verified_email_key",
  name: string,
  origin: string | null,
  sight?: Sight,
): Promise<User[]> {
  return db.query(sql`
    SELECT ${USER} FROM users u
    WHERE ${raw(`u.${column}`)} = ${fold(name)} AND ${raw(`u.${column}`)} <> ''
      AND ${origin === null ? raw("true") : sql`u.origin_key = ${fold(origin)}`} AND ${ifSeen(sight, seesUser)}
    ORDER BY u.origin_key, u.id`);
}

function list(from: Sql, where: Sql): List<User> {
  return { columns: USER, from, where, order: byName("user", "u") };
}

/** The FROM item of the users `u` whose ids a query gives. */
function usersAmong(ids: Sql): Sql {
  return sql`(${ids}) among (id) JOIN LATERAL (SELECT * FROM users WHERE id = among.id OFFSET 0) u ON true`;
}

function matches(search: string | null | undefined): Sql {
  return contains("u.search_key", search);
}

export function usersSeenBy(sight: Sight, search: string | null | undefined): List<User> {
  return list(visibleUsers(sight), matches(search));
}

export function membersOf(kind: Target["kind"], sight: Sight, search: string | null | undefined): List<User> {
  const ids =
    kind === "space"
      ? sql`SELECT DISTINCT g.user_id FROM grants g WHERE g.space_id = ${PARENT} AND ${seesGrant(sight)}`
      : sql`
          SELECT g.user_id FROM grants g WHERE g.organization_id = ${PARENT} AND ${MAKES_MEMBER} AND ${seesGrant(sight)}
          UNION
          SELECT u.id FROM users u WHERE u.organization_id = ${PARENT} AND ${seesUser(sight)}`;
  return list(usersAmong(ids), matches(search));
}

export function usersWithAccess(kind: Target["kind"], sight: Sight, permission: string | null): List<User> {
  const place = raw("place.keys");
  const holders = sql`
    SELECT DISTINCT g.user_id
    FROM (SELECT ${keysOfTarget(kind, PARENT)} AS keys OFFSET 0) place,
      LATERAL (SELECT * FROM grants g WHERE ${reaches(place)} OFFSET 0) g
    WHERE ${permits(sql`${permission}::text`)} AND ${mayAsk(sight, raw("g.user_id"), place)}`;
  return list(usersAmong(holders), raw("u.active"));
}

export async function saveUsers(tx: Transaction, users: readonly User[]): Promise<void> {
  const rows = users.map((user) => ({
    ...user,
    nameKey: fold(user.userName ?? ""),
    originKey: user.origin === null ? null : fold(user.origin),
    verifiedEmailKey: user.email !== null && user.emailVerified ? fold(user.email) : null,
    searchKey: fold([user.userName, user.email, [user.firstName, user.lastName].join(" ")].join("\n")),
  }));
  if (rows.length > 0) await tx.manager.upsert(UserEntity, rows, ["id"]);
}

/** Deletes a user with their grants and keys. */
export async function eraseUser(tx: Transaction, id: string): Promise<void> {
  await tx.manager.delete(UserEntity, { id });
}
