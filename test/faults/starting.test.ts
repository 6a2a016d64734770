import { readdirSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { MeDocument } from "../generated/operations.js";
import { launch, rolegraph, serve } from "../support/command.js";
import { createDatabase, runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { holdWriteLock, untilBlocked } from "./waiting.js";

test("two instances that start together migrate once, and make one operator and one key", async () => {
  const DATABASE_URL = await createDatabase();
  const release = await holdWriteLock(DATABASE_URL);
  const starting = Promise.all([serve({ DATABASE_URL }), serve({ DATABASE_URL })]);
  await untilBlocked(DATABASE_URL, 2);
  await release();
  const servers = await starting;

  const keys = servers.flatMap(({ key }) => key ?? []);
  expect(keys).toHaveLength(1);
  for (const server of servers) expect((await server.withSecret(keys[0]).run(MeDocument)).me.id).toBe("operator");
  const column = async (text: string) => (await runSql(DATABASE_URL, text)).flatMap(Object.values);
  expect(await column("SELECT name FROM migrations ORDER BY name")).toEqual(readdirSync("migrations").sort());
  expect(await column("SELECT action FROM audit_events ORDER BY id")).toEqual([
    "user.created",
    "grant.created",
    "apiKey.created",
  ]);
});

test("a database newer than the code is refused in one line, and left as it is", async () => {
  const world = await World.start();
  await world.sql("INSERT INTO migrations (name) VALUES ('9999-future.sql')");
  await world.sql("UPDATE roles SET permissions = '{future:read}' WHERE id = 'guest'");
  const before = await world.fingerprint();
  expect(await rolegraph(["serve"], { DATABASE_URL: world.databaseUrl })).toEqual({
    status: 1,
    stdout: "",
    stderr:
      "rolegraph: The database is newer than this version of Rolegraph (it has 9999-future.sql). Upgrade Rolegraph.\n",
  });
  expect(await world.fingerprint()).toEqual(before);
});

test.each(["serve", "migrate"])("SIGTERM ends a %s that waits behind another's write", async (command) => {
  const DATABASE_URL = await createDatabase();
  await holdWriteLock(DATABASE_URL);
  const waiting = launch([command], { DATABASE_URL });
  await untilBlocked(DATABASE_URL);
  expect(await waiting.stop("SIGTERM")).toEqual({ status: 1, stdout: "", stderr: "rolegraph: Interrupted.\n" });
});
