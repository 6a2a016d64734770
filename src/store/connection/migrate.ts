import { readdir, readFile } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import pg from "pg";
import sql from "sql-template-tag";
import { BUILT_IN_ROLES } from "../../model/built-in-roles.js";
import { Refusal, SetupError } from "../../model/errors.js";
import type { Role } from "../../model/records.js";
import { triggerRepairs } from "../memory/probe.js";
import { refreshNameKeys, refreshSearchOfSpaces } from "../name-keys.js";
import { findRoles, saveRoles } from "../roles.js";
import { onlyRow, type Database, type Transaction } from "./database.js";
import { NO_PRIVILEGE } from "./failures.js";
import { othersPrivileges, type OpenPrivilege } from "./privileges.js";

const MIGRATIONS = new URL("../../../migrations/", import.meta.url);
/** What a migration leaves to the code, because SQL cannot work it out. */
const FOLLOW_UPS: Readonly<Record<string, (tx: Transaction) => Promise<void>>> = {
  "0003-name-keys.sql": refreshNameKeys,
  "0006-products.sql": refreshSearchOfSpaces,
};
const CREATE_LEDGER = "CREATE TABLE migrations (name text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now())";
const OWN_SCHEMA = "Give Rolegraph a schema of its own, with ROLEGRAPH_DATABASE_SCHEMA.";
/** A table or index, a function, or a type of that name exists. */
const NAME_TAKEN = ["42P07", "42723", "42710"];

/** The scripts by name, in order. */
type Migrations = ReadonlyMap<string, string>;

interface State {
  readonly hasSchema: boolean;
  readonly readOnly: boolean;
  readonly pending: readonly string[];
}

/**
 * Brings the database up to this version, as a write like any other. Returns the migrations that it ran.
 *
 * One that is up to date is only read, so that an instance can start while the database takes no writes.
 */
export async function migrate(database: Database): Promise<string[]> {
  const migrations = await readMigrations();
  const scripts = [CREATE_LEDGER, ...migrations.values()];
  const { schema } = database;
  const unchosenPrivileges = async (tx: Transaction): Promise<OpenPrivilege[]> =>
    (await othersPrivileges(tx, scripts)).filter(({ unchosen }) => unchosen);
  try {
    const { readOnly, isCurrent, open, repairs } = await database.snapshot(async (tx) => {
      const { readOnly, pending } = await stateOf(tx, schema, migrations);
      const isCurrent = pending.length === 0 && (await outdatedRoles(tx)).length === 0;
      const repairs = isCurrent ? await triggerRepairs(tx) : [];
      return { readOnly, isCurrent, open: await unchosenPrivileges(tx), repairs };
    });
    if (readOnly && !isCurrent) {
      throw new SetupError("The database needs a migration, and is read-only (default_transaction_read_only).");
    }
    const accounts = accountsOf(open);
    if (readOnly && accounts)
      database.warn(`Rolegraph's tables stay open to ${accounts} until a start that can write.`);
    if (readOnly || (isCurrent && open.length + repairs.length === 0)) return [];

    const applied = await database.write(async (tx) => {
      // Revoking and repairing are done again at the next start if they are lost, so they need not wait for a standby.
      await tx.script(`SET LOCAL statement_timeout = 0; ${isCurrent ? "SET LOCAL synchronous_commit = local" : ""}`);
      const applied = await applyPending(tx, schema, migrations);
      await saveRoles(tx, await outdatedRoles(tx));
      await tx.script((await unchosenPrivileges(tx)).map(({ revoke }) => revoke).join(";"));
      await tx.script((await triggerRepairs(tx)).join(";"));
      return applied;
    });
    if (accounts) database.warn(`Revoked the privileges of ${accounts} on Rolegraph's tables.`);
    // Default privileges that have since been withdrawn leave grants that look like chosen ones.
    const kept = applied.length > 0 && accountsOf(await othersPrivileges(database, scripts));
    if (kept)
      database.warn(`These accounts keep privileges on Rolegraph's tables: ${kept}. Revoke any that are not meant.`);
    return applied;
  } catch (thrown) {
    const cause = thrown instanceof Refusal ? thrown.cause : undefined;
    const error = cause instanceof pg.DatabaseError && cause.code === NO_PRIVILEGE ? cause : thrown;
    if (!(error instanceof pg.DatabaseError)) throw error;
    const advice = NAME_TAKEN.includes(error.code ?? "") ? OWN_SCHEMA : "Nothing was changed.";
    throw new SetupError(`Cannot set up the schema "${schema}": ${error.message}. ${advice}`);
  }
}

