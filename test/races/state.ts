import { pg } from "../support/built.js";
import type { World } from "../support/world.js";
import { TABLES } from "./gate.js";

const SETTINGS = "set_roles_by_username, keep_an_administrator, access_model";

/**
 * Gives the step that puts the directory back as it is now, and tells the latest event's id: the audit trail only grows.
 * It is a function in the database, which plans its statements once.
 */
export async function save(world: World, name: string) {
  const tables = await world.sql<{ name: string; columns: string }>(
    `SELECT name, string_agg(attname, ', ') AS columns
     FROM unnest($1::text[]) WITH ORDINALITY AS given (name, nth)
     JOIN pg_attribute ON attrelid = name::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY name, nth ORDER BY nth`,
    [TABLES],
  );
  const changing = (table: string) => (table === "roles" ? "roles WHERE NOT is_fixed" : table);
  const [rows] = await world.sql<Record<string, string>>(
    `SELECT ${[...TABLES, "settings"].map((table) => `(SELECT coalesce(json_agg(${table}), '[]')::text FROM ${changing(table)}) AS ${table}`)}`,
  );
  const saved = (table: string) => `json_populate_recordset(NULL::${table}, ${pg.escapeLiteral(rows[table])})`;
  const statements = [
    // Both are written after the reply, and refer to rows that are about to go.
    "LOCK api_key_uses, scim_requests",
    "SET CONSTRAINTS ALL DEFERRED",
    ...TABLES.toReversed().map((table) => `DELETE FROM ${changing(table)}`),
    ...tables
      .filter(({ name }) => rows[name] !== "[]")
      .map(({ name, columns }) => `INSERT INTO ${name} (${columns}) SELECT ${columns} FROM ${saved(name)}`),
    `UPDATE settings SET (${SETTINGS}) = (SELECT ${SETTINGS} FROM ${saved("settings")})`,
    "RETURN (SELECT max(id) FROM audit_events)",
  ];
  await world.sql(`CREATE OR REPLACE FUNCTION gate.${name}() RETURNS bigint LANGUAGE plpgsql AS $saved$
    BEGIN ${statements.join(";\n")}; END $saved$`);
  return async () => (await world.sql<{ id: string }>(`SELECT gate.${name}() AS id`))[0].id;
}

/** All but the times of writing and the secrets. */
const COMPARED = {
  organizations: "id, name, parent_id, ancestor_ids, tags, suspended, domains, signed_up_by",
  spaces: "id, name, organization_id",
  roles: "id, name, permissions, organization_id, grantable_by, model_state",
  users: "id, user_name, origin, email, email_verified, first_name, last_name, active, organization_id, subject",
  merged_users: "id, user_id",
  scim_connections: "id, name, organization_id, secret_hash IS NULL, powers",
  scim_users: "id, name_key, user_id, active",
  groups: "id, name, organization_id",
  scim_members: "group_id, scim_user_id",
  memberships: "user_id, group_id, organization_id, expires_at",
  grants: "user_id, group_id, role_id, keys, organization_id, is_primary, expires_at, granted_by",
  api_keys: "id, name, user_id, parent_id, is_bounded",
  invitations: "id, organization_id, email, roles, state, invited_by, accepted_by",
  settings: SETTINGS,
};

const ROWS = Object.entries(COMPARED)
  .map(([table, columns]) => `SELECT '${table} ' || ROW(${columns})::text AS line FROM ${table}`)
  .join(" UNION ALL ");

/** A line for each stored row. */
export async function linesOf(world: World) {
  return (await world.sql<{ line: string }>(ROWS)).map(({ line }) => line);
}

export async function latestEvent(world: World) {
  return (await world.sql<{ id: string }>("SELECT max(id) AS id FROM audit_events"))[0].id;
}

const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

/** The rows that have come and gone, and the events since. An id that was made up meanwhile reads as its row's name. */
export async function changesSince(world: World, before: string[], eventId: string) {
  const [after, events] = await Promise.all([
    linesOf(world),
    world.sql<{ line: string }>(
      "SELECT 'event ' || ROW(action, actor_id, organization_id, user_id)::text AS line FROM audit_events WHERE id > $1",
      [eventId],
    ),
  ]);
  const [old, current] = [new Set(before), new Set(after)];
  const added = after.filter((line) => !old.has(line));
  const known = before.join();
  const nameOf = (id: string) => added.find((line) => line.includes(` (${id},`))?.split(",")[1] ?? "";
  return [
    ...before.filter((line) => !current.has(line)).map((line) => `- ${line}`),
    ...[...added, ...events.map(({ line }) => line)].map((line) => `+ ${line}`),
  ]
    .map((line) => line.replace(UUID, (id) => (known.includes(id) ? id : `<new ${nameOf(id)}>`)))
    .sort();
}
