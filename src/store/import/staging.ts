import sql, { raw, type Sql } from "sql-template-tag";
import type { Place, Section } from "../../model/document.js";
import { MAX_TREE_DEPTH } from "../../model/limits.js";
import type { Grant } from "../../model/records.js";
import type { ScopeFields } from "../../model/scope.js";
import type { Transaction } from "../connection/database.js";
import { UserEntity } from "../entities.js";
import { LIVE } from "../holders.js";
import { userBehindAlias } from "../identities.js";
import { copyInto } from "./copy.js";

/*
 * A document's rows come in any order and may not fit in memory. So things with an id are stored as they arrive, with
 * their constraints put off, and grants, memberships and SCIM records wait in temporary tables until everything that they
 * refer to is there.
 */

export async function beginImport(tx: Transaction): Promise<void> {
  await tx.script(`
    SET CONSTRAINTS ALL DEFERRED;
    SET LOCAL statement_timeout = 0;
    -- Reading the document may pause for long. If the importer's machine dies, TCP frees the write lock instead.
    SET LOCAL idle_in_transaction_session_timeout = 0;
    SET LOCAL tcp_keepalives_idle = 30;
    SET LOCAL tcp_keepalives_interval = 10;
    SET LOCAL tcp_keepalives_count = 3;
    SET LOCAL tcp_user_timeout = 60000;
    -- Tables may grow from nothing here, so no plan is worth keeping.
    SET LOCAL plan_cache_mode = force_custom_plan;
    SET LOCAL enable_seqscan = on;
    SET LOCAL work_mem = '32MB';
    CREATE TEMPORARY TABLE import_rows (section text, index int, id text COLLATE "C") ON COMMIT DROP;
    CREATE TEMPORARY TABLE import_grants (
      section text, index int, user_id text COLLATE "C", group_id text COLLATE "C", role_id text COLLATE "C", qualifier text,
      organization_id text COLLATE "C", space_id text COLLATE "C", tags text[] COLLATE "C",
      expires_at timestamptz(3), keeps_expiry boolean,
      keys text[] COLLATE "C" GENERATED ALWAYS AS (scope_keys(qualifier, organization_id, space_id, tags)) STORED,
      by_alias boolean DEFAULT false
    ) ON COMMIT DROP;
    CREATE TEMPORARY TABLE import_memberships (
      index int, group_id text COLLATE "C", user_id text COLLATE "C", expires_at timestamptz(3), keeps_expiry boolean,
      by_alias boolean DEFAULT false
    ) ON COMMIT DROP;
    CREATE TEMPORARY TABLE import_scim_users (
      index int, id text COLLATE "C", connection_id text COLLATE "C", user_id text COLLATE "C", keeps_user boolean,
      attributes json, group_ids text[] COLLATE "C", former_user_id text COLLATE "C", by_alias boolean DEFAULT false
    ) ON COMMIT DROP;
    CREATE TEMPORARY TABLE import_deactivations (index int, connection_id text COLLATE "C") ON COMMIT DROP`);
}

/** Notes where in the document each id stands. */
export async function stageRows(
  tx: Transaction,
  section: Section,
  rows: readonly { index: number; id: string }[],
): Promise<void> {
  await tx.query(sql`
    INSERT INTO import_rows
    SELECT ${section}::text, * FROM unnest(${rows.map(({ index }) => index)}::int[], ${rows.map(({ id }) => id)}::text[])`);
}

export interface StagedExpiry {
  readonly expiresAt: Date | null;
  /** The row says nothing of an expiry. */
  readonly keepsExpiry: boolean;
}

/** A grant that a document asks for, to a user or to a group. One from the section `users` is a primary role. */
export interface StagedGrant extends Place, ScopeFields, StagedExpiry {
  readonly userId: string | null;
  readonly groupId: string | null;
  readonly roleId: string;
}

export function stageGrants(tx: Transaction, grants: readonly StagedGrant[]): Promise<void> {
  return copyInto(tx, "import_grants", grants, {
    section: ({ section }) => section,
    index: ({ index }) => index,
    user_id: ({ userId }) => userId,
    group_id: ({ groupId }) => groupId,
    role_id: ({ roleId }) => roleId,
    qualifier: ({ qualifier }) => qualifier,
    organization_id: ({ organizationId }) => organizationId,
    space_id: ({ spaceId }) => spaceId,
    tags: ({ tags }) => tags,
    expires_at: ({ expiresAt }) => expiresAt,
    keeps_expiry: ({ keepsExpiry }) => keepsExpiry,
  });
}

