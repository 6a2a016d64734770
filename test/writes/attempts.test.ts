import { expect, test } from "@jest/globals";
import { holdLock, untilBlocked } from "../faults/waiting.js";
import { createSpace, renameSpace } from "../support/calls.js";
import { base, tenants } from "../support/tenants.js";
import type { World } from "../support/world.js";

/** Has each of the next attempts to make a space fail so, and notes whether it ran alone. Gives the count of all attempts. */
async function failing(world: World, times: number, code: string) {
  await world.sql(`
    CREATE SEQUENCE attempts; CREATE SEQUENCE attempts_alone;
    CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM nextval('attempts_alone') FROM pg_locks WHERE pid = pg_backend_pid() AND mode = 'ExclusiveLock'
        AND locktype = 'advisory' AND (classid::bigint << 32) + objid::bigint = 7526339457;
      IF nextval('attempts') <= ${times} THEN RAISE SQLSTATE '${code}'; END IF;
      RETURN NULL; END $$;
    CREATE TRIGGER fail AFTER INSERT ON spaces EXECUTE FUNCTION fail()`);
  const counts =
    "SELECT coalesce(last_value, 0)::int AS count FROM pg_sequences WHERE sequencename LIKE 'attempts%' ORDER BY sequencename";
  return async () => (await world.sql(counts)).map(({ count }) => count);
}

test("a write that loses race after race ends by running alone", async () => {
  const { world, ann, trail } = await tenants({ ann: [base("admin", "europe")] });
  const attempts = await failing(world, 5, "40001");
  await ann.run(...createSpace("europe", "New"));
  expect(await attempts()).toEqual([6, 1]);
  expect(await trail("ann")).toMatchObject([{ action: "space.created" }]);
});

test("one that the database never lets through is given up", async () => {
  const { world, ann } = await tenants({ ann: [base("admin", "europe")] });
  await failing(world, 1000, "40P01");
  expect(await ann.refusal(...createSpace("europe", "New"))).toMatchObject({ code: "UNAVAILABLE" });
});

test("a name that is taken is no reason to run alone", async () => {
  const { world, ann } = await tenants({ ann: [base("admin", "europe")] });
  const attempts = await failing(world, 0, "40001");
  expect(await ann.refusal(...createSpace("europe", "Prod"))).toMatchObject({ reason: "DUPLICATE" });
  expect((await attempts())[1]).toBe(0);
});

test("one tenant's writes that wait for a lock leave room for another's", async () => {
  const ids = ["a", "b", "c", "d", "e", "f", "g", "h"];
  const people = Object.fromEntries(ids.map((id) => [id, [base("admin", "europe")]]));
  const { world, bob } = await tenants({ ...people, bob: [base("admin", "rival")] });
  const admins = await Promise.all(ids.map((id) => world.as(id)));
  const release = await holdLock(world.databaseUrl, "SELECT FROM spaces WHERE id = 'prod' FOR UPDATE");
  const waiting = admins.map((admin, nth) => admin.run(...renameSpace("prod", `Prod ${nth}`)));
  await untilBlocked(world.databaseUrl, 2);
  expect(await bob.run(...createSpace("rival", "New"))).toMatchObject({ createSpace: { name: "New" } });
  await release();
  await Promise.all(waiting);
  expect(await world.sql("SELECT FROM audit_events WHERE action = 'space.updated'")).toHaveLength(ids.length);
});
