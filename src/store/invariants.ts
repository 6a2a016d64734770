import sql, { raw } from "sql-template-tag";
import { onlyRow, type Queryable } from "./connection/database.js";
import { grantsOf, LIVE, MAKES_MEMBER, OPERATOR_ID } from "./reach.js";

/** Grant `held` is a live `SPACE` grant whose holder is not a member of the organization for as long as it lasts. */
export const OUTLASTS_MEMBERSHIP = sql`(
  held.space_id IS NOT NULL AND (held.expires_at IS NULL OR held.expires_at > statement_timestamp())
  AND (SELECT organization_id FROM users WHERE id = held.user_id) IS DISTINCT FROM held.organization_id
  AND NOT EXISTS (
    SELECT FROM ${grantsOf(raw("held.user_id"))}
    WHERE g.organization_id = held.organization_id AND ${MAKES_MEMBER} AND ${LIVE}
      AND (g.expires_at IS NULL OR g.expires_at >= held.expires_at)))`;

export async function grantsOutlastingMembership(db: Queryable, userIds: readonly string[]): Promise<string[]> {
  const rows = await db.query<{ id: string }>(sql`
    SELECT held.id FROM (SELECT * FROM grants WHERE user_id = ANY (${userIds}::text[]) OFFSET 0) held
    WHERE ${OUTLASTS_MEMBERSHIP}`);
  return rows.map(({ id }) => id);
}

export async function hasActiveOperator(db: Queryable): Promise<boolean> {
  const { found } = await onlyRow<{ found: boolean }>(
    db,
    sql`SELECT count(*) > 0 AS found FROM grants g
      WHERE g.role_id = ${OPERATOR_ID} AND (SELECT active FROM users WHERE id = g.user_id)`,
  );
  return found;
}
