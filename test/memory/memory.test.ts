import { expect, test } from "@jest/globals";
import sql from "sql-template-tag";
import type { Kind } from "../../src/store/memory/memory.js";
import { startPrimary } from "../databases/standbys.js";
import { holdLock, untilBlocked } from "../faults/waiting.js";
import { built, Database, readSettings } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { createDatabase } from "../support/database.js";
import { World } from "../support/world.js";

const { Memory } = await built<typeof import("../../src/store/memory/memory.js")>("store/memory/memory.js");
const { pruneRecentWrites } = await built<typeof import("../../src/store/recent-writes.js")>("store/recent-writes.js");

/** A memory of the names of the organizations `a` and `b`. A load waits, with its snapshot taken, while lock 1 is held. */
async function remembering({ bytes = 1_000_000, environment = {} } = {}) {
  const world = await World.start({ organizations: ["a", "b"].map((id) => ({ id, name: `${id}1` })) }, environment);
  const database = await Database.connect({ ...readSettings({}).database, url: world.databaseUrl });
  onCleanup(() => database.close());
  const memory = new Memory(database, bytes);
  const loaded: string[] = [];
  const NAMES: Kind<string | null> = {
    name: "organization",
    async load(db, ids) {
      loaded.push(...ids);
      const rows = await db.query<{ value: string | null }>(sql`
        SELECT (SELECT name FROM organizations WHERE id = given) AS value
        FROM pg_advisory_xact_lock_shared(1), unnest(${ids}::text[]) given`);
      return rows.map(({ value }) => ({ value, bytes: 100 }));
    },
  };
  return {
    world,
    database,
    memory,
    NAMES,
    names: async (...ids: string[]) => (await memory.probe()).recall((recall) => ids.map((id) => recall(NAMES, id))),
    /** What was loaded since the last call. */
    loads: () => loaded.splice(0),
    rename: (id: string, name: string) => world.sql("UPDATE organizations SET name = $2 WHERE id = $1", [id, name]),
  };
}

test("only what is missing or has changed is loaded", async () => {
  const { names, loads, rename } = await remembering();
  expect([await names("a", "b", "c"), loads()]).toEqual([
    ["a1", "b1", null],
    ["a", "b", "c"],
  ]);
  expect([await names("a", "b", "c"), loads()]).toEqual([["a1", "b1", null], []]);
  await rename("b", "b2");
  expect([await names("a", "b"), loads()]).toEqual([["a1", "b2"], ["b"]]);
});

test("with no room, every answer is loaded", async () => {
  const { names, loads, memory } = await remembering({ bytes: 0 });
  expect([await names("a"), await names("a"), loads(), memory.bytes]).toEqual([["a1"], ["a1"], ["a", "a"], 0]);
});

test("a change that was under way at a probe is seen once it commits, though a later one came first", async () => {
  const { world, names, rename } = await remembering();
  await names("a", "b");
  const release = await holdLock(world.databaseUrl, "SELECT pg_advisory_xact_lock(2)");
  const slow = world.sql("UPDATE organizations SET name = 'a2' WHERE id = 'a'; SELECT pg_advisory_xact_lock(2)");
  await untilBlocked(world.databaseUrl);
  await rename("b", "b2");
  expect(await names("a", "b")).toEqual(["a1", "b2"]);
  await release();
  await slow;
  expect(await names("a", "b")).toEqual(["a2", "b2"]);
});

test("a slow load holds up no probe, and what it brings is not kept if a probe has since heard of a change", async () => {
  const { world, names, rename } = await remembering();
  await names("b");
  const release = await holdLock(world.databaseUrl, "SELECT pg_advisory_xact_lock(1)");
  const slow = names("a");
  await untilBlocked(world.databaseUrl);
  await rename("a", "a2");
  expect(await names("b")).toEqual(["b1"]);
  await release();
  await slow;
  expect(await names("a")).toEqual(["a2"]);
});

