import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { embeddedUrl, serve, temporaryFolder } from "../support/command.js";
import { FINGERPRINT, runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { runExample, startPostgres } from "./tools.js";
import { grantPair, storedPairs } from "./writes.js";

test("the manual's commands back up and restore an outside database, under accounts that only own theirs", async () => {
  const server = await startPostgres();
  const [original, restored] = await Promise.all(
    ["original", "restored"].map(async (name) => {
      await runSql(server.url, `CREATE USER ${name}`);
      await runSql(server.url, `CREATE DATABASE ${name} OWNER ${name}`);
      return { DATABASE_URL: server.urlOf(name, name) };
    }),
  );
  const folder = temporaryFolder();
  const before = await World.start(undefined, original, { demo: true });
  const backedUp = await before.fingerprint();
  await runExample("pg_dump", folder, original);
  await grantPair(before.operator, "too late");

  await runExample("pg_restore", folder, restored);
  const after = await World.start(undefined, restored);
  expect(await after.fingerprint()).toEqual(backedUp);
  expect((await grantPair(after.operator, "goes on")).errors).toBeUndefined();
}, 180_000);

test("the manual's commands back up and restore the embedded database, and make no backup while it runs", async () => {
  const home = temporaryFolder();
  const folder = join(home, ".rolegraph");
  const environment = { ROLEGRAPH_DATA_DIR: folder };
  const before = await serve(environment);
  await grantPair(before.withSecret(before.key), "backed up");
  const backedUp = await runSql(embeddedUrl(folder), FINGERPRINT);
  await expect(runExample("tar -czf", home)).rejects.toMatchObject({ code: 1, stderr: "" });
  await before.stop();
  await runExample("tar -czf", home);

  renameSync(folder, join(home, "old"));
  await runExample("tar -xzf", home);
  const after = await serve(environment);
  expect(await runSql(embeddedUrl(folder), FINGERPRINT)).toEqual(backedUp);
  await grantPair(after.withSecret(before.key), "goes on");
  expect(await storedPairs(embeddedUrl(folder))).toEqual(["backed up", "goes on"]);
}, 180_000);