async function readMigrations(): Promise<Migrations> {
  const names = (await readdir(MIGRATIONS)).filter((name) => name.endsWith(".sql")).sort();
  return new Map(
    await Promise.all(names.map(async (name) => [name, await readFile(new URL(name, MIGRATIONS), "utf8")] as const)),
  );
}

async function stateOf(tx: Transaction, schema: string, migrations: Migrations): Promise<State> {
  // Asked of the catalogs' tables, since what the server remembers of names may be older than the wait for the lock.
  const { usable, readOnly, ledger } = await onlyRow<{
    usable: boolean | null;
    readOnly: boolean;
    ledger: "closed" | "named" | "other" | null;
  }>(
    tx,
    sql`SELECT has_schema_privilege(n.oid, 'USAGE') AS usable,
      current_setting('default_transaction_read_only')::boolean AS "readOnly",
      CASE WHEN c.oid IS NULL THEN NULL
        WHEN NOT has_table_privilege(c.oid, 'SELECT') THEN 'closed'
        WHEN EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attname = 'name') THEN 'named'
        ELSE 'other' END AS ledger
    FROM (SELECT) one LEFT JOIN pg_namespace n ON n.nspname = ${schema}
    LEFT JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = 'migrations'`,
  );
  const known = [...migrations.keys()];
  if (usable === false) throw new SetupError(`The account may not use the schema "${schema}". Make it the owner.`);
  if (ledger === null) return { hasSchema: usable === true, readOnly, pending: known };
  if (ledger === "closed") {
    throw new SetupError(
      `The table "migrations" in the schema "${schema}" is another account's. If it is Rolegraph's, connect as that account. If not: ${OWN_SCHEMA}`,
    );
  }

  const rows = ledger === "named" ? await tx.query<{ name: string }>(sql`SELECT name::text FROM migrations`) : [];
  const applied = rows.map(({ name }) => name);
  // Ours is made in one transaction with its first row.
  if (!applied.includes(known[0] ?? "")) {
    throw new SetupError(`The table "migrations" in the schema "${schema}" is another application's. ${OWN_SCHEMA}`);
  }
  const unknown = applied.find((name) => !migrations.has(name));
  if (unknown) {
    throw new SetupError(
      `The database is newer than this version of Rolegraph (it has ${unknown}). Upgrade Rolegraph.`,
    );
  }
  return { hasSchema: true, readOnly, pending: known.filter((name) => !applied.includes(name)) };
}

async function applyPending(tx: Transaction, schema: string, migrations: Migrations): Promise<string[]> {
  const { hasSchema, pending } = await stateOf(tx, schema, migrations);
  if (!hasSchema) await tx.script(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
  if (pending.length === migrations.size) await tx.script(CREATE_LEDGER);
  for (const [name, script] of migrations) {
    if (!pending.includes(name)) continue;
    await tx.script(script);
    await FOLLOW_UPS[name]?.(tx);
    await tx.query(sql`INSERT INTO migrations (name) VALUES (${name})`);
  }
  return [...pending];
}

/** The code defines the built-in roles. Their rows are a copy, for statements to join. */
async function outdatedRoles(tx: Transaction): Promise<Role[]> {
  const stored = await findRoles(
    tx,
    BUILT_IN_ROLES.map(({ id }) => id),
  );
  return BUILT_IN_ROLES.filter(
    (role) => !isDeepStrictEqual({ ...role, ...stored.get(role.id) }, role) || !stored.has(role.id),
  );
}

/** PUBLIC may run any new function, which is not worth a word. */
function accountsOf(open: readonly OpenPrivilege[]): string {
  return [...new Set(open.flatMap(({ account, onRoutine }) => (onRoutine ? [] : account)))].join(", ");
}
