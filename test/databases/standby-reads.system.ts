import { beforeAll, describe, expect, test } from "@jest/globals";
import sql, { raw } from "sql-template-tag";
import type * as positions from "../../src/store/connection/standbys/position.js";
import type * as standbys from "../../src/store/connection/standbys/standbys.js";
import { startPgBouncer } from "../faults/pgbouncer.js";
import { Proxy } from "../faults/proxy.js";
import { until, untilBlocked } from "../faults/waiting.js";
import { follow } from "../faults/writes.js";
import { built, Database, pg, readSettings } from "../support/built.js";
import { grant, removeFrom } from "../support/calls.js";
import { onCleanup } from "../support/cleanup.js";
import { runSql } from "../support/database.js";
import type { World } from "../support/world.js";
import {
  ACME,
  configure,
  expectAdmins,
  metric,
  PASSWORD,
  pause,
  readsOn,
  serveFrom,
  startCopy,
  startPrimary,
  untilReplayed,
  untilStandbyServes,
  untilWarned,
  warningsOf,
  type Server,
} from "./standbys.js";

const { WAL_POSITION } = await built<typeof positions>("store/connection/standbys/position.js");
const { Standbys } = await built<typeof standbys>("store/connection/standbys/standbys.js");

let primary: Server;
let standby: Server;
let schemas = 0;

beforeAll(async () => {
  primary = await startPrimary();
  standby = await startCopy(primary);
}, 180_000);

/** A directory of its own, in which Ada and Bob are administrators. */
async function serveAcme(standbyUrls = [standby.ownerUrl], primaryUrl = primary.ownerUrl, more = {}) {
  const schema = `directory_${++schemas}`;
  const world = await serveFrom(primaryUrl, standbyUrls, ACME, { ROLEGRAPH_DATABASE_SCHEMA: schema, ...more });
  await untilStandbyServes(world, ["ada", "bob"]);
  return Object.assign(world, { schema });
}

async function pauseReplay() {
  const resume = () => runSql(standby.url, "SELECT pg_wal_replay_resume()");
  onCleanup(resume);
  await pause(standby);
  return resume;
}

async function connect(url: string) {
  const client = new pg.Client(url).on("error", () => undefined);
  await client.connect();
  onCleanup(() => client.end());
  return client;
}

describe("with replay paused, a revoked grant is denied and in no list", () => {
  async function revokeWhilePaused(world: World) {
    const resume = await pauseReplay();
    await world.operator.run(...removeFrom("bob", "acme"));
    const before = await readsOn(world, "standby");
    await expectAdmins(world, ["ada"]);
    expect(await readsOn(world, "standby")).toBe(before);
    await untilWarned(world, /behind the primary/);
    await resume();
    await untilStandbyServes(world, ["ada"]);
  }

  test("on direct connections", async () => revokeWhilePaused(await serveAcme()));

  test("through PgBouncer", async () => {
    const [near, far] = [await startPgBouncer(primary.ownerUrl, 4), await startPgBouncer(standby.ownerUrl, 2)];
    await revokeWhilePaused(await serveAcme([far], near, { ROLEGRAPH_PREPARED_STATEMENTS: "false" }));
  });

  test("though its commit is not even flushed", async () => {
    const world = await serveAcme(undefined, `${primary.ownerUrl}?options=-c+synchronous_commit=off`);
    onCleanup(() => configure(primary, "wal_writer_delay", "200ms"));
    await configure(primary, "wal_writer_delay", "10s");
    await world.operator.run(...removeFrom("bob", "acme"));
    await expectAdmins(world, ["ada"]);
  });

  test("in the reply of the write itself, and in the feed", async () => {
    const world = await serveAcme();
    const expectEveryEvent = await follow(world.operator);
    await untilStandbyServes(world, ["ada", "bob"]);
    await pauseReplay();
    const granting = `grantRoles(input: { user: { id: "cy" },
      roles: [{ roleId: "admin", scope: { qualifier: ORG_BASE, organizationId: "acme" } }] })
      { user { additionalRoles { totalCount } } }`;
    // The first changes nothing, so the standby may serve its reply.
    const unchanged = 'updateOrganization(id: "acme", input: {}) { access { totalCount } }';
    expect(await world.operator.run(`mutation { ${unchanged} ${granting} }`)).toMatchObject({
      grantRoles: { user: { additionalRoles: { totalCount: 1 } } },
    });
    await expectEveryEvent();
  });
});

