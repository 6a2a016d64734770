import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { objectsMadeBy } from "../../src/store/connection/privileges.js";
import { holdAuditTrail, holdLock, untilBlocked } from "../faults/waiting.js";
import { grantPair } from "../faults/writes.js";
import { ImportDirectoryDocument } from "../generated/operations.js";
import { onCleanup } from "../support/cleanup.js";
import { rolegraph } from "../support/command.js";
import { createDatabase, runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { EXPIRY, expiriesOf, expiring, setDefaults } from "./defaults.js";

const SERVER = process.env.TEST_DATABASE_URL as string;
const OWN_SCHEMA = "Give Rolegraph a schema of its own, with ROLEGRAPH_DATABASE_SCHEMA.";

/** A database, and accounts that have no privilege in it. */
async function databaseWith(...labels: string[]) {
  const names = labels.map((label) => `${label}_${randomUUID().slice(0, 8)}`);
  const password = randomUUID();
  await runSql(SERVER, names.map((name) => `CREATE USER ${name} PASSWORD '${password}'`).join(";"));
  onCleanup(() => runSql(SERVER, `DROP USER ${names.join()}`));
  const url = await createDatabase();
  return { url, names, urlOf: (username: string) => Object.assign(new URL(url), { username, password }).href };
}

/** Every table, sequence, index and function that is not PostgreSQL's own, with its privileges. */
function objectsIn(url: string) {
  return runSql<{ schema: string; name: string }>(
    url,
    `SELECT nspname AS schema, name, acl::text FROM pg_namespace n JOIN (
       SELECT relnamespace, oid::regclass::text, relacl FROM pg_class
       UNION ALL SELECT pronamespace, oid::regprocedure::text, proacl FROM pg_proc) o (schema, name, acl) ON o.schema = n.oid
     WHERE nspname !~ '^(pg_|information_schema)' ORDER BY 1, 2`,
  );
}

/** What this account may use in `public`, but for what an extension has brought. */
async function openTo(url: string, account: string) {
  const rows = await runSql<{ name: string }>(
    url,
    `SELECT name FROM (
       SELECT oid, oid::regclass::text FROM pg_class WHERE relnamespace = 'public'::regnamespace AND CASE relkind
         WHEN 'S' THEN has_sequence_privilege($1, oid, 'USAGE, SELECT, UPDATE')
         ELSE has_table_privilege($1, oid, 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE, REFERENCES, TRIGGER') END
       UNION ALL SELECT oid, oid::regprocedure::text FROM pg_proc
       WHERE pronamespace = 'public'::regnamespace AND has_function_privilege($1, oid, 'EXECUTE')) o (id, name)
     WHERE id NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e') ORDER BY 1`,
    [account],
  );
  return rows.map(({ name }) => name);
}

function openByDefault(url: string, account: string) {
  const kinds = ["TABLES", "SEQUENCES", "FUNCTIONS"];
  return runSql(
    url,
    kinds.map((kind) => `ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT ALL ON ${kind} TO ${account}`).join(";"),
  );
}

test.each([
  ["CREATE TABLE users (id int)", 'Cannot set up the schema "public": relation "users" already exists.'],
  ["CREATE TABLE migrations (version int)", `The table "migrations" in the schema "public" is another application's.`],
  ["CREATE TABLE migrations (name text)", `The table "migrations" in the schema "public" is another application's.`],
  [
    "CREATE TABLE migrations AS SELECT 1 AS id, 'Init17' AS name",
    `The table "migrations" in the schema "public" is another application's.`,
  ],
])("after %s, the schema is refused in one line, and one of its own works", async (statement, line) => {
  const DATABASE_URL = await createDatabase();
  await runSql(DATABASE_URL, statement);
  const theirs = await objectsIn(DATABASE_URL);
  expect(await rolegraph(["migrate"], { DATABASE_URL })).toEqual({
    status: 1,
    stdout: "",
    stderr: `rolegraph: ${line} ${OWN_SCHEMA}\n`,
  });
  expect(await objectsIn(DATABASE_URL)).toEqual(theirs);

  const { operator } = await World.start(expiring("pat"), { DATABASE_URL, ROLEGRAPH_DATABASE_SCHEMA: "user" });
  expect(await expiriesOf(operator)).toEqual({ pat: EXPIRY });
  expect((await objectsIn(DATABASE_URL)).filter(({ schema }) => schema !== "user")).toEqual(theirs);
});

test("an account needs to own its schema, and no other privilege", async () => {
  const { url, names, urlOf } = await databaseWith("app");
  const environment = { DATABASE_URL: urlOf(names[0]), ROLEGRAPH_DATABASE_SCHEMA: "access" };
  await expect(World.start(undefined, { DATABASE_URL: urlOf(names[0]) })).rejects.toThrow(
    'Cannot set up the schema "public": permission denied for schema public.',
  );
  await expect(World.start(undefined, environment)).rejects.toThrow(
    /^Cannot set up the schema "access": permission denied for database/,
  );
  await runSql(url, "CREATE SCHEMA access");
  await expect(World.start(undefined, environment)).rejects.toThrow('The account may not use the schema "access".');

  await runSql(url, `ALTER SCHEMA access OWNER TO ${names[0]}`);
  const { operator } = await World.start(expiring("pat"), environment);
  expect(await expiriesOf(operator)).toEqual({ pat: EXPIRY });
  await operator.run('mutation { deleteUser(id: "pat") }');
  expect(await runSql(url, "SELECT id FROM access.users")).toEqual([{ id: "operator" }]);
});

test("directories in one database share no data, and wait for none of each other's writes", async () => {
  const DATABASE_URL = await createDatabase();
  const [usual, one, two] = await Promise.all(
    ["", "one", "two"].map((schema) =>
      World.start(expiring(`in-${schema}`), { DATABASE_URL, ROLEGRAPH_DATABASE_SCHEMA: schema }),
    ),
  );
  const releases = [
    await holdAuditTrail(DATABASE_URL),
    await holdLock(DATABASE_URL, "LOCK one.audit_events IN SHARE MODE"),
  ];
  const held = [usual, one].map(({ operator }) => grantPair(operator, "held"));
  await untilBlocked(DATABASE_URL, 2);
  expect((await grantPair(two.operator, "free")).errors).toBeUndefined();
  for (const release of releases) await release();
  await Promise.all(held);

  const seen = await Promise.all([usual, one, two].map(({ operator }) => expiriesOf(operator)));
  expect(seen).toEqual(["in-", "in-one", "in-two"].map((id) => ({ [id]: EXPIRY, operator: null })));
});

test("a schema that the search path leads to is the same directory, under the same lock, as when it is named", async () => {
  const DATABASE_URL = await createDatabase();
  await World.start(expiring("usual"), { DATABASE_URL });
  await runSql(DATABASE_URL, "CREATE SCHEMA own");
  const led = await World.start(expiring("pat"), { DATABASE_URL: `${DATABASE_URL}?options=-c+search_path=own,public` });
  const named = await World.start(undefined, { DATABASE_URL, ROLEGRAPH_DATABASE_SCHEMA: "own" });
  expect(await expiriesOf(named.operator)).toEqual({ pat: EXPIRY });

  const release = await holdLock(DATABASE_URL, "LOCK own.audit_events IN SHARE MODE");
  // An import runs alone.
  const writes = [led, named].map(({ operator }, nth) =>
    operator.run(ImportDirectoryDocument, { document: { users: [{ id: `user-${nth}` }] } }),
  );
  await untilBlocked(DATABASE_URL, 2);
  const waits =
    "SELECT wait_event FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  expect((await runSql(DATABASE_URL, waits)).map(({ wait_event }) => wait_event).sort()).toEqual([
    "advisory",
    "relation",
  ]);
  await release();
  await Promise.all(writes);
});

