import sql, { raw, type Sql } from "sql-template-tag";
import type { Group } from "../../model/groups.js";
import type { ScimConnection, ScimUser } from "../../model/provisioning.js";
import type { Search } from "../../model/scim/search.js";
import { onlyRow, type Queryable } from "../connection/database.js";
import { Unprepared } from "../connection/statements.js";
import { GROUP } from "../entities.js";
import type { NumberedPage } from "../numbered-pages.js";
import { candidatesOf, conditionOf, type Indexes, type Layout } from "./filters.js";
import { SCIM_USER } from "./people.js";

interface Table {
  readonly name: string;
  readonly alias: string;
  readonly select: Sql;
  readonly layout: Layout;
  readonly indexes: Indexes;
}

function commonColumns(alias: string, resourceType: string): Layout["columns"] {
  return {
    id: raw(`${alias}.id`),
    externalId: raw(`${alias}.external_id`),
    // Only its presence can be asked.
    meta: raw(`${alias}.id`),
    "meta.resourceType": raw(`'${resourceType}'::text COLLATE "C"`),
    "meta.created": raw(`${alias}.created_at`),
    "meta.lastModified": raw(`${alias}.updated_at`),
  };
}

const USERS: Table = {
  name: "scim_users",
  alias: "su",
  select: SCIM_USER,
  layout: {
    columns: { ...commonColumns("su", "User"), userName: raw("su.name_key") },
    json: raw("su.folded"),
    lists: {
      groups: {
        rows: raw("scim_members m WHERE m.scim_user_id = su.id"),
        layout: {
          columns: {
            value: raw("m.group_id"),
            display: raw("(SELECT name_key FROM groups WHERE id = m.group_id)"),
            type: raw(`'direct'::text COLLATE "C"`),
          },
        },
      },
    },
  },
  indexes: {
    id: (id) => sql`SELECT ${id}::text`,
    userName: (key, { id }) => sql`SELECT id FROM scim_users WHERE connection_id = ${id} AND name_key = ${key}`,
    externalId: (key, { id }) => sql`SELECT id FROM scim_users WHERE external_id = ${key} AND connection_id = ${id}`,
    "emails.value": (key) => sql`SELECT id FROM scim_users WHERE email_keys @> ARRAY[${key}::text]`,
    "groups.value": (id) => sql`SELECT scim_user_id FROM scim_members WHERE group_id = ${id}`,
  },
};

const GROUPS: Table = {
  name: "groups",
  alias: "p",
  select: GROUP,
  layout: {
    columns: { ...commonColumns("p", "Group"), displayName: raw("p.name_key") },
    lists: {
      members: {
        rows: raw("scim_members m WHERE m.group_id = p.id"),
        layout: { columns: { value: raw("m.scim_user_id"), type: raw(`'user'::text COLLATE "C"`) } },
      },
    },
  },
  indexes: {
    id: (id) => sql`SELECT ${id}::text`,
    displayName: (key, { organizationId }) =>
      sql`SELECT id FROM groups WHERE name_key = ${key} AND organization_id = ${organizationId}`,
    externalId: (key, { id }) => sql`SELECT id FROM groups WHERE external_id = ${key} AND connection_id = ${id}`,
    "members.value": (id) => sql`SELECT group_id FROM scim_members WHERE scim_user_id = ${id}`,
  },
};

/** `OFFSET 0` keeps the planner on the look-up, and off the index that would give the connection's rows in order. */
function matching({ name, alias, layout, indexes }: Table, connection: ScimConnection, filter: Search["filter"]): Sql {
  const candidates = filter && candidatesOf(filter, indexes, connection);
  const source = candidates
    ? sql`(SELECT * FROM ${raw(name)} WHERE id = ANY (ARRAY(${candidates})) OFFSET 0)`
    : raw(name);
  const condition = filter ? conditionOf(filter, layout) : raw("true");
  return sql`${source} ${raw(alias)} WHERE ${raw(alias)}.connection_id = ${connection.id} AND ${condition}`;
}

async function readPage<Row>(
  db: Queryable,
  table: Table,
  connection: ScimConnection,
  { filter, startIndex, count }: Search,
): Promise<NumberedPage<Row>> {
  const from = matching(table, connection, filter);
  const order = raw(`${table.alias}.created_at, ${table.alias}.id`);
  const skipped = startIndex - 1;
  const rows = await db.query<Row>(
    new Unprepared(sql`SELECT ${table.select} FROM ${from} ORDER BY ${order} LIMIT ${count} OFFSET ${skipped}`),
  );
  // A page that is not full shows where the list ends, so a look-up takes one statement.
  if (rows.length < count && (rows.length > 0 || skipped === 0)) return { rows, total: skipped + rows.length };
  const counting = new Unprepared(sql`SELECT count(*)::int AS total FROM ${from}`);
  return { rows, total: (await onlyRow<{ total: number }>(db, counting)).total };
}

/** Give it a snapshot, or the total may disagree with the rows. */
export function pageOfRecords(
  db: Queryable,
  connection: ScimConnection,
  search: Search,
): Promise<NumberedPage<ScimUser>> {
  return readPage(db, USERS, connection, search);
}

export function pageOfGroups(db: Queryable, connection: ScimConnection, search: Search): Promise<NumberedPage<Group>> {
  return readPage(db, GROUPS, connection, search);
}

/** A member of a group, or a group of a member. */
export interface Related {
  readonly ownerId: string;
  readonly id: string;
  /** A group's. */
  readonly name?: string;
}

// These two are not prepared either: a plan made while the table was empty could take either of its indexes.

export function membersOfGroups(db: Queryable, ids: readonly string[], limit: number | null): Promise<Related[]> {
  return db.query(
    new Unprepared(sql`
      SELECT group_id AS "ownerId", scim_user_id AS id FROM scim_members WHERE group_id = ANY (${ids}::text[])
      ORDER BY group_id, scim_user_id LIMIT ${limit}`),
  );
}

export function groupsOfRecords(db: Queryable, ids: readonly string[], limit: number | null): Promise<Related[]> {
  return db.query(
    new Unprepared(sql`
      SELECT m.scim_user_id AS "ownerId", m.group_id AS id, (SELECT name FROM groups WHERE id = m.group_id) AS name
      FROM (SELECT * FROM scim_members WHERE scim_user_id = ANY (${ids}::text[]) LIMIT ${limit}) m ORDER BY m.group_id`),
  );
}