/** Makes the rows of a staging table that name a user by an alias name them by their id. */
export async function resolveAliases(tx: Transaction, table: string): Promise<void> {
  await tx.query(sql`
    UPDATE ${raw(table)} i SET user_id = found.user_id, by_alias = true
    FROM (
      SELECT unknown.id, ${userBehindAlias(raw("unknown.id"))} AS user_id
      FROM (SELECT user_id FROM ${raw(table)} EXCEPT SELECT id FROM users) unknown (id) OFFSET 0) found
    WHERE i.user_id = found.id AND found.user_id IS NOT NULL`);
}

/** Where an alias makes two staged grants alike, the one that lasts longer stays, as in a merge. Gives how many it dropped. */
export async function resolveHolders(tx: Transaction): Promise<number> {
  await resolveAliases(tx, "import_grants");
  const rank = (row: string): Sql =>
    raw(`(${row}.section = 'users', coalesce(${row}.expires_at, 'infinity'), -${row}.index)`);
  const dropped = await tx.query(sql`
    WITH concerned AS MATERIALIZED (
      SELECT * FROM import_grants WHERE user_id IN (SELECT user_id FROM import_grants WHERE by_alias))
    DELETE FROM import_grants WHERE section = 'grants' AND index IN (
      SELECT i.index FROM concerned i JOIN concerned other USING (user_id, role_id, keys)
      WHERE i.section = 'grants' AND (i.by_alias OR other.by_alias) AND ${rank("other")} > ${rank("i")}
      UNION ALL
      SELECT i.index FROM concerned i JOIN grants g USING (user_id, role_id, keys) WHERE i.by_alias AND g.is_primary)
    RETURNING 1`);
  return dropped.length;
}

/** Those of these users who have a row in the document. */
export async function stagedUserIds(tx: Transaction, ids: readonly string[]): Promise<Set<string>> {
  const rows = await tx.query<{ id: string }>(
    sql`SELECT id FROM import_rows WHERE section = 'users' AND id = ANY (${ids}::text[])`,
  );
  return new Set(rows.map(({ id }) => id));
}

/** Foreign keys are checked by a statement for each row, which is far too often to plan anew. */
export async function keepPlans(tx: Transaction): Promise<void> {
  await tx.script("SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off");
}

/** Naming the columns leaves the statistics of the trigram index to autovacuum. They cost the most, and no import uses them. */
const USERS = `users (${Object.values(UserEntity.options.columns)
  .map(({ name }) => name)
  .join(", ")})`;

export async function analyze(tx: Transaction, tables: readonly string[]): Promise<void> {
  await tx.script(`ANALYZE ${tables.map((table) => (table === "users" ? USERS : table)).join(", ")}`);
}

/** These statistics serve a few joins and go with the transaction, so a small sample will do. */
export async function analyzeStaging(tx: Transaction): Promise<void> {
  await tx.script(`
    SET LOCAL default_statistics_target = 10;
    ANALYZE import_rows, import_grants, import_memberships, import_scim_users;
    SET LOCAL default_statistics_target = DEFAULT`);
}

/** Every organization that a walk down from the top level reaches within the greatest depth, with its ancestry. */
export const WALK = raw(`
  WITH RECURSIVE walk (id, ancestor_ids) AS (
    SELECT id, '{}'::text[] COLLATE "C" FROM organizations o
    WHERE NOT EXISTS (SELECT FROM organizations WHERE id = o.parent_id)
    UNION ALL
    SELECT o.id, walk.ancestor_ids || walk.id FROM walk JOIN organizations o ON o.parent_id = walk.id
    WHERE cardinality(walk.ancestor_ids) + 1 < ${MAX_TREE_DEPTH})`);

