import { randomUUID } from "node:crypto";
import { pg } from "./built.js";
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

/** Gives the URL of a new, empty database. */
export async function createDatabase() {
  const server = process.env.TEST_DATABASE_URL as string;
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await runSql(server, `CREATE DATABASE ${name}`);
  onCleanup(() => runSql(server, `DROP DATABASE ${name} WITH (FORCE)`));
  return Object.assign(new URL(server), { pathname: `/${name}` }).href;
}

/** The same, for an account that owns the database and has no other privilege. */
export async function createOwnedDatabase() {
  const server = process.env.TEST_DATABASE_URL as string;
  const [username, password] = [`owner_${randomUUID().replaceAll("-", "")}`, randomUUID()];
  await runSql(server, `CREATE USER ${username} PASSWORD '${password}'`);
  onCleanup(() => runSql(server, `DROP USER ${username}`));
  const url = new URL(await createDatabase());
  await runSql(server, `ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${username}`);
  return Object.assign(url, { username, password }).href;
}

const TABLES = ["organizations", "spaces", "roles", "users", "grants", "api_keys", "settings", "audit_events"];

/** A digest of every stored row, by table. */
export const FINGERPRINT = `SELECT ${TABLES.map(
  (table) => `(SELECT md5(coalesce(string_agg(t::text, '' ORDER BY id), '')) FROM ${table} t) AS ${table}`,
).join(", ")}`;
