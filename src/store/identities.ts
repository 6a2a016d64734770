import sql, { raw, type Sql } from "sql-template-tag";
import { byId } from "../model/lists.js";
import type { Claims, Identity } from "../model/profile.js";
import { LOCAL_ORIGIN, type MergedUser, type User } from "../model/records.js";
import { onlyRow, type Queryable, type Transaction } from "./connection/database.js";
import { USER } from "./entities.js";

/* The ways to a user besides their own id and name: their identity, and those of the users merged into them. */

export const MAIN_ISSUER = raw("(SELECT issuers[1] FROM settings)");
/** User `u` signs in through a provider other than the main one. */
export const IS_OF_FURTHER_PROVIDER = sql`((u.issuer <> ${MAIN_ISSUER}) IS TRUE)`;
const MERGED = raw(`m.id, m.user_id AS "userId", m.issuer, m.subject`);

/**
 * The id of the user whom a text stands for without being their id, or else null: it is an id that was merged away, or
 * their subject at the main provider. It looks in the small indexes first.
 */
export function userBehindAlias(text: Sql): Sql {
  return sql`(
    SELECT user_id FROM (
      SELECT user_id FROM merged_users WHERE id = ${text}
      UNION ALL
      SELECT id FROM users WHERE subject = ${text} AND subject <> id AND issuer IS NOT DISTINCT FROM ${MAIN_ISSUER}
      UNION ALL
      SELECT user_id FROM merged_users WHERE subject = ${text} AND issuer IS NOT DISTINCT FROM ${MAIN_ISSUER}
      LIMIT 1) alias
    WHERE (SELECT true FROM users WHERE id = ${text}) IS NULL)`;
}

/** The id of the user whom a given id means, if it means any. */
export function meantUserId(given: Sql): Sql {
  return sql`coalesce(${userBehindAlias(given)}, ${given})`;
}

export async function idMeantBy(db: Queryable, id: string): Promise<string> {
  return (await onlyRow<{ id: string }>(db, sql`SELECT ${meantUserId(sql`${id}::text`)} AS id`)).id;
}

/** The column is the id of a user whom one of these ids means. With no list, anyone passes. */
export function isOneOfUsers(column: string, ids: readonly string[] | undefined): Sql {
  if (!ids) return raw("true");
  return sql`${raw(column)} = ANY (ARRAY(SELECT ${meantUserId(raw("given.id"))} FROM unnest(${ids}::text[]) given (id)))`;
}

/** An array of the id of the user who is meant, and of those merged into them. */
export function everyIdOf(id: string): Sql {
  return sql`ARRAY(
    SELECT unnest(meant.id || ARRAY(SELECT id FROM merged_users WHERE user_id = meant.id))
    FROM (SELECT ${meantUserId(sql`${id}::text`)} AS id) meant)`;
}

/** The id of the user whom this identity signs in, or null. */
export function userWithIdentity(issuer: Sql, subject: Sql): Sql {
  const matches = sql`subject = ${subject} AND issuer IS NOT DISTINCT FROM ${issuer}`;
  return sql`coalesce((SELECT id FROM users WHERE ${matches} LIMIT 1), (SELECT user_id FROM merged_users WHERE ${matches} LIMIT 1))`;
}

/** With no issuer, it is the main provider's. */
export interface SubjectRef {
  readonly subject: string;
  readonly issuer: string | null;
}

/** The same; or of the user who waits for it, having been invited with the subject as their id. */
export function userWithSubject(issuer: Sql, subject: Sql): Sql {
  const meant = sql`coalesce(${issuer}, ${MAIN_ISSUER})`;
  return sql`coalesce(${userWithIdentity(meant, subject)}, (
    SELECT u.id FROM users u WHERE u.id = ${meantUserId(subject)} AND ${IS_WAITING} AND ${meant} IS NOT DISTINCT FROM ${MAIN_ISSUER}))`;
}

/** User `u` may still be claimed by a sign-in. */
export const IS_WAITING = raw(
  `(u.subject IS NULL AND u.origin_key IS DISTINCT FROM '${LOCAL_ORIGIN}' AND NOT u.is_service_account)`,
);

/** With what their own provider last said of them. */
export async function findPerson(
  db: Queryable,
  { issuer, subject }: Identity,
): Promise<{ user: User; claims: Claims | null } | null> {
  const [row] = await db.query<User & { claims: Claims | null }>(sql`
    SELECT ${USER}, u.claims FROM users u WHERE u.id = ${userWithIdentity(sql`${issuer}::text`, sql`${subject}::text`)}`);
  if (!row) return null;
  const { claims, ...user } = row;
  return { user, claims };
}

export async function saveClaims(tx: Transaction, userId: string, claims: Claims): Promise<void> {
  // It has no event to claim the user.
  tx.claims?.changes("user", [userId]);
  await tx.query(sql`UPDATE users SET claims = ${JSON.stringify(claims)}::json WHERE id = ${userId}`);
}

export async function findMergedUsers(db: Queryable, ids: readonly string[]): Promise<Map<string, MergedUser>> {
  return byId(await db.query<MergedUser>(sql`SELECT ${MERGED} FROM merged_users m WHERE m.id = ANY (${ids}::text[])`));
}

/** It leaves out those whose id is that of a user. */
export async function saveMergedUsers(tx: Transaction, merged: readonly MergedUser[]): Promise<void> {
  if (merged.length === 0) return;
  await tx.query(sql`
    INSERT INTO merged_users
    SELECT * FROM json_to_recordset(${JSON.stringify(merged)}) given (id text, "userId" text, issuer text, subject text)
    WHERE NOT EXISTS (SELECT FROM users WHERE id = given.id)
    ON CONFLICT (id) DO UPDATE SET user_id = excluded.user_id, issuer = excluded.issuer, subject = excluded.subject`);
}

/** Deletes a user with their grants and memberships. Their keys, invitations, SCIM records and id, and the users merged into them, go over to another. */
export async function handOver(tx: Transaction, merged: MergedUser): Promise<void> {
  await tx.query(sql`UPDATE api_keys SET user_id = ${merged.userId} WHERE user_id = ${merged.id}`);
  await tx.query(sql`UPDATE invitations SET invited_by = ${merged.userId} WHERE invited_by = ${merged.id}`);
  await tx.query(sql`UPDATE invitations SET accepted_by = ${merged.userId} WHERE accepted_by = ${merged.id}`);
  await tx.query(sql`UPDATE scim_users SET user_id = ${merged.userId} WHERE user_id = ${merged.id}`);
  await tx.query(sql`UPDATE merged_users SET user_id = ${merged.userId} WHERE user_id = ${merged.id}`);
  await tx.query(sql`DELETE FROM users WHERE id = ${merged.id}`);
  await saveMergedUsers(tx, [merged]);
}
