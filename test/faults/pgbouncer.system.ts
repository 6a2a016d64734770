import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import sql from "sql-template-tag";
import { SESSION_SETTINGS } from "../../src/store/connection/session.js";
import { EXPIRY, expiriesOf, expiring, HOSTILE_DEFAULTS, setDefaults } from "../databases/defaults.js";
import { Database, readSettings } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { rolegraph } from "../support/command.js";
import { createDatabase, runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { startPgBouncer } from "./pgbouncer.js";
import { holdWriteLock, untilBlocked } from "./waiting.js";
import { grantPair, storedPairs } from "./writes.js";

test("through PgBouncer every statement has Rolegraph's settings, and the pool's other clients have none of them", async () => {
  const url = await startPgBouncer(await createDatabase(), 1);
  const { database: options } = readSettings({ DATABASE_URL: url, ROLEGRAPH_PREPARED_STATEMENTS: "false" });
  const wanted = { ...SESSION_SETTINGS, statement_timeout: String(options.statementTimeoutMs), search_path: "own" };
  const shown = sql`SELECT json_object_agg(lower(name), setting) AS settings FROM pg_settings
    WHERE lower(name) = ANY (${Object.keys(wanted)})`;
  const before = await runSql(url, shown.text, shown.values);

  const database = await Database.connect({ ...options, url, schema: "own" });
  onCleanup(() => database.close());
  expect(await database.query(shown)).toEqual([{ settings: wanted }]);
  expect(await database.snapshot((tx) => tx.query(shown))).toEqual([{ settings: wanted }]);
  expect(await runSql(url, shown.text, shown.values)).toEqual(before);
});

test("two directories share one server connection of PgBouncer, under hostile defaults, and never mix", async () => {
  const databaseUrl = await createDatabase();
  await setDefaults(databaseUrl, HOSTILE_DEFAULTS);
  const DATABASE_URL = await startPgBouncer(databaseUrl, 1);
  const start = (schema: string) =>
    World.start(expiring(schema), {
      DATABASE_URL,
      ROLEGRAPH_DATABASE_SCHEMA: schema,
      ROLEGRAPH_PREPARED_STATEMENTS: "false",
    });
  const worlds = { one: await start("one"), two: await start("two") };
  await Promise.all(
    Object.entries(worlds).flatMap(([schema, { operator }]) =>
      Array.from({ length: 20 }, async () => expect(await expiriesOf(operator)).toEqual({ [schema]: EXPIRY })),
    ),
  );
});

test("a pooler that loses prepared statements gets one line that names the setting", async () => {
  const DATABASE_URL = await startPgBouncer(await createDatabase(), 1);
  expect(await rolegraph(["migrate"], { DATABASE_URL })).toMatchObject({ status: 0 });
  // The pool's one server connection still has the first command's statements.
  expect(await rolegraph(["migrate"], { DATABASE_URL })).toEqual({
    status: 1,
    stdout: "",
    stderr:
      "rolegraph: The database's pooler does not keep prepared statements. Set ROLEGRAPH_PREPARED_STATEMENTS=false.\n",
  });
});

test("writes that wait their turn are not cut off when they fill PgBouncer's pool", async () => {
  const databaseUrl = await createDatabase();
  const DATABASE_URL = await startPgBouncer(databaseUrl, 2);
  const world = await World.start(
    { users: [{ id: "second", primaryRoleId: "operator" }] },
    { DATABASE_URL, ROLEGRAPH_PREPARED_STATEMENTS: "false" },
  );
  // One user's writes would wait in the server, with no connection.
  const second = await world.as("second");
  const release = await holdWriteLock(databaseUrl);
  const writes = Promise.all([grantPair(world.operator, "a"), grantPair(second, "b")]);
  await untilBlocked(databaseUrl, 2);
  // Longer than it takes to give a silent database up.
  await sleep(10_000);
  await release();
  expect((await writes).map(({ errors }) => errors)).toEqual([undefined, undefined]);
  expect(await storedPairs(databaseUrl)).toEqual(["a", "b"]);
});
