import sql, { join, raw, type Sql } from "sql-template-tag";
import type { AuditEvent, EventDraft } from "../model/audit.js";
import { onlyRow, type Queryable, type Transaction } from "./connection/database.js";
import { everyIdOf } from "./identities.js";
import { IS_MOVE, seesEvent, seesOrganization, seesRole, type Sight } from "./visibility.js";

export interface EventFilter {
  readonly organizationId?: string | null;
  readonly userId?: string | null;
  readonly actorId?: string | null;
}

export interface EventRange {
  /** Events after this id in the order of reading; null from the start. */
  readonly after: string | null;
  /** No event later than this id. */
  readonly upTo: bigint;
  readonly newestFirst?: boolean;
  readonly size: number;
}

const LATEST = raw("(SELECT coalesce(max(id), 0) FROM audit_events)");
const FLOORS = raw("hashtext('rolegraph events ' || current_schema())");

/**
 * Writes commit in another order than they draw their ids. So before it draws any, each shows a floor that they lie above:
 * a shared lock, named by the low 32 bits of the latest id. Nobody ever waits for that lock.
 */
export async function appendEvents(
  tx: Transaction,
  events: readonly EventDraft[],
  {
    actorId,
    applicationKeyId,
    scimConnectionId,
  }: Pick<AuditEvent, "actorId" | "applicationKeyId" | "scimConnectionId">,
  time: Date,
): Promise<void> {
  if (events.length === 0) return;
  await tx.query(sql`
    INSERT INTO audit_events
      (time, actor_id, application_key_id, scim_connection_id, action, subject_id, organization_id, space_id, user_id, before, after)
    SELECT ${time}::timestamptz, ${actorId}::text, ${applicationKeyId}::text, ${scimConnectionId}::text, *
    FROM json_to_recordset(${JSON.stringify(events)}) AS given (
      action text, "subjectId" text, "organizationId" text, "spaceId" text, "userId" text, before json, after json)
    WHERE (SELECT true FROM pg_advisory_xact_lock_shared(${FLOORS}, ${LATEST}::bit(32)::int))`);
}

/** Conditions that no event meets twice, each of which an index answers in the order of ids. */
function alternatives(sight: Sight, { organizationId, userId, actorId }: EventFilter): Sql[] {
  const conditions = [seesEvent(sight)];
  if (userId != null) conditions.push(sql`e.user_id = ANY (${everyIdOf(userId)})`);
  if (actorId != null) conditions.push(sql`e.actor_id = ANY (${everyIdOf(actorId)})`);
  const common = join(conditions, " AND ");
  if (organizationId == null) return [common];
  return [
    sql`e.organization_id = ${organizationId} AND ${common}`,
    sql`${IS_MOVE} AND ${organizationId}::text IN (e.before ->> 'parentId', e.after ->> 'parentId') AND ${common}
      AND EXISTS (SELECT FROM organizations o WHERE o.id = ${organizationId} AND ${seesOrganization(sight)})`,
  ];
}

function within(upTo: bigint): Sql {
  return sql`e.id <= ${String(upTo)}::bigint`;
}

export function readEvents(db: Queryable, sight: Sight, filter: EventFilter, range: EventRange): Promise<AuditEvent[]> {
  const { after, upTo, newestFirst, size } = range;
  const beyond = after === null ? raw("true") : sql`e.id ${raw(newestFirst ? "<" : ">")} ${after}::bigint`;
  const page = sql`ORDER BY e.id ${raw(newestFirst ? "DESC" : "ASC")} LIMIT ${size}`;
  const pages = alternatives(sight, filter).map(
    (matching) => sql`(SELECT * FROM audit_events e WHERE ${beyond} AND ${within(upTo)} AND ${matching} ${page})`,
  );
  return db.query(sql`
    SELECT e.id, e.time, e.action, e.actor_id AS "actorId", e.application_key_id AS "applicationKeyId",
      e.scim_connection_id AS "scimConnectionId", e.subject_id AS "subjectId",
      e.organization_id AS "organizationId", e.space_id AS "spaceId", e.user_id AS "userId", e.before, e.after
    FROM (${join(pages, " UNION ALL ")}) e ${page}`);
}

/** Those of these organizations and roles that exist and are not visible. */
export async function hiddenAmong(
  db: Queryable,
  organizationIds: readonly string[],
  roleIds: readonly string[],
  sight: Sight,
): Promise<{ organizationIds: Set<string>; roleIds: Set<string> }> {
  const { organizations, roles } = await onlyRow<{ organizations: string[]; roles: string[] }>(
    db,
    sql`SELECT
      ARRAY(SELECT id FROM organizations o WHERE id = ANY (${organizationIds}::text[]) AND NOT ${seesOrganization(sight)}) AS organizations,
      ARRAY(SELECT id FROM roles r WHERE id = ANY (${roleIds}::text[]) AND NOT ${seesRole(sight)}) AS roles`,
  );
  return { organizationIds: new Set(organizations), roleIds: new Set(roles) };
}

export async function countEvents(db: Queryable, sight: Sight, filter: EventFilter, upTo: bigint): Promise<number> {
  const counts = alternatives(sight, filter).map(
    (matching) => sql`(SELECT count(*) FROM audit_events e WHERE ${within(upTo)} AND ${matching})`,
  );
  const statement = sql`SELECT (${join(counts, " + ")})::int AS count`;
  return (await onlyRow<{ count: number }>(db, statement)).count;
}

export interface TrailEnd {
  /** The highest id that is committed. */
  readonly latest: bigint;
  /** No event up to this id is still to come. */
  readonly settled: bigint;
}

/** Only the primary knows. The locks are read after the statement's snapshot was taken, so no writer falls in between. */
export async function endOfTrail(db: Queryable): Promise<TrailEnd> {
  const row = await onlyRow<{ latest: string; floors: string[] }>(
    db,
    sql`SELECT ${LATEST} AS latest, ARRAY(
      SELECT objid::text FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 2 AND classid = ${FLOORS}::oid
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())) AS floors`,
  );
  const latest = BigInt(row.latest);
  const behind = row.floors.map((floor) => Number(BigInt.asIntN(32, latest - BigInt(floor))));
  return { latest, settled: latest - BigInt(Math.max(0, ...behind)) };
}
