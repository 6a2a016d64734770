import pg from "pg";
import { SetupError } from "../../model/errors.js";
import { ConnectFailure } from "./connect-failure.js";
import type { Connection } from "./connection.js";

// The statements are written to have one good plan whatever their parameters, so planning or compiling them anew
// would cost more than running them. That plan is kept while a table grows, so it must use the indexes from the start.
const PLANNING = {
  jit: "off",
  plan_cache_mode: "force_generic_plan",
  enable_seqscan: "off",
  random_page_cost: "1.1",
};

/** How values are written and read, and which rows a statement finds. The driver itself asks for UTF-8. */
const MEANING = {
  timezone: "UTC",
  datestyle: "ISO, MDY",
  intervalstyle: "postgres",
  standard_conforming_strings: "on",
  bytea_output: "hex",
  extra_float_digits: "1",
  array_nulls: "on",
  transform_null_equals: "off",
  gin_fuzzy_search_limit: "0",
  // A policy that would hide rows makes the statement fail instead.
  row_security: "off",
  default_transaction_isolation: "read committed",
};

/** What would break off healthy work. Rolegraph sets its own limits. */
const PATIENCE = {
  lock_timeout: "0",
  idle_in_transaction_session_timeout: "0",
  idle_session_timeout: "0",
  exit_on_error: "off",
};

/** What no default of the server, the database or the account may change. */
export const SESSION_SETTINGS = { ...PLANNING, ...MEANING, ...PATIENCE };

const OLDEST_SERVER = 150000;
const FIRST_WITH_TRANSACTION_TIMEOUT = 170000;

export type ServerRole = "primary" | "standby";

export interface ServerFacts {
  readonly pid: number;
  readonly version: number;
  readonly encoding: string;
  readonly standby: boolean;
  readonly readOnly: boolean;
  /** Foreign keys are not enforced, and deletions do not cascade. */
  readonly skipsTriggers: boolean;
}

const FACTS = `SELECT pg_backend_pid() AS pid, current_setting('server_version_num')::int AS version,
  current_setting('server_encoding') AS encoding, pg_is_in_recovery() AS standby,
  current_setting('default_transaction_read_only')::boolean AS "readOnly",
  current_setting('session_replication_role') = 'replica' AS "skipsTriggers"`;

/** Runs a query on a connection that lacks our settings, and leaves nothing behind on it. */
export async function askUnprepared<Row>(connection: Connection, query: string): Promise<Row[]> {
  const text = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = 0; ${query}; COMMIT`;
  const results = (await connection.query(text)) as unknown as pg.QueryResult[];
  return (results.at(-2)?.rows ?? []) as Row[];
}

/** Refuses a server on which Rolegraph cannot work. */
export async function inspectServer(connection: Connection, role: ServerRole): Promise<ServerFacts> {
  const [facts] = (await askUnprepared(connection, FACTS)) as [ServerFacts];
  if (facts.standby && role === "primary")
    throw new SetupError("it is a standby, which may still allow what was revoked");
  if (!facts.standby && role === "standby") throw new SetupError("it is not a standby");
  if (facts.version < OLDEST_SERVER) {
    throw new SetupError(`Rolegraph needs PostgreSQL 15 or later; this server runs ${Math.floor(facts.version / 1e4)}`);
  }
  if (facts.encoding !== "UTF8") throw new SetupError(`Rolegraph needs a UTF8 database; this one is ${facts.encoding}`);
  return facts;
}

/**
 * Gives a new connection the settings. A pooler, which gives itself away by announcing another process than the one that
 * answers, would lose them, and pass them on to its other clients. So there they are set in each transaction instead.
 */
export async function prepareSession(
  connection: Connection,
  schema: string,
  statementTimeoutMs: number,
  role: ServerRole = "primary",
): Promise<void> {
  try {
    const facts = await inspectServer(connection, role);
    const settings = Object.entries({
      statement_timeout: statementTimeoutMs,
      ...SESSION_SETTINGS,
      ...(facts.version >= FIRST_WITH_TRANSACTION_TIMEOUT && { transaction_timeout: 0 }),
      ...(facts.skipsTriggers && { session_replication_role: "origin" }),
    }).map(([name, value]) => `${name} = '${value}'`);
    settings.push(`search_path = ${pg.escapeIdentifier(schema)}`);
    if (connection.processID === facts.pid) {
      connection.pid = facts.pid;
      await connection.query(settings.map((setting) => `SET ${setting};`).join(" "));
    } else {
      connection.localSettings = settings.map((setting) => `SET LOCAL ${setting};`).join(" ");
    }
  } catch (error) {
    throw new ConnectFailure(error);
  }
}
