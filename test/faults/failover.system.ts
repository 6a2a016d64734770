import { expect, test } from "@jest/globals";
import { MeDocument } from "../generated/operations.js";
import { runSql } from "../support/database.js";
import { World } from "../support/world.js";
import { Proxy } from "./proxy.js";
import { runTool, startPostgres, toolFolder } from "./tools.js";
import { until } from "./waiting.js";
import { follow, Writers } from "./writes.js";

test("promoting a synchronous standby loses no acknowledged write, and until then it is not asked", async () => {
  const primary = await startPostgres();
  const files = toolFolder();
  const replication = await Proxy.before(primary.url);
  await runTool("pg_basebackup", "-d", replication.url, "-D", files, "-R", "--checkpoint=fast", "--no-sync");
  const standby = await startPostgres(files);
  await runSql(primary.url, "ALTER SYSTEM SET synchronous_standby_names = '*'");
  await runSql(primary.url, "SELECT pg_reload_conf()");
  const synchronous = "SELECT FROM pg_stat_replication WHERE sync_state = 'sync'";
  await until(async () => (await runSql(primary.url, synchronous)).length > 0);

  const address = await Proxy.before(primary.url);
  const world = await World.start(undefined, { DATABASE_URL: address.url });
  const expectEveryEvent = await follow(world.operator);
  const writers = new Writers(world.operator);
  await writers.progress();

  // The primary is lost with a commit that the standby never got.
  replication.silence();
  const unconfirmed =
    "SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND state_change < now() - interval '1s'";
  await until(async () => (await runSql(primary.url, unconfirmed)).length > 0);
  address.refuse();
  await primary.stop("SIGKILL");
  replication.refuse();

  address.target = standby.url;
  await address.mend();
  expect((await world.operator.attempt(MeDocument)).errors?.[0].extensions.code).toBe("UNAVAILABLE");
  expect((await fetch(`${world.url}/readyz`)).status).toBe(503);

  await runTool("pg_ctl", "promote", "-D", standby.folder);
  await writers.progress();
  await writers.expectNothingLost(standby.url);
  await expectEveryEvent();
}, 180_000);