/** Brings up to date what is stored about the places of organizations, spaces and groups. */
export async function restoreDerivedPlaces(tx: Transaction): Promise<void> {
  await tx.query(sql`
    ${WALK} UPDATE organizations o SET ancestor_ids = walk.ancestor_ids FROM walk
    WHERE walk.id = o.id AND o.ancestor_ids <> walk.ancestor_ids`);
  await tx.query(sql`
    UPDATE grants g SET organization_id = s.organization_id
    FROM import_rows i JOIN spaces s ON i.section = 'spaces' AND s.id = i.id JOIN organizations o ON o.id = s.organization_id
    WHERE g.space_id = s.id AND g.organization_id <> s.organization_id`);
  await tx.query(sql`
    UPDATE memberships m SET organization_id = p.organization_id
    FROM import_rows i JOIN groups p ON i.section = 'groups' AND p.id = i.id
    WHERE m.group_id = p.id AND m.organization_id <> p.organization_id`);
}

export interface MatchedGrant extends StagedGrant {
  readonly userKey: string | null;
  /** The stored grant of the same holder, role and scope. */
  readonly stored: (Pick<Grant, "id" | "primary"> & { expiresAt: string | null; live: boolean }) | null;
  /** Equal for the rows that ask for one grant. They come together, a primary role first. */
  readonly identity: string;
}

/** Does nothing for an account that may not set it. */
function setReplicationRole(role: "replica" | "origin"): string {
  return `SELECT set_config('session_replication_role', '${role}', true)
    WHERE has_parameter_privilege('session_replication_role', 'SET')`;
}

/** The rows of a query that has no parameters, in batches. It sees none of the changes made while it is being read. */
export async function* batchesOf<Row>(tx: Transaction, { text }: Sql, size: number): AsyncGenerator<Row[]> {
  await tx.script(`SET LOCAL cursor_tuple_fraction = 1; DECLARE matched NO SCROLL CURSOR FOR ${text}`);
  await keepPlans(tx);
  const fetch = (): Promise<Row[]> => tx.query(raw(`FETCH ${size} FROM matched`));
  for (let rows = await fetch(); rows.length > 0;) {
    // Asked for ahead of the writes that these rows lead to, so that it is worked on while the database makes them.
    const next = fetch();
    tx.later(next.then(() => undefined));
    yield rows;
    rows = await next;
  }
  await tx.script("CLOSE matched; SET LOCAL plan_cache_mode = force_custom_plan; SET LOCAL enable_seqscan = on");
}

/**
 * The same for a query whose joins prove every foreign key, under the write lock. Proving them again row by row would
 * double the cost of storing the rows, so that is off until the last is read. Only store them and events meanwhile.
 */
export async function* provenBatchesOf<Row>(tx: Transaction, query: Sql): AsyncGenerator<Row[]> {
  await tx.script(setReplicationRole("replica"));
  yield* batchesOf<Row>(tx, query, 1000);
  await tx.script(setReplicationRole("origin"));
}

/** The staged grants whose holder, role and anchor exist. */
export async function* matchedGrants(tx: Transaction): AsyncGenerator<MatchedGrant[]> {
  for (const kind of ["user", "group"]) {
    const holderId = raw(`${kind}_id`);
    yield* provenBatchesOf<MatchedGrant>(
      tx,
      sql`
        SELECT i.section, i.index, i.user_id AS "userId", i.group_id AS "groupId", i.role_id AS "roleId", i.qualifier,
          o.id AS "organizationId", i.space_id AS "spaceId", i.tags, i.expires_at AS "expiresAt", i.keeps_expiry AS "keepsExpiry",
          ${raw(kind === "user" ? "holder.sort_key" : "NULL")} AS "userKey",
          concat_ws(chr(1), i.user_id, i.role_id, i.keys, i.group_id) AS identity,
          CASE WHEN g.id IS NOT NULL THEN
            json_build_object('id', g.id, 'primary', g.is_primary, 'expiresAt', g.expires_at, 'live', ${LIVE}) END AS stored
        FROM import_grants i
        JOIN ${raw(`${kind}s`)} holder ON holder.id = i.${holderId}
        JOIN roles r ON r.id = i.role_id
        LEFT JOIN spaces s ON s.id = i.space_id
        LEFT JOIN organizations o ON o.id = coalesce(s.organization_id, i.organization_id)
        LEFT JOIN grants g ON g.${holderId} = i.${holderId} AND g.role_id = i.role_id AND g.keys = i.keys
        WHERE o.id IS NOT NULL OR (i.organization_id IS NULL AND i.space_id IS NULL)
        ORDER BY i.${holderId}, i.role_id, i.keys, i.section DESC, i.index`,
    );
  }
}