test("under load on two instances, each grant and revocation is seen by the very next request", async () => {
  const writer = await serveAcme();
  const reader = await serveFrom(primary.ownerUrl, [standby.ownerUrl], undefined, {
    ROLEGRAPH_DATABASE_SCHEMA: writer.schema,
  });
  await untilStandbyServes(reader, ["ada", "bob"]);
  const thrice = (admins: string[]) => Promise.all([1, 2, 3].map(() => expectAdmins(reader, admins)));
  for (let round = 0; round < 10; round++) {
    await writer.operator.run(...removeFrom("bob", "acme"));
    await thrice(["ada"]);
    await writer.operator.run(...grant("bob", "admin", "acme"));
    await thrice(["ada", "bob"]);
  }
});

describe("a standby that fails costs no error, is named in one warning, and comes back", () => {
  test.each(["refuse", "silence"] as const)("when its network does (%s)", async (fail) => {
    const network = await Proxy.before(standby.ownerUrl);
    const world = await serveAcme([network.url]);
    world.log.length = 0;
    network[fail]();
    await Promise.all([1, 2, 3].map(() => expectAdmins(world, ["ada", "bob"])));
    await expectAdmins(world, ["ada", "bob"]);
    expect(warningsOf(world)).toEqual([expect.stringMatching(/^Standby 1 \(127.0.0.1, port \d+\) serves no reads/)]);
    expect(world.log.join()).not.toContain(PASSWORD);
    network.refuse();
    await network.mend();
    await untilStandbyServes(world, ["ada", "bob"]);
  });

  test("when it cannot be reached at the start", async () => {
    const network = await Proxy.before(standby.ownerUrl);
    network.refuse();
    const world = await serveFrom(primary.ownerUrl, [network.url], ACME, { ROLEGRAPH_DATABASE_SCHEMA: "unreached" });
    await untilWarned(world, /ECONNREFUSED/);
    await expectAdmins(world, ["ada", "bob"]);
    expect(warningsOf(world)).toHaveLength(1);
    expect(world.log.join()).not.toContain(PASSWORD);
    await network.mend();
    await untilStandbyServes(world, ["ada", "bob"]);
  });

  test("when it cancels a report halfway, over a conflict with recovery", async () => {
    const world = await serveAcme();
    const REPORT = '{ accessReport(organizationId: "acme") }';
    const whole = await world.operator.run(REPORT);
    onCleanup(() => configure(standby, "max_standby_streaming_delay", "30s"));
    await configure(standby, "max_standby_streaming_delay", "0");
    const holder = await connect(primary.ownerUrl);
    await holder.query(`BEGIN; LOCK ${world.schema}.spaces`);
    await untilReplayed(standby, primary);

    const report = world.operator.run(REPORT);
    await untilBlocked(standby.ownerUrl);
    await holder.query(`LOCK ${world.schema}.organizations; COMMIT`);
    expect(await report).toEqual(whole);
    await untilWarned(world, /conflict with recovery/);
    await untilStandbyServes(world, ["ada", "bob"]);
  });
});

test("several standbys share the reads, and one that is lost leaves them to the others", async () => {
  const second = await startCopy(primary);
  const world = await serveAcme([standby.ownerUrl, second.ownerUrl]);
  await until(async () => (await metric(world, "standbys_in_use")) === 2);
  const scans = `SELECT FROM pg_stat_user_tables WHERE schemaname = $1 AND relname = 'grants' AND idx_scan > 0`;
  await until(async () => {
    await expectAdmins(world, ["ada", "bob"]);
    const found = await Promise.all([standby, second].map(({ ownerUrl }) => runSql(ownerUrl, scans, [world.schema])));
    return found.every((rows) => rows.length > 0);
  });

  await second.stop();
  await untilStandbyServes(world, ["ada", "bob"]);
  await untilWarned(world, /^Standby 2/);
  await untilStandbyServes(world, ["ada", "bob"]);
});

