import sql, { raw, type Sql } from "sql-template-tag";
import type { Problem } from "../../model/document.js";
import type { Assignment } from "../../model/facts.js";
import { MAX_TREE_DEPTH } from "../../model/limits.js";
import { USER_TYPES } from "../../model/user-types.js";
import type { Transaction } from "../connection/database.js";
import { grantsOfGroup, LIVE, membershipsOf, ownGrantsOf } from "../holders.js";
import { IDENTITIES } from "../issuers.js";
import { MAKES_MEMBER } from "../reach.js";
import { clash, problemsFrom, rowsOf, unknown } from "./problems.js";
import { WALK } from "./staging.js";

function sameName(container: string): string {
  return `other.name_key = t.name_key AND coalesce(other.${container}, '') = coalesce(t.${container}, '')`;
}

/** Those who sign in may share a name, and an export may show one of them beside a user who still waits under it. */
const SAME_USER_NAME = `other.name_key = t.name_key AND other.origin_key = t.origin_key AND t.subject IS NULL
  AND other.is_service_account = t.is_service_account AND (NOT t.is_service_account OR other.organization_id = t.organization_id)
  AND (other.subject IS NULL OR other.id NOT IN (SELECT id FROM import_rows WHERE section = 'users'))`;
const STAGED_GRANTS = raw("(SELECT * FROM import_grants WHERE section = 'grants') i");

const ROW_CHECKS: readonly Sql[] = [
  sql`
    SELECT section, index, format('The id %s is also that of %s[%s].', to_json(id), section, first) AS message
    FROM (SELECT *, min(index) OVER (PARTITION BY section, id) AS first FROM import_rows) i WHERE index > first`,
  unknown(rowsOf("organizations"), "parentId", "t.parent_id", "organizations"),
  unknown(rowsOf("spaces"), "organizationId", "t.organization_id", "organizations"),
  unknown(rowsOf("roles"), "organizationId", "t.organization_id", "organizations"),
  unknown(sql`${rowsOf("roles")}, unnest(t.grantable_by) named`, "grantableBy", "named", "roles"),
  unknown(rowsOf("users"), "organizationId", "t.organization_id", "organizations"),
  unknown(STAGED_GRANTS, "userId", "i.user_id", "users"),
  unknown(STAGED_GRANTS, "groupId", "i.group_id", "groups"),
  unknown(STAGED_GRANTS, "roleId", "i.role_id", "roles"),
  unknown(STAGED_GRANTS, "organizationId", "i.organization_id", "organizations"),
  unknown(STAGED_GRANTS, "spaceId", "i.space_id", "spaces"),
  clash(
    "organizations",
    "Under this parent, the name",
    `${sameName("parent_id")} AND t.name_space IS NULL AND other.name_space IS NULL`,
  ),
  clash("organizations", "The entryPoint", "other.entry_point = t.entry_point"),
  clash("spaces", "In this organization, the name", sameName("organization_id")),
  clash("roles", "With this owner, the name", sameName("organization_id")),
  clash("users", "In this origin, the userName", SAME_USER_NAME),
  sql`
    SELECT i.section, i.index, format('The subject is also that of %s.', to_json(min(other.id))) AS message
    FROM import_rows i JOIN ${IDENTITIES} t ON i.section = 'users' AND t.user_id = i.id
      JOIN ${IDENTITIES} other ON other.subject = t.subject AND other.issuer IS NOT DISTINCT FROM t.issuer AND other.id <> t.id
    GROUP BY 1, 2`,
];

const UNROOTED = sql`
  ${WALK} SELECT 'organizations' AS section, i.index,
    format('%s is in or below a cycle of parents, or more than %s levels deep.', to_json(t.id), ${MAX_TREE_DEPTH}::int) AS message
  FROM organizations t LEFT JOIN import_rows i ON i.section = 'organizations' AND i.id = t.id
  WHERE NOT EXISTS (SELECT FROM walk WHERE walk.id = t.id)`;

/** What is wrong between rows: repeated ids and names, references to nothing, and cycles. */
export function rowProblems(tx: Transaction): Promise<Problem[]> {
  return problemsFrom(tx, [...ROW_CHECKS, UNROOTED]);
}

/** The grants that the import may have put in the wrong: all if it rearranged what was stored, else its own holders'. */
function suspects(alias: string, rearranged: boolean): Sql {
  if (rearranged) return raw(`grants ${alias}`);
  // The planner cannot tell how many users a union of the staging tables holds, and would look up each by index.
  return raw(`(
    SELECT * FROM grants WHERE user_id IN (SELECT user_id FROM import_grants)
    UNION ALL
    SELECT * FROM grants WHERE user_id IN (
      SELECT user_id FROM import_memberships m WHERE NOT EXISTS (SELECT FROM import_grants WHERE user_id = m.user_id))
    UNION ALL
    SELECT * FROM grants WHERE group_id IN (SELECT group_id FROM import_grants)) ${alias}`);
}

