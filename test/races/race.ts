import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { beforeAll, expect, test } from "@jest/globals";
import { applicationOf, field } from "../products/product.js";
import { Api, type Reply } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { Dice } from "../support/dice.js";
import { IdentityProvider } from "../support/identity-provider.js";
import { rest } from "../support/rest.js";
import { role, tree } from "../support/tenants.js";
import { OPERATOR_KEY, World } from "../support/world.js";
import { Gate, type Point } from "./gate.js";
import { importing, type Call } from "./mutations.js";
import { changesSince, latestEvent, linesOf, save } from "./state.js";

/**
 * Ann and Abe are resellers of Acme, and Rex of Rival. None of them may `pay`. Pat belongs to Acme, Lee to Rival, and
 * Kim to nobody.
 *
 *     Acme (group Crew) ─┬─ Europe (space Prod) ── Berlin        Rival ── Paris
 *                        └─ Lab
 */
const DIRECTORY = {
  organizations: [
    { id: "acme", name: "Acme", domains: ["acme.example"] },
    { id: "europe", name: "Europe", parentId: "acme" },
    { id: "berlin", name: "Berlin", parentId: "europe" },
    { id: "lab", name: "Lab", parentId: "acme" },
    { id: "rival", name: "Rival" },
    { id: "paris", name: "Paris", parentId: "rival" },
  ],
  spaces: [{ id: "prod", name: "Prod", organizationId: "europe" }],
  roles: [role("payer", ["pay"]), role("reader", ["users:read"]), role("clerk", ["users:read", "spaces:read"], "acme")],
  users: Object.entries({ ann: "acme", abe: "acme", pat: "acme", rex: "rival", lee: "rival", kim: null }).map(
    ([id, organizationId]) => ({ id, userName: id, organizationId }),
  ),
  groups: [{ id: "crew", name: "Crew", organizationId: "acme" }],
  grants: Object.entries({ ann: "acme", abe: "acme", rex: "rival" }).map(([userId, organizationId]) => ({
    userId,
    ...tree("reseller", organizationId),
  })),
};

/** Sends one write to an instance. It gives "done", or the refusal's code and reason. */
export type Write = (instance: World) => Promise<string>;

export function outcomeOf({ errors }: Reply<unknown>) {
  return errors ? [errors[0].extensions.code, errors[0].extensions.reason].join(" ").trim() : "done";
}

const secrets = new Map([["operator", OPERATOR_KEY]]);

/** The caller is a user's id, "application", or a secret. */
export function by(caller: string, call: Call, actingAs?: string): Write {
  return async ({ url }) => {
    const api = new Api(url, secrets.get(caller) ?? caller);
    return outcomeOf(await (actingAs ? api.actingAs(actingAs) : api).attempt(...call));
  };
}

export function byScim(secret: string, method: string, path: string, body?: object): Write {
  return async (instance) => {
    const headers = { authorization: `Bearer ${secret}` };
    const { status } = await rest(instance, method, `/scim/v2${path}`, { headers, body });
    return status < 300 ? "done" : `HTTP ${status}`;
  };
}

/** What a pair has for setting its scene. */
export interface Stage {
  readonly world: World;
  readonly provider: IdentityProvider;
  /** Imports a document. */
  given(document: object): Promise<unknown>;
  /** Runs a mutation, by default as the operator, and gives its result. */
  run(call: Call, caller?: string): ReturnType<typeof field>;
}

type Writes = [Write, Write];
type Order = readonly [0, 1] | readonly [1, 0];
const ORDERS: Order[] = [
  [0, 1],
  [1, 0],
];
/** Chance seldom finds what the gate does not, so a longer search is left to RACE_ROUNDS. */
const FREE_ROUNDS = Number(process.env.RACE_ROUNDS ?? 2);

/** Gives the replies, and the order that they must be in, if one write was answered before the other could commit. */
type Schedule = (send: (index: number) => Promise<string>, gate: Gate) => Promise<{ replies: string[]; order?: Order }>;

function inTurn(order: Order): Schedule {
  return async (send) => {
    const replies: string[] = [];
    for (const index of order) replies[index] = await send(index);
    return { replies };
  };
}

