import { randomUUID } from "node:crypto";
import { outside, pg } from "./built.js";
import { onCleanup } from "./cleanup.js";

export async function runSql<Row = Record<string, unknown>>(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows as Row[];
  } finally {
    await client.end();
  }
}

const SERVER = process.env.TEST_DATABASE_URL as string;

/** stop-postgres.js finds this run's databases by their prefix. */
async function newDatabase() {
  const name = `${process.env.TEST_DATABASE_PREFIX}${randomUUID().replaceAll("-", "")}`;
  await runSql(SERVER, `CREATE DATABASE ${name}`);
  return Object.assign(new URL(SERVER), { pathname: `/${name}` }).href;
}

function dropDatabase(url: string) {
  return runSql(SERVER, `DROP DATABASE ${new URL(url).pathname.slice(1)} WITH (FORCE)`);
}

/** Gives the URL of a new, empty database. */
export async function createDatabase() {
  const url = await newDatabase();
  onCleanup(() => dropDatabase(url));
  return url;
}

/**
 * Gives a database with no data, which may be one that an earlier test has migrated and left. Making one costs more than
 * most tests do. One whose tables a test has altered is dropped.
 */
export async function borrowDatabase() {
  const url = outside.spareDatabases.pop() ?? (await newDatabase());
  onCleanup(() =>
    runSql(url, EMPTY).then(
      () => outside.spareDatabases.push(url),
      () => dropDatabase(url),
    ),
  );
  return url;
}

/** The same, for an account that owns the database and has no other privilege. */
export async function createOwnedDatabase() {
  const [username, password] = [`owner_${randomUUID().replaceAll("-", "")}`, randomUUID()];
  await runSql(SERVER, `CREATE USER ${username} PASSWORD '${password}'`);
  onCleanup(() => runSql(SERVER, `DROP USER ${username}`));
  const url = new URL(await createDatabase());
  await runSql(SERVER, `ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${username}`);
  return Object.assign(url, { username, password }).href;
}

/** Each after those that it refers to. */
export const TABLES = [
  "organizations",
  "spaces",
  "roles",
  "users",
  "merged_users",
  "scim_connections",
  "scim_users",
  "groups",
  "scim_members",
  "memberships",
  "grants",
  "api_keys",
  "invitations",
  "settings",
  "audit_events",
];

/** It fails unless the tables, the migrations and the built-in roles are as one transaction, the migration's, left them. */
const EMPTY = `
  DO $$ BEGIN ASSERT 1 = (
    SELECT count(DISTINCT version::text) FROM (
      SELECT unnest(ARRAY[c.xmin, a.xmin]) FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
      WHERE c.relnamespace = 'public'::regnamespace
      UNION ALL SELECT xmin FROM migrations UNION ALL SELECT xmin FROM roles WHERE is_fixed) written (version)); END $$;
  SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid();
  SET CONSTRAINTS ALL DEFERRED;
  ${TABLES.toReversed()
    .map((table) => `DELETE FROM ${table} ${table === "roles" ? "WHERE NOT is_fixed" : ""};`)
    .join(" ")}
  INSERT INTO settings DEFAULT VALUES;
  SELECT setval(pg_get_serial_sequence('audit_events', 'id'), 1, false)`;

/** A digest of every stored row, by table. */
export const FINGERPRINT = `SELECT ${TABLES.map(
  (table) => `(SELECT md5(coalesce(string_agg(t::text, '' ORDER BY t::text), '')) FROM ${table} t) AS ${table}`,
).join(", ")}`;
