import { expect, test } from "@jest/globals";
import sql from "sql-template-tag";
import { COLUMN_TYPES } from "../../src/store/connection/column-types.js";
import { holdWriteLock, until, untilBlocked } from "../faults/waiting.js";
import { grantPair } from "../faults/writes.js";
import { CheckDocument } from "../generated/operations.js";
import { Database, readSettings } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { rolegraph, temporaryFolder } from "../support/command.js";
import { createDatabase, createOwnedDatabase, runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { EXPIRY, expiriesOf, expiring, HOSTILE_DEFAULTS, setDefaults } from "./defaults.js";

const CHECK = { input: { userId: "pat", permission: "users:manage", organizationId: "acme" } };

test("a directory reads and exports the same once its database has other defaults", async () => {
  const stock = await World.start(expiring("pat"), { DATABASE_URL: await createDatabase() });
  const environment = { DATABASE_URL: stock.databaseUrl };
  const before = await rolegraph(["export"], environment);
  expect(before.stdout).toContain(EXPIRY);

  await setDefaults(stock.databaseUrl, HOSTILE_DEFAULTS);
  expect(await rolegraph(["export"], environment)).toEqual(before);
  const { operator } = await stock.secondInstance();
  expect(await expiriesOf(operator)).toEqual({ pat: EXPIRY });
  expect((await operator.run(CheckDocument, CHECK)).check.allowed).toBe(true);
});

test("under other defaults a directory is made, a write waits its turn, and a deletion takes the grants along", async () => {
  const DATABASE_URL = await createDatabase();
  const release = await holdWriteLock(DATABASE_URL);
  await setDefaults(DATABASE_URL, HOSTILE_DEFAULTS);
  const starting = World.start(expiring("pat"), { DATABASE_URL });
  await untilBlocked(DATABASE_URL);
  await release();
  const world = await starting;
  expect(await expiriesOf(world.operator)).toEqual({ pat: EXPIRY });
  expect(await world.operator.run("{ organizations { nodes { name } } }")).toEqual({
    organizations: { nodes: [{ name: "Ærø \\ 東京" }] },
  });

  await world.operator.run('mutation { deleteUser(id: "pat") }');
  expect(await world.sql("SELECT user_id FROM public.grants")).toEqual([{ user_id: "operator" }]);
});

test("no time limit of the database's holds for Rolegraph's connections", async () => {
  const url = await createDatabase();
  const limits = await runSql<{ name: string }>(
    url,
    "SELECT name FROM pg_settings WHERE name ~ '(statement|lock|session|transaction)_timeout$' AND name <> 'deadlock_timeout'",
  );
  await setDefaults(url, Object.fromEntries(limits.map(({ name }) => [name, "1min"])));
  const database = await Database.connect({ ...readSettings({}).database, url });
  onCleanup(() => database.close());
  const names = limits.map(({ name }) => name);
  expect(
    await database.query(sql`SELECT name, setting FROM pg_settings WHERE name = ANY (${names}) AND setting <> '0'`),
  ).toEqual([{ name: "statement_timeout", setting: "10000" }]);
});

test("a row-level policy that would hide grants fails the export, and does not shorten it", async () => {
  const world = await World.start(expiring("pat"), { DATABASE_URL: await createOwnedDatabase() });
  const environment = { DATABASE_URL: world.databaseUrl };
  await world.sql("ALTER TABLE grants ENABLE ROW LEVEL SECURITY; CREATE POLICY few ON grants USING (is_primary)");
  expect((await rolegraph(["export"], environment)).stdout).toContain(EXPIRY);

  await world.sql("ALTER TABLE grants FORCE ROW LEVEL SECURITY");
  expect(await rolegraph(["export"], environment)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^rolegraph: .*row-level security policy for table "grants"\.\n$/),
  });
});

test.each([
  "2031-03-04 05:06:07",
  "1969-12-31 23:59:59.5",
  "2024-02-29 00:00:00.05",
  "9999-12-31 23:59:59.999",
  "0099-01-01 00:00:00.123456",
  "2031-03-04 05:06:07.123999",
])("the time %s is read to the millisecond", (text) =>
  expect(COLUMN_TYPES.getTypeParser(1184)(`${text}+00`)).toEqual(new Date(`${text.replace(" ", "T")}Z`)),
);

test("a time in an unknown form is never read as no time", () => {
  const parse = COLUMN_TYPES.getTypeParser(1184);
  expect(parse("2031-03-04 10:51:07+05:45")).toEqual(new Date("2031-03-04T05:06:07Z"));
  expect(() => parse("04/03/2031 05:06:07 UTC")).toThrow("unknown form");
});

test("a read-only database starts, answers and exports, says why it refuses writes, and takes them again", async () => {
  const first = await World.start(expiring("pat"), { DATABASE_URL: await createDatabase() });
  const before = await first.fingerprint();
  await setDefaults(first.databaseUrl, { default_transaction_read_only: "on" });

  expect(await rolegraph(["export"], { DATABASE_URL: first.databaseUrl })).toEqual({
    status: 0,
    stdout: expect.stringContaining(EXPIRY),
    stderr: "rolegraph: The database is read-only (default_transaction_read_only), so every write will be refused.\n",
  });
  const { operator, log } = await first.secondInstance();
  expect((await operator.run(CheckDocument, CHECK)).check.allowed).toBe(true);
  expect((await grantPair(operator, "refused")).errors).toMatchObject([
    { message: "The database is read-only, so nothing was changed.", extensions: { code: "UNAVAILABLE" } },
  ]);
  expect(log.join()).toContain("in a read-only transaction");
  expect(await first.fingerprint()).toEqual(before);

  await setDefaults(first.databaseUrl, { default_transaction_read_only: "off" });
  await until(async () => (await grantPair(operator, "taken")).errors === undefined);
});

test("the first key waits for a start that can write", async () => {
  const DATABASE_URL = await createDatabase();
  await rolegraph(["migrate"], { DATABASE_URL });
  await setDefaults(DATABASE_URL, { default_transaction_read_only: "on" });
  const world = await World.start(undefined, { DATABASE_URL });
  expect(world.log.join()).toContain("left for a start that can write");
  await setDefaults(DATABASE_URL, { default_transaction_read_only: "off" });
  expect(await (await world.secondInstance()).operator.run("{ me { id } }")).toEqual({ me: { id: "operator" } });
});

test("a read-only database that needs a migration gets one line", async () => {
  const DATABASE_URL = await createDatabase();
  await setDefaults(DATABASE_URL, { default_transaction_read_only: "on" });
  await expect(World.start(undefined, { DATABASE_URL })).rejects.toThrow(
    "The database needs a migration, and is read-only (default_transaction_read_only).",
  );
});

test("an instance starts on a current database while another's write holds the lock", async () => {
  const first = await World.start(expiring("pat"));
  await holdWriteLock(first.databaseUrl);
  expect(await expiriesOf((await first.secondInstance()).operator)).toEqual({ pat: EXPIRY });
});

test("psql's variables do not reach the embedded database", async () => {
  const variables = { PGSSLMODE: "verify-full", PGOPTIONS: "-c no_such_setting=1", PGSERVICE: "none" };
  expect(await rolegraph(["migrate"], { ROLEGRAPH_DATA_DIR: temporaryFolder(), ...variables })).toMatchObject({
    status: 0,
    stderr: "",
  });
});
