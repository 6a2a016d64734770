import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { Proxy } from "../faults/proxy.js";
import { runTool, toolFolder } from "../faults/tools.js";
import { untilReady } from "../faults/waiting.js";
import { grant, removeFrom } from "../support/calls.js";
import { runSql } from "../support/database.js";
import type { World } from "../support/world.js";
import {
  ACME,
  configure,
  expectAdmins,
  readsOn,
  serveFrom,
  startCopy,
  startPrimary,
  untilReplayed,
  untilStandbyServes,
  untilWarned,
  type Server,
} from "./standbys.js";

const PATIENCE_MS = 180_000;

async function twoInstances(primaryUrl: string, standbys: Server[]) {
  const urls = standbys.map(({ ownerUrl }) => ownerUrl);
  return [await serveFrom(primaryUrl, urls, ACME), await serveFrom(primaryUrl, urls)];
}

function onEach(worlds: World[], action: (world: World) => Promise<unknown>) {
  return Promise.all(worlds.map(action));
}

/** Takes its WAL position and transaction ids far beyond those of any other server. */
async function runAhead({ url }: Server) {
  await runSql(url, "DO $$ BEGIN FOR i IN 1..500 LOOP PERFORM pg_current_xact_id(); COMMIT; END LOOP; END $$");
  for (let segments = 0; segments < 3; segments++) {
    await runSql(url, "SELECT pg_logical_emit_message(true, '', ''), pg_switch_wal()");
  }
}

async function moveTo(address: Proxy, server: Server) {
  address.refuse();
  address.target = server.ownerUrl;
  await address.mend();
}

test(
  "after a promotion that loses the latest grant, no answer comes from the old primary's standby",
  async () => {
    const old = await startPrimary();
    const replication = await Proxy.before(old.url);
    const [heir, loyal] = [await startCopy(replication), await startCopy(old)];
    const address = await Proxy.before(old.ownerUrl);
    const worlds = await twoInstances(address.url, [loyal, heir]);
    await untilReplayed(heir, old);
    replication.refuse();
    await worlds[0].operator.run(...grant("cy", "admin", "acme"));
    await runAhead(old);
    await onEach(worlds, (world) => untilStandbyServes(world, ["ada", "bob", "cy"]));

    await runSql(heir.url, "SELECT pg_promote()");
    await moveTo(address, heir);
    await onEach(worlds, untilReady);
    await onEach(worlds, (world) => expectAdmins(world, ["ada", "bob"]));
    await onEach(worlds, (world) => untilWarned(world, /^Standby 1 .*timeline 1, and the primary has .*timeline 2/));
    await onEach(worlds, (world) => expectAdmins(world, ["ada", "bob"]));

    await runSql(heir.url, "CHECKPOINT");
    const follower = await startCopy(heir);
    await untilStandbyServes(await serveFrom(address.url, [follower.ownerUrl]), ["ada", "bob"]);
  },
  PATIENCE_MS,
);

test(
  "a primary that is put back from a copy of its files, on the same timeline, is not answered for by the old standby",
  async () => {
    const old = await startPrimary();
    const standby = await startCopy(old);
    const address = await Proxy.before(old.ownerUrl);
    const worlds = await twoInstances(address.url, [standby]);
    const restored = await startCopy(old, { follows: false });
    await worlds[0].operator.run(...grant("cy", "admin", "acme"));
    await runAhead(old);
    await onEach(worlds, (world) => untilStandbyServes(world, ["ada", "bob", "cy"]));

    await moveTo(address, restored);
    await onEach(worlds, untilReady);
    await onEach(worlds, (world) => expectAdmins(world, ["ada", "bob"]));
    await onEach(worlds, (world) => untilWarned(world, /WAL that the primary never wrote/));
  },
  PATIENCE_MS,
);

test(
  "after pg_restore --clean under two running instances, the very next answers are the backup's",
  async () => {
    const primary = await startPrimary();
    const standby = await startCopy(primary);
    const worlds = await twoInstances(primary.ownerUrl, [standby]);
    const backup = join(toolFolder(), "backup");
    await runTool("pg_dump", "--format=custom", "--file", backup, primary.ownerUrl);
    await worlds[0].operator.run(...grant("cy", "admin", "acme"));
    await onEach(worlds, (world) => untilStandbyServes(world, ["ada", "bob", "cy"]));

    await runTool("pg_restore", "--clean", "--single-transaction", "--dbname", primary.ownerUrl, backup);
    await onEach(worlds, (world) => expectAdmins(world, ["ada", "bob"]));
    await onEach(worlds, (world) => untilStandbyServes(world, ["ada", "bob"]));
  },
  PATIENCE_MS,
);

test(
  "a standby that is promoted by mistake, and the one that follows it, are left at once",
  async () => {
    const primary = await startPrimary();
    const promoted = await startCopy(primary);
    const follower = await startCopy(promoted);
    const worlds = [
      await serveFrom(primary.ownerUrl, [promoted.ownerUrl], ACME),
      await serveFrom(primary.ownerUrl, [follower.ownerUrl]),
    ];
    await onEach(worlds, (world) => untilStandbyServes(world, ["ada", "bob"]));

    await runSql(promoted.url, "SELECT pg_promote()");
    await runAhead(promoted);
    await untilReplayed(follower, promoted);
    await worlds[0].operator.run(...removeFrom("bob", "acme"));
    await onEach(worlds, (world) => expectAdmins(world, ["ada"]));
    await untilWarned(worlds[0], /no longer a standby|not a standby/);
    await untilWarned(worlds[1], /never wrote|timeline 2/);
  },
  PATIENCE_MS,
);

test(
  "a delayed standby, another database, another cluster and the primary itself are never read from",
  async () => {
    const [primary, stranger] = await Promise.all([startPrimary(), startPrimary()]);
    const [standby, delayed, foreign] = [await startCopy(primary), await startCopy(primary), await startCopy(stranger)];
    await configure(delayed, "recovery_min_apply_delay", "1h");
    await runAhead(stranger);
    const urls = [delayed.ownerUrl, standby.urlOf("owner", "postgres"), foreign.ownerUrl, primary.ownerUrl];
    const world = await serveFrom(primary.ownerUrl, urls, ACME);

    await untilWarned(world, /^Standby 1 .* behind the primary/);
    await untilWarned(world, /^Standby 2 .* it has cluster (\d+), database 5, .* the primary has cluster \1,/);
    await untilWarned(world, /^Standby 3 .* it has cluster (\d+), .* the primary has cluster (?!\1)/);
    await untilWarned(world, /^Standby 4 .* it is not a standby/);
    await expectAdmins(world, ["ada", "bob"]);
    expect(await readsOn(world, "standby")).toBe(0);
  },
  PATIENCE_MS,
);
