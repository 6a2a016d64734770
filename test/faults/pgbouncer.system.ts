import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { readSettings } from "../../src/server/settings.js";
import { SESSION_SETTINGS } from "../../src/store/connection/database.js";
import { freePort } from "../../src/store/embedded/processes.js";
import { createDatabase, runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { example, startTool, toolFolder } from "./tools.js";
import { holdWriteLock, untilBlocked } from "./waiting.js";
import { grantPair, storedPairs } from "./writes.js";

/** PgBouncer as the manual sets it up, but for the size of its pool. */
async function startPgBouncer(databaseUrl: string, poolSize: number) {
  const url = new URL(databaseUrl);
  const folder = toolFolder();
  const port = await freePort(0);
  const [users, settings] = [join(folder, "users.txt"), join(folder, "pgbouncer.ini")];
  writeFileSync(users, `"${url.username}" "${url.password}"\n`);
  writeFileSync(
    settings,
    example("[pgbouncer]")
      .replace(/host=\S+ port=\d+/, `host=${url.hostname} port=${url.port || 5432} dbname=${url.pathname.slice(1)}`)
      .replace(/(?<=default_pool_size = )\d+/, String(poolSize)) +
      `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = ${users}\n`,
  );
  await startTool("pgbouncer", [settings], /process up/);
  return Object.assign(url, { host: `127.0.0.1:${port}`, pathname: "/rolegraph" }).href;
}

test("the manual gives PgBouncer the settings that Rolegraph gives its own connections", async () => {
  const url = await startPgBouncer(await createDatabase(), 2);
  const wanted: Record<string, string> = {
    ...SESSION_SETTINGS,
    statement_timeout: String(readSettings({}).database.statementTimeoutMs),
  };
  // PgBouncer carries this one over by itself.
  delete wanted.timezone;
  const rows = await runSql(url, "SELECT name, setting FROM pg_settings WHERE name = ANY($1)", [Object.keys(wanted)]);
  expect(Object.fromEntries(rows.map(({ name, setting }) => [name, setting]))).toEqual(wanted);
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
