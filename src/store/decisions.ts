import sql, { raw, type Sql } from "sql-template-tag";
import type { RoleFilter } from "../model/permissions.js";
import type { Grant } from "../model/records.js";
import type { Target } from "../model/scope.js";
import type { Queryable } from "./connection/database.js";
import { GRANT } from "./entities.js";
import { OLDEST_FIRST } from "./grants.js";
import { groupByIndex } from "./lists.js";
import { filterArrays, grantsAllowing, isInactive, keysOfTarget, OPERATOR_ID } from "./reach.js";
import { mayAsk, seesRole, type Sight } from "./visibility.js";

export interface Question {
  readonly userId: string;
  readonly permission: RoleFilter;
  readonly target: Target;
}

export const USER_ID = raw("q.user_id");
export const PLACE = raw("place.keys");
const ALLOWING = grantsAllowing(USER_ID, { permission: raw("q.permission"), anyRole: raw("q.any_role") }, PLACE);
const INACTIVE = isInactive(USER_ID);

/** The FROM items of the questions `q` and the keys of each one's `place`. */
export function asked(questions: readonly Question[]): Sql {
  return sql`
    unnest(
      ${questions.map(({ userId }) => userId)}::text[],
      ${filterArrays(questions.map(({ permission }) => permission))},
      ${questions.map(({ target }) => target.id)}::text[],
      ${questions.map(({ target }) => target.kind === "space")}::boolean[]
    ) WITH ORDINALITY q (user_id, permission, any_role, target_id, is_space, index),
    LATERAL (
      SELECT CASE WHEN q.is_space THEN ${keysOfTarget("space", raw("q.target_id"))}
        ELSE ${keysOfTarget("organization", raw("q.target_id"))} END AS keys
      OFFSET 0
    ) place`;
}

/** For each question, every grant that allows it. */
export async function explain(
  db: Queryable,
  questions: readonly Question[],
  sight: Sight,
  maxRows: number,
): Promise<Grant[][]> {
  const rows = await db.query<Grant & { index: number }>(sql`
    SELECT q.index::int - 1 AS index, found.*
    FROM ${asked(questions)}, LATERAL (SELECT ${GRANT} FROM ${ALLOWING} ORDER BY ${OLDEST_FIRST}) found
    WHERE NOT ${INACTIVE} AND ${mayAsk(sight, USER_ID, PLACE)}
    LIMIT ${maxRows}`);
  return groupByIndex(rows, questions.length);
}

/** For each question, the permissions that its user holds there. An operator holds those of every visible role. */
export async function permissionsHeld(
  db: Queryable,
  questions: readonly Question[],
  sight: Sight,
  maxRows: number,
): Promise<string[][]> {
  const rows = await db.query<{ index: number; permission: string }>(sql`
    SELECT q.index::int - 1 AS index, found.permission
    FROM ${asked(questions)}, LATERAL (
      SELECT DISTINCT unnest(held.permissions) AS permission
      FROM (SELECT g.role_id FROM ${ALLOWING}) g, LATERAL (
        SELECT permissions FROM roles WHERE id = g.role_id
        UNION ALL
        SELECT permissions FROM roles r WHERE g.role_id = ${OPERATOR_ID} AND ${seesRole(sight)}
      ) held
      WHERE NOT ${INACTIVE} AND ${mayAsk(sight, USER_ID, PLACE)} ORDER BY 1
    ) found
    LIMIT ${maxRows}`);
  return groupByIndex(rows, questions.length).map((held) => held.map(({ permission }) => permission));
}