/** Reports each grant `g` at its row; one that is only stored is described instead. */
function grantProblems(tx: Transaction, grants: Sql, message: string): Promise<Problem[]> {
  return problemsFrom(tx, [
    sql`
      SELECT 'grants' AS section, i.index, CASE WHEN i.index IS NULL
        THEN format('The stored grant of the role %s to the %s %s: ', to_json(g.role_id),
          CASE WHEN g.user_id IS NULL THEN 'group' ELSE 'user' END, to_json(coalesce(g.user_id, g.group_id)))
        ELSE '' END || ${message}::text AS message
      FROM (${grants}) g
      LEFT JOIN import_grants i ON i.section = 'grants' AND i.role_id = g.role_id AND i.keys = g.keys
        AND coalesce(i.user_id, i.group_id) = coalesce(g.user_id, g.group_id) AND (i.user_id IS NULL) = (g.user_id IS NULL)`,
  ]);
}

/** Grant `held` is a live `SPACE` grant, and neither its holder's home nor their grants `g` make them a member for as long. */
function outlastsMembership(homeId: string, grants: Sql): Sql {
  return sql`
    held.space_id IS NOT NULL AND (held.expires_at IS NULL OR held.expires_at > statement_timestamp())
    AND (${raw(homeId)}) IS DISTINCT FROM held.organization_id
    AND NOT EXISTS (
      SELECT FROM ${grants} WHERE g.organization_id = held.organization_id AND ${MAKES_MEMBER} AND ${LIVE}
        AND (g.expires_at IS NULL OR g.expires_at >= held.expires_at))`;
}

const STRANDED = {
  user: sql`held.user_id IS NOT NULL
    AND ${outlastsMembership("SELECT organization_id FROM users WHERE id = held.user_id", ownGrantsOf(raw("held.user_id")))}
    AND NOT EXISTS (
      SELECT FROM ${membershipsOf(raw("held.user_id"))}
      WHERE m.organization_id = held.organization_id AND (m.expires_at IS NULL OR m.expires_at >= held.expires_at))`,
  group: sql`held.group_id IS NOT NULL
    AND ${outlastsMembership("SELECT organization_id FROM groups WHERE id = held.group_id", grantsOfGroup(raw("held.group_id")))}`,
};

export async function membershipProblems(tx: Transaction, rearranged: boolean): Promise<Problem[]> {
  const problems: Problem[][] = [];
  for (const [holder, isStranded] of Object.entries(STRANDED)) {
    const message = `A SPACE grant needs its ${holder} to be a member of the space's organization for at least as long.`;
    problems.push(
      await grantProblems(tx, sql`SELECT held.* FROM ${suspects("held", rearranged)} WHERE ${isStranded}`, message),
    );
  }
  return problems.flat();
}

/** Of the grants that service accounts hold outside their organizations' trees. */
export function serviceGrantProblems(tx: Transaction, message: string): Promise<Problem[]> {
  return grantProblems(
    tx,
    sql`SELECT g.* FROM users u JOIN grants g ON g.user_id = u.id WHERE u.is_service_account AND ${LIVE}
      AND NOT EXISTS (SELECT FROM organizations WHERE id = g.organization_id AND 'tree:' || u.organization_id = ANY (keys))`,
    message,
  );
}

/** The live additional grants, each with the facts of its `Assignment`. */
function assignments(rearranged: boolean): Sql {
  return sql`
    SELECT g.*,
      CASE WHEN r.organization_id IS NULL THEN true ELSE
        EXISTS (SELECT FROM organizations WHERE id = g.organization_id AND 'tree:' || r.organization_id = ANY (keys))
      END AS inside_owner,
      CASE WHEN g.role_id = ${USER_TYPES.userManage} THEN
        EXISTS (SELECT FROM grants WHERE user_id = g.user_id AND is_primary AND role_id = ${USER_TYPES.default}
          AND organization_id = g.organization_id)
      ELSE false END AS at_home
    FROM ${suspects("g", rearranged)} JOIN roles r ON r.id = g.role_id WHERE NOT g.is_primary AND ${LIVE}`;
}

/** Puts each distinct kind of assignment to the rule, and reports the grants of the kinds that it refuses. */
export async function assignmentProblems(
  tx: Transaction,
  rearranged: boolean,
  rule: (assignment: Assignment) => string | null,
): Promise<Problem[]> {
  const kinds = await tx.query<Assignment>(sql`
    SELECT DISTINCT role_id AS "roleId", qualifier, inside_owner AS "insideOwner", at_home AS "atHomeOfDefaultUser"
    FROM (${assignments(rearranged)}) g`);
  const problems: Problem[][] = [];
  for (const kind of kinds) {
    const message = rule(kind);
    if (message === null) continue;
    const grants = sql`
      SELECT * FROM (${assignments(rearranged)}) g WHERE role_id = ${kind.roleId} AND qualifier = ${kind.qualifier}
        AND inside_owner = ${kind.insideOwner} AND at_home = ${kind.atHomeOfDefaultUser}`;
    problems.push(await grantProblems(tx, grants, message));
  }
  return problems.flat();
}