test("a request whose probe saw a change is not given what an earlier load brings", async () => {
  const { world, memory, names, rename, NAMES } = await remembering();
  const release = await holdLock(world.databaseUrl, "SELECT pg_advisory_xact_lock(1)");
  const slow = names("a");
  await untilBlocked(world.databaseUrl);
  await rename("a", "a2");
  const later = await memory.probe();
  await release();
  await slow;
  expect(await later.recall((recall) => recall(NAMES, "a"))).toBe("a2");
});

test("what was remembered and what is loaded were true together", async () => {
  const { memory, names, rename, NAMES } = await remembering();
  await names("a");
  const moment = await memory.probe();
  await rename("a", "a2");
  await rename("b", "b2");
  expect(await moment.recall((recall) => [recall(NAMES, "a"), recall(NAMES, "b")])).toEqual(["a2", "b2"]);
});

const SPEND_TRANSACTIONS = `DO $$ BEGIN
  PERFORM set_config('synchronous_commit', 'off', false);
  FOR n IN 1..50100 LOOP PERFORM pg_current_xact_id(); COMMIT; END LOOP; END $$`;

test("an instance that was idle while its changes were pruned forgets everything", async () => {
  // Transactions are numbered across a whole server.
  const { world, database, names, rename } = await remembering({
    environment: { DATABASE_URL: (await startPrimary()).ownerUrl },
  });
  await names("a");
  await rename("a", "a2");
  await world.sql(SPEND_TRANSACTIONS);
  await pruneRecentWrites(database);
  expect(await world.sql("SELECT FROM changed_keys UNION ALL SELECT FROM write_claims")).toEqual([]);
  expect(await names("a")).toEqual(["a2"]);
});

test.each([
  ["with the triggers off", "ALTER TABLE organizations DISABLE TRIGGER USER", "SELECT"],
  [
    "with the triggers off and on again",
    "ALTER TABLE organizations DISABLE TRIGGER USER",
    "ALTER TABLE organizations ENABLE TRIGGER USER",
  ],
  ["as a replica would", "SET session_replication_role = replica", "RESET session_replication_role"],
  ["from another search path", "SET search_path = ''", "RESET search_path"],
])("a change that is made %s is seen", async (_how, before, after) => {
  const { world, names } = await remembering({ environment: { DATABASE_URL: await createDatabase() } });
  for (const name of ["a2", "a3"]) {
    await names("a");
    await world.sql(`${before}; UPDATE public.organizations SET name = '${name}' WHERE id = 'a'; ${after}`);
    expect(await names("a")).toEqual([name]);
  }
});

test("a row that is deleted with only that one trigger off is seen to be gone", async () => {
  const { world, names } = await remembering({ environment: { DATABASE_URL: await createDatabase() } });
  await names("a");
  await world.sql(`ALTER TABLE organizations DISABLE TRIGGER note_deletes; DELETE FROM organizations WHERE id = 'a'`);
  await world.sql("ALTER TABLE organizations ENABLE ALWAYS TRIGGER note_deletes");
  expect(await names("a")).toEqual([null]);
});

test("triggers that came back on for most sessions are not relied on, until a start repairs them", async () => {
  const { world, names, loads } = await remembering({ environment: { DATABASE_URL: await createDatabase() } });
  await world.sql("ALTER TABLE organizations ENABLE TRIGGER USER");
  await names("a");
  await world.sql("SET LOCAL session_replication_role = replica; UPDATE organizations SET name = 'a2' WHERE id = 'a'");
  expect(await names("a")).toEqual(["a2"]);
  await world.operator.run("{ __typename }");
  await world.operator.run("{ __typename }");
  expect(world.log.filter((line) => line.includes("triggers are off"))).toHaveLength(1);

  await world.secondInstance();
  await names("a");
  loads();
  expect([await names("a"), loads()]).toEqual([["a2"], []]);
});

test("a statement that changes more rows than are listed counts as changing everything", async () => {
  const { world, names, loads } = await remembering();
  await names("a");
  await world.sql(`INSERT INTO merged_users (id, user_id) SELECT n, 'operator' FROM generate_series(1, 10001) n`);
  loads();
  expect([await names("a"), loads()]).toEqual([["a1"], ["a"]]);
});
