import sql, { raw, type Sql } from "sql-template-tag";
import type { PageRequest, Position } from "../model/paging.js";
import type { RoleFilter } from "../model/permissions.js";
import type { Queryable } from "./connection/database.js";
import { withEachKeySetOnce } from "./key-sets.js";
import { filterArrays, type FilterColumns } from "./reach.js";

/** The id of the thing whose list is being read. One statement reads the lists of many. */
export const PARENT = raw("parent.id");
/** The roles that this parent's list is narrowed to. */
export const PARENT_FILTER: FilterColumns = { permission: raw("parent.permission"), anyRole: raw("parent.any_role") };

export interface Parent {
  readonly id: string;
  readonly filter?: RoleFilter;
}

function parentsFrom(parents: readonly Parent[]): Sql {
  return sql`unnest(${parents.map(({ id }) => id)}::text[], ${filterArrays(parents.map(({ filter }) => filter))})
    WITH ORDINALITY parent (id, permission, any_role, index)`;
}

/** A total order that cursors can resume: by a text key, then by id. */
export interface Order {
  readonly name: string;
  readonly key: Sql;
  /** The key of the release that sorted names byte by byte. A list that was begun in that order goes on in it. */
  readonly formerKey?: Sql;
  /** What the key is made of, if that sorts the same way and costs less. */
  readonly source?: Sql;
  readonly id: Sql;
}

export interface List<Row> {
  readonly columns: Sql;
  /** Just the id and the name, for a reader that wants no more. */
  readonly nameColumns?: Sql;
  /** May refer to `PARENT`, as may `where`. */
  readonly from: Sql;
  readonly where: Sql;
  readonly order: Order;
  /** Only carries the type of the rows. */
  readonly row?: Row;
}

export type Positioned<Row> = Row & { readonly id: string; readonly sortKey: string };

export function byName(name: string, alias: string): Order {
  return { name, key: raw(`${alias}.sort_key`), formerKey: raw(`${alias}.name_key`), id: raw(`${alias}.id`) };
}

export function withOnlyNames<Row>(list: List<Row>): List<Row> {
  return { ...list, columns: list.nameColumns ?? list.columns };
}

export function positionOf(row: Positioned<unknown>): Position {
  return [row.sortKey, row.id];
}

/** For each parent, a page and one row more, which tells whether another follows. Reads at most `maxRows` in all. */
export async function readPages<Row>(
  db: Queryable,
  { columns, from, where, order }: List<Row>,
  parents: readonly Parent[],
  { size, after, inFormerOrder }: PageRequest,
  maxRows: number,
): Promise<Positioned<Row>[][]> {
  const [key, id] = after ?? ["", ""];
  const sortKey = (inFormerOrder && order.formerKey) || order.key;
  const statement = sql`
    SELECT parent.index::int - 1 AS index, page.*
    FROM ${parentsFrom(parents)}, LATERAL (
      SELECT ${columns}, ${sortKey} AS "sortKey" FROM ${from}
      WHERE ${where} AND (${sortKey}, ${order.id}) > (${key}::text, ${id}::text)
      ORDER BY ${order.source ?? sortKey}, ${order.id} LIMIT ${size + 1}
    ) page
    LIMIT ${maxRows}`;
  const rows = await db.query<Positioned<Row> & { index: number }>(withEachKeySetOnce(statement));
  return groupByIndex(rows, parents.length);
}

export async function readCounts(db: Queryable, list: List<unknown>, parents: readonly Parent[]): Promise<number[]> {
  const statement = sql`
    SELECT (SELECT count(*)::int FROM ${list.from} WHERE ${list.where}) AS count
    FROM ${parentsFrom(parents)} ORDER BY parent.index`;
  const rows = await db.query<{ count: number }>(withEachKeySetOnce(statement));
  return rows.map(({ count }) => count);
}

/** Sorts the rows of a batch back to the questions that they answer. */
export function groupByIndex<Row extends { index: number }>(rows: readonly Row[], questions: number): Row[][] {
  const groups = Array.from({ length: questions }, (): Row[] => []);
  for (const row of rows) groups[row.index]?.push(row);
  return groups;
}
