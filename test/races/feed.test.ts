import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "@jest/globals";
import { field } from "../products/product.js";
import type { Api } from "../support/api.js";
import { onCleanup } from "../support/cleanup.js";
import { Dice } from "../support/dice.js";
import { Socket } from "../support/socket.js";
import { create } from "./mutations.js";
import { outcomeOf } from "./race.js";
import { latestEvent } from "./state.js";
import { sharedSite, type Tenant } from "./tenants.js";

const site = sharedSite();

interface Event {
  cursor: string;
  after: { name: string };
}

const PAGE = `query ($after: String, $first: Int, $newestFirst: Boolean) {
  auditEvents(after: $after, first: $first, newestFirst: $newestFirst) { nodes { cursor after } } }`;
const CHANGES = "subscription ($after: String) { changes(after: $after) { cursor after } }";
/** The name of the space whose event ends a test's trail. */
const LAST = "last";
/** Several of the feed's polls, so that a reader that would run ahead has done so. No result depends on it. */
const CHANCE_TO_ERR_MS = 350;

const namesOf = (events: Event[]) => events.map(({ after }) => after.name);
const isComplete = (events: Event[]) => namesOf(events).includes(LAST);
const page = async (api: Api, variables: object): Promise<Event[]> => (await field(api, PAGE, variables)).nodes;
const newest = (api: Api) => page(api, { newestFirst: true, first: 1 });
const space = ({ id }: Tenant, name: string) => create("Space", { organizationId: id, name });

/** Pages on from each last cursor. */
async function paging(api: Api, start: string) {
  const events: Event[] = [];
  let isOver = false;
  onCleanup(() => (isOver = true));
  while (!isComplete(events) && !isOver) {
    const more = await page(api, { after: events.at(-1)?.cursor ?? start, first: 7 });
    if (more.length === 0) await sleep(5);
    events.push(...more);
  }
  return events;
}

/** Subscribes anew from the last cursor after so many events, at each of these instances in turn. */
async function following(apis: Api[], start: string, every = Infinity) {
  const events: Event[] = [];
  const sockets = apis.map((api) => new Socket(api));
  for (let nth = 0; !isComplete(events); nth++) {
    const feed = sockets[nth % sockets.length].subscribe<{ changes: Event }>(CHANGES, {
      after: events.at(-1)?.cursor ?? start,
    });
    const results = await feed.until((all) => all.length >= every || isComplete(all.map(({ changes }) => changes)));
    feed.unsubscribe();
    events.push(...results.slice(0, every).map(({ changes }) => changes));
  }
  return events;
}

/** Starts a reader of each kind. Gives the function that ends the trail and has each one's names. */
async function startReaders(tenant: Tenant, resumeEvery: number) {
  const operators = site.instances.map(({ operator }) => operator);
  const [{ cursor }] = await newest(operators[0]);
  const readers = Promise.all([
    ...operators.flatMap((api) => [paging(api, cursor), following([api], cursor)]),
    following(operators, cursor, resumeEvery),
  ]);
  readers.catch(() => undefined);
  return async () => {
    await operators[0].run(...space(tenant, LAST));
    return (await readers).map((events) => namesOf(events).slice(0, -1));
  };
}

describe.each(["commits", "is rolled back"])("when an event %s after one with a higher id has committed", (fate) => {
  const expected = fate === "commits" ? ["higher", "lower"] : ["higher"];

  /** Gives the function that lets the lower event's COMMIT end. */
  async function overtake(slow: Tenant, quick: Tenant) {
    const { gate, instances } = site;
    await gate.close("commit");
    if (fate !== "commits") await gate.fail("commit", "53100");
    const lower = await gate.send(() => slow.boss(instances[0]).attempt(...space(slow, "lower")));
    const higher = await gate.send(() => quick.boss(instances[1]).run(...space(quick, "higher")));
    expect([lower.isAnswered, higher.isAnswered]).toEqual([false, true]);
    return async () => {
      await sleep(CHANCE_TO_ERR_MS);
      await gate.open();
      expect(outcomeOf(await lower.reply)).toBe(fate === "commits" ? "done" : "UNAVAILABLE");
    };
  }

  test("subscriptions and pages give each event once, in one order, also when resumed", async () => {
    const tenants = [await site.tenant(), await site.tenant()] as const;
    const finish = await startReaders(tenants[0], 1);
    const release = await overtake(...tenants);
    await release();
    const [first, ...others] = await finish();
    expect(first.toSorted()).toEqual(expected);
    for (const names of others) expect(names).toEqual(first);
  });

  test("the newest event's cursor lies before all that its page did not show", async () => {
    const tenants = [await site.tenant(), await site.tenant()] as const;
    const { operator } = site.instances[1];
    await operator.run(...space(tenants[0], "first"));
    const release = await overtake(...tenants);
    const [shown] = await Promise.all([page(operator, { newestFirst: true, first: 3 }), release()]);
    await operator.run(...space(tenants[0], LAST));
    const earlier = namesOf(shown).slice(0, namesOf(shown).indexOf("first"));
    for (const later of [await paging(operator, shown[0].cursor), await following([operator], shown[0].cursor)]) {
      expect([...earlier, ...namesOf(later).slice(0, -1)].sort()).toEqual(expected);
    }
  });

  test("a subscriber gets the later events with no further write to prompt it", async () => {
    const tenants = [await site.tenant(), await site.tenant()] as const;
    const { operator } = site.instances[1];
    const [{ cursor }] = await newest(operator);
    const feed = new Socket(operator).subscribe<{ changes: Event }>(CHANGES, { after: cursor });
    const release = await overtake(...tenants);
    await release();
    expect(namesOf((await feed.atLeast(expected.length)).map(({ changes }) => changes)).sort()).toEqual(expected);
    expect(namesOf(await page(operator, { after: cursor })).sort()).toEqual(expected);
  });
});

test("under many writers whose commits lag, every reader gets each event once, and after those that led to it", async () => {
  const [world] = site.instances;
  const tenants: Tenant[] = [];
  while (tenants.length < 8) tenants.push(await site.tenant());
  await world.sql(`
    CREATE FUNCTION gate.lag() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM pg_sleep(NEW.id * 7 % 11 / 500.0);
      IF NEW.after ->> 'name' = 'doomed' THEN RAISE 'Failed at the gate' USING ERRCODE = '53100'; END IF;
      RETURN NULL;
    END $$;
    CREATE CONSTRAINT TRIGGER lag AFTER INSERT ON audit_events INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION gate.lag()`);
  onCleanup(() => world.sql("DROP FUNCTION gate.lag CASCADE"));
  const before = await latestEvent(world);
  const finish = await startReaders(tenants[0], 25);

  const written = await Promise.all(
    tenants.map(async (tenant, seed) => {
      const dice = new Dice(seed);
      const names = Array.from({ length: 20 }, (_, nth) => `${tenant.id} ${nth}`);
      for (const name of names) {
        const api = tenant.boss(dice.pick(site.instances));
        if (dice.oneIn(6)) expect(outcomeOf(await api.attempt(...space(tenant, "doomed")))).toBe("UNAVAILABLE");
        await api.run(...space(tenant, name));
      }
      return names;
    }),
  );

  expect(await world.sql("SELECT FROM audit_events WHERE id > $1", [before])).toHaveLength(written.flat().length);
  const [first, ...others] = await finish();
  expect(tenants.map(({ id }) => first.filter((name) => name.startsWith(`${id} `)))).toEqual(written);
  for (const names of others) expect(names).toEqual(first);
});