function holding([first, second]: Order, point: Point, count: number): Schedule {
  return async (send, gate) => {
    const replies: Promise<string>[] = [];
    await gate.close(point, count);
    const held = await gate.send(() => (replies[first] = send(first)));
    const wasHeld = !held.isAnswered;
    const { isAnswered: overtook } = await gate.send(() => (replies[second] = send(second)));
    await gate.open();
    expect({ point, wasHeld }).toEqual({ point, wasHeld: true });
    // Anyone could then have read the second's result without the first's, so only that order explains what they saw.
    return { replies: await Promise.all(replies), order: overtook ? ORDERS[second] : undefined };
  };
}

function freely(seed: number): Schedule {
  return async (send) => {
    const dice = new Dice(seed);
    return { replies: await Promise.all([0, 1].map((index) => sleep(dice.below(4)).then(() => send(index)))) };
  };
}

const SCHEDULES: [string, Schedule][] = [
  ...(["store", "events", "commit"] as const).flatMap((point) =>
    ORDERS.map((order): [string, Schedule] => [`write ${order[0]} held at ${point}`, holding(order, point, 1)]),
  ),
  ["both held at events", holding(ORDERS[1], "events", 2)],
  ...Array.from({ length: FREE_ROUNDS }, (_, seed): [string, Schedule] => [`free, seed ${seed}`, freely(seed)]),
];

/** Starts two instances for the file, and gives the function that makes a test of a pair of writes. */
export function racing(environment: Record<string, string> = {}) {
  let instances: World[];
  let gate: Gate;
  let stage: Stage;
  let clearStage: () => Promise<unknown>;

  beforeAll(async () => {
    const provider = await IdentityProvider.start();
    const settings = { ...provider.environment, ...environment };
    const world = await World.start(undefined, { ...settings, DATABASE_URL: await createDatabase() });
    instances = [world, await world.secondInstance(settings)];
    const run: Stage["run"] = (call, caller = "operator") => field(world.withSecret(secrets.get(caller)!), ...call);
    stage = { world, provider, run, given: (document) => run(importing(document)) };
    await stage.given(DIRECTORY);
    for (const { id } of DIRECTORY.users) secrets.set(id, (await world.as(id)).secret!);
    secrets.set("application", (await applicationOf(world)).secret!);
    gate = await Gate.install(world.databaseUrl);
    clearStage = await save(world, "bare");
  });

  /** Each write succeeds if it goes first. `ifLater` has what each answers if it goes after the other. */
  return function race(name: string, ifLater: [string, string], prepare: (stage: Stage) => Writes | Promise<Writes>) {
    test(`${name}: the result is that of some order of the two`, async () => {
      const { world } = stage;
      await gate.open();
      await clearStage();
      const writes = await prepare(stage);
      const [restore, before] = await Promise.all([save(world, "start"), linesOf(world)]);
      let eventId = await latestEvent(world);

      async function play(schedule: Schedule) {
        const { replies, order } = await schedule((index) => writes[index](instances[index]), gate);
        const outcome = { replies, changes: await changesSince(world, before, eventId) };
        eventId = await restore();
        return { outcome, order };
      }

      const serial = [(await play(inTurn(ORDERS[0]))).outcome, (await play(inTurn(ORDERS[1]))).outcome];
      expect(
        serial.map(({ replies }) => replies.map((reply) => reply.replace(/^(FORBIDDEN|CONFLICT|BAD_USER_INPUT) /, ""))),
      ).toEqual([
        ["done", ifLater[1]],
        [ifLater[0], "done"],
      ]);
      for (const [when, schedule] of SCHEDULES) {
        const { outcome, order } = await play(schedule);
        const alike = (each: typeof outcome) => isDeepStrictEqual(each.replies, outcome.replies);
        const expected = order
          ? serial[order[0]]
          : (serial.find((each) => isDeepStrictEqual(each, outcome)) ?? serial.find(alike) ?? serial[0]);
        const label = order ? `${when}, and overtaken` : when;
        expect({ [label]: outcome }).toEqual({ [label]: expected });
      }
    });
  };
}
