import sql, { raw, type Sql } from "sql-template-tag";
import type { Candidate } from "../model/facts.js";
import type { Group } from "../model/groups.js";
import type { Organization, Role, Space, User } from "../model/records.js";
import { fold } from "../model/text.js";
import type { Queryable } from "./connection/database.js";
import { GROUP, ORGANIZATION, ROLE, SPACE, USER } from "./entities.js";
import { IS_OF_FURTHER_PROVIDER, meantUserId, userWithSubject, type SubjectRef } from "./identities.js";
import { groupByIndex } from "./lists.js";
import {
  belongsNearHome,
  seesGroup,
  seesOrganization,
  seesRole,
  seesSpace,
  seesUser,
  type Sight,
} from "./visibility.js";

/* The visible things that a person may mean by a text, which may be an id or a name. */

/** An organization's name, " / " and a space's or a group's name fit in this. */
const LONGEST_PATH = 520;

function organizationIsNamed(id: Sql, key: Sql): Sql {
  return sql`(o.id = ${id} OR o.name_key = ${key} OR o.entry_point = ${key})`;
}

export function organizationsNamed(db: Queryable, text: string, sight: Sight): Promise<Organization[]> {
  return db.query(sql`
    SELECT ${ORGANIZATION}
    FROM (SELECT * FROM organizations o WHERE ${organizationIsNamed(sql`${text}`, sql`${fold(text)}`)} OFFSET 0) o
    WHERE ${seesOrganization(sight)} ORDER BY o.id`);
}

/** A query for the rows that answer to a text, also as "organization / name". Either may hold a slash, so each is tried. */
function namedInOrganization(table: "spaces" | "groups", text: string): Sql {
  const slashes = text.length > LONGEST_PATH ? [] : [...text.matchAll(/\//g)];
  const owners = slashes.map(({ index }) => text.slice(0, index).trim());
  const names = slashes.map(({ index }) => fold(text.slice(index + 1).trim()));
  return sql`
    SELECT * FROM ${raw(table)} WHERE id = ${text} OR name_key = ${fold(text)}
    UNION
    SELECT t.* FROM unnest(${owners}::text[], ${owners.map(fold)}::text[], ${names}::text[]) path (id, key, name),
      LATERAL (SELECT id FROM organizations o WHERE ${organizationIsNamed(sql`path.id`, sql`path.key`)} OFFSET 0) o,
      LATERAL (SELECT * FROM ${raw(table)} WHERE organization_id = o.id AND name_key = path.name OFFSET 0) t`;
}

export function groupsNamed(db: Queryable, text: string, sight: Sight): Promise<Group[]> {
  return db.query(sql`
    SELECT ${GROUP} FROM (${namedInOrganization("groups", text)} OFFSET 0) p WHERE ${seesGroup(sight)} ORDER BY p.id`);
}

export function spacesNamed(db: Queryable, text: string, sight: Sight): Promise<Space[]> {
  return db.query(sql`
    SELECT ${SPACE} FROM (${namedInOrganization("spaces", text)}) s
    JOIN LATERAL (SELECT * FROM organizations WHERE id = s.organization_id OFFSET 0) o ON true
    WHERE ${seesSpace(sight)} ORDER BY s.id`);
}

export function rolesNamed(db: Queryable, text: string, sight: Sight): Promise<Role[]> {
  return db.query(sql`
    SELECT ${ROLE} FROM (SELECT * FROM roles WHERE id = ${text} OR name_key = ${fold(text)} OFFSET 0) r
    WHERE ${seesRole(sight)} ORDER BY r.id`);
}

type CandidateRow = User &
  Pick<Candidate, "matches" | "visible" | "isOfFurtherProvider"> & {
    readonly nearHome: boolean;
    readonly tokenOrigin: string | null;
  };

function candidateColumns(sight: Sight): Sql {
  return sql`${USER}, ${seesUser(sight)} IS TRUE AS visible, ${belongsNearHome(sight)} AS "nearHome",
    u.claims ->> 'origin' AS "tokenOrigin", ${IS_OF_FURTHER_PROVIDER} AS "isOfFurtherProvider"`;
}

function candidateOf({
  matches,
  visible,
  nearHome,
  tokenOrigin,
  isOfFurtherProvider,
  ...user
}: CandidateRow): Candidate {
  return {
    user,
    matches,
    visible,
    familiar: visible && nearHome,
    origin: user.origin ?? tokenOrigin,
    isOfFurtherProvider,
  };
}

async function candidatesWith(db: Queryable, id: Sql, sight: Sight): Promise<Candidate[]> {
  const rows = await db.query<CandidateRow>(
    sql`SELECT 'id' AS matches, ${candidateColumns(sight)} FROM users u WHERE u.id = ${id}`,
  );
  return rows.map(candidateOf);
}

/** The user with this id or alias, even a hidden one. */
export function candidatesWithId(db: Queryable, id: string, sight: Sight): Promise<Candidate[]> {
  return candidatesWith(db, meantUserId(sql`${id}::text`), sight);
}

export function candidatesWithSubject(
  db: Queryable,
  { issuer, subject }: SubjectRef,
  sight: Sight,
): Promise<Candidate[]> {
  return candidatesWith(db, userWithSubject(sql`${issuer}::text`, sql`${subject}::text`), sight);
}

/** For each text, the users, hidden ones too, whose whole name or email it is. */
export async function candidatesNamed(db: Queryable, texts: readonly string[], sight: Sight): Promise<Candidate[][]> {
  db.claims?.reads("name", texts.map(fold));
  const rows = await db.query<CandidateRow & { index: number }>(sql`
    SELECT given.index::int - 1 AS index, u.matches, ${candidateColumns(sight)}
    FROM unnest(${texts.map(fold)}::text[]) WITH ORDINALITY given (key, index), LATERAL (
      SELECT *, 'userName' AS matches FROM users WHERE name_key = given.key AND given.key <> ''
      UNION ALL
      SELECT *, 'verifiedEmail' FROM users WHERE verified_email_key = given.key
      UNION ALL
      SELECT *, 'unverifiedEmail' FROM users
      WHERE NOT email_verified AND email IS NOT NULL AND lower(email COLLATE "C") = given.key
    ) u
    ORDER BY u.origin_key, u.id`);
  return groupByIndex(rows, texts.length).map((group) => group.map(({ index, ...row }) => candidateOf(row)));
}