describe("each read is judged for itself, on a standby that is in use", () => {
  const WHERE = sql`SELECT CASE WHEN pg_is_in_recovery() THEN 'standby' ELSE 'primary' END AS server`;
  type Change = (position: positions.WalPosition) => Partial<positions.WalPosition>;

  async function open() {
    const { database: options } = readSettings({ DATABASE_URL: primary.ownerUrl });
    const database = await Database.connect({ ...options, url: primary.ownerUrl });
    const all = new Standbys(database, [standby.ownerUrl], options);
    onCleanup(() => (all.close(), database.close()));
    async function sourceAt(change: Change = () => ({})) {
      const [{ position }] = await database.query<{ position: positions.WalPosition }>(
        raw(`SELECT ${WAL_POSITION.text} AS position`),
      );
      return all.since({ ...position, ...change(position) });
    }
    async function serverFor(change?: Change) {
      return (await (await sourceAt(change)).query<{ server: string }>(WHERE))[0].server;
    }
    await until(async () => (await serverFor()) === "standby");
    return { sourceAt, serverFor };
  }

  test("by its history, its replay and its clock", async () => {
    const { serverFor } = await open();
    const far = String(2n ** 60n);
    const refused: Change[] = [
      ({ history }) => ({ history: history.replace("timeline 1", "timeline 2") }),
      () => ({ flushed: far, inserted: far }),
      () => ({ inserted: far, endedBelow: far }),
      ({ clock }) => ({ clock: clock + 3600 }),
    ];
    for (const change of refused) expect(await serverFor(change)).toBe("primary");
    const allowed: Change[] = [
      () => ({ inserted: far }),
      () => ({ endedBelow: far }),
      () => ({ flushed: "0", inserted: "0" }),
      ({ clock }) => ({ clock: clock + 0.02 }),
    ];
    for (const change of allowed) await until(async () => (await serverFor(change)) === "standby");
  });

  test("before its snapshot is taken", async () => {
    const { sourceAt } = await open();
    const BEGUN = sql`SELECT pg_is_in_recovery() AS "onStandby", date_part('epoch', now()) AS at`;
    await until(async () => {
      // The judgment waits for this time, so a transaction that began before it is older than the judgment.
      let due = 0;
      const source = await sourceAt(({ clock }) => ({ clock: (due = clock + 0.02) }));
      const [{ onStandby, at }] = await source.snapshot((db) => db.query<{ onStandby: boolean; at: number }>(BEGUN));
      if (onStandby) expect(at).toBeGreaterThanOrEqual(due);
      return onStandby;
    });
  });

  test("and after one that the primary served, the next does not go back in time", async () => {
    const { sourceAt } = await open();
    const resume = await pauseReplay();
    await runSql(primary.ownerUrl, "CREATE TABLE later ()");
    const source = await sourceAt();
    expect(await source.query(WHERE)).toEqual([{ server: "primary" }]);
    await resume();
    await untilReplayed(standby, primary);
    expect(await source.snapshot((db) => db.query(WHERE))).toEqual([{ server: "primary" }]);
  });

  test("and WAL that an idle primary holds back does not keep it out", async () => {
    const { serverFor } = await open();
    // An open transaction leaves the ids undecided, and its record of several pages is flushed only in part.
    const holder = await connect(primary.url);
    await holder.query("BEGIN; SELECT pg_current_xact_id()");
    await untilReplayed(standby, primary);
    await holder.query("SELECT pg_logical_emit_message(true, '', repeat('x', 30000))");
    await until(async () => (await serverFor()) === "standby");
  });
});