test("a new default search path does not make a directory vanish", async () => {
  const first = await World.start(expiring("pat"), { DATABASE_URL: await createDatabase() });
  await first.sql("CREATE SCHEMA shop; CREATE TABLE shop.users (id int)");
  await setDefaults(first.databaseUrl, { search_path: "shop" });
  expect(await expiriesOf((await first.secondInstance()).operator)).toEqual({ pat: EXPIRY });
});

test("default privileges open nothing that a migration makes, and the other application keeps what it has", async () => {
  const { url, names, urlOf } = await databaseWith("anon");
  await openByDefault(url, names[0]);
  await runSql(url, "CREATE TABLE orders (id serial); CREATE FUNCTION prefixed(n int) RETURNS int RETURN n");
  await World.start(undefined, { DATABASE_URL: url });
  expect(await openTo(url, names[0])).toEqual(["orders", "orders_id_seq", "prefixed(integer)"]);
  await expect(runSql(urlOf(names[0]), "DELETE FROM grants")).rejects.toThrow("permission denied");
});

test("tables that are already open are closed at the next start, but for what was granted on purpose", async () => {
  const { url, names } = await databaseWith("anon", "reports");
  const [anon, reports] = names;
  const first = await World.start(undefined, { DATABASE_URL: url });
  await openByDefault(url, anon);
  await first.sql(`GRANT ALL ON ALL TABLES IN SCHEMA public TO ${anon}; GRANT ALL ON ALL SEQUENCES IN SCHEMA public TO ${anon};
    GRANT SELECT ON settings TO PUBLIC; GRANT SELECT (id) ON users TO PUBLIC;
    ALTER DEFAULT PRIVILEGES GRANT USAGE ON TYPES TO ${reports}; GRANT SELECT ON audit_events TO ${reports}`);

  const { log } = await first.secondInstance();
  expect(log.map((line) => JSON.parse(line).msg)).toEqual([
    `Revoked the privileges of PUBLIC, ${anon} on Rolegraph's tables.`,
  ]);
  expect([await openTo(url, anon), await openTo(url, reports)]).toEqual([[], ["audit_events"]]);
  expect(await first.sql("SELECT WHERE has_any_column_privilege($1, 'users', 'SELECT')", [anon])).toEqual([]);
  expect((await first.secondInstance()).log).toEqual([]);
});

test("an upgrade names the accounts that it leaves with access", async () => {
  const { url, names } = await databaseWith("anon");
  await runSql(url, readFileSync("test/fixtures/releases/0.1.0/database.sql", "utf8"));
  await runSql(url, `GRANT ALL ON grants TO ${names[0]}`);
  expect((await rolegraph(["migrate"], { DATABASE_URL: url })).stderr).toContain(
    `keep privileges on Rolegraph's tables: ${names[0]}.`,
  );
});

test.each([
  ["CREATE TABLE IF NOT EXISTS a (id int); create sequence b", ["a", "b"], []],
  ["CREATE MATERIALIZED VIEW a AS SELECT; ALTER TABLE b RENAME TO c", ["a", "c"], []],
  ["CREATE OR REPLACE FUNCTION a() RETURNS trigger; CREATE FUNCTION b(\n x text,\n y text[])", [], ["a/0", "b/2"]],
  ["-- CREATE TABLE a\nCREATE TEMPORARY TABLE b (); ALTER INDEX c RENAME TO d", [], []],
])("the script %j makes %j and %j", (script, relations, routines) => {
  expect(objectsMadeBy([script])).toEqual({ relations, routines });
});
