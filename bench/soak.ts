// npm run soak -- [--minutes N]
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { createClient } from "graphql-ws";
import { Pool } from "undici";
import { WebSocket } from "ws";
import { Model } from "../test/model/model.js";
import { View } from "../test/model/view.js";
import { bodyOf, median } from "./load.js";
import { heading, row, target, whole } from "./report.js";
import * as scenarios from "./scenarios.js";
import { describeMachine, stage } from "./stage.js";
import { Workload } from "./workload.js";

const { values: options } = parseArgs({ options: { minutes: { type: "string", default: "10" } } });
const duration = Number(options.minutes) * 60_000;
assert(duration > 0, "--minutes takes a positive number.");

const PATIENCE_MS = 15_000;
/** Between the second fifth of the run and the last. The first is left to the compiler and the heap to settle. */
const MAX_GROWTH = 0.1;
const GRANT = "mutation ($input: GrantRolesInput!) { grantRoles(input: $input) { granted { id } } }";
const REMOVE = "mutation ($id: ID!) { removeRole(id: $id) { removedIds } }";

const workload = new Workload(0.1);
const view = new View(new Model(workload.document()), "operator");
const questions = workload.questions(2000, "operator");
const site = await stage(workload);
const server = await site.serve();
const { url, key } = server.as("operator");
const authorization = `Bearer ${key}`;
const pool = new Pool(url, { connections: 32, headersTimeout: PATIENCE_MS, bodyTimeout: PATIENCE_MS });

async function send(path: string, body?: string) {
  const headers = { authorization, ...(body && { "content-type": "application/json" }) };
  const response = await pool.request({ path, method: body ? "POST" : "GET", headers, body });
  const text = await response.body.text();
  assert(response.statusCode === 200 && !text.includes('"errors":'), `${path} got ${text.slice(0, 300)}`);
  return text;
}

function playing(scenario: scenarios.Scenario) {
  return async (nth: number) => {
    const reply = await send("/graphql", scenario.body(nth));
    scenario.verify?.(reply, nth);
  };
}

/** The role is none that questions ask about, so their answers stay as they are. */
async function grantAndRemove(nth: number) {
  const { userId, organizationId } = questions[nth % questions.length];
  const input = {
    user: { id: userId },
    roles: [{ roleId: "guest", scope: { qualifier: "ORG_BASE", organizationId } }],
  };
  const [{ id }] = JSON.parse(await send("/graphql", bodyOf(GRANT, { input }))).data.grantRoles.granted;
  assert.deepEqual(JSON.parse(await send("/graphql", bodyOf(REMOVE, { id }))).data.removeRole.removedIds, [id]);
}

async function evaluate(nth: number) {
  const { userId, permission, organizationId } = questions[nth % questions.length];
  const question = {
    subject: { type: "user", id: userId },
    action: { name: permission },
    resource: { type: "organization", id: organizationId },
  };
  const { decision } = JSON.parse(await send("/access/v1/evaluation", JSON.stringify(question)));
  assert.equal(decision, view.check(userId, permission, { organizationId }).allowed);
}

async function listRoles(nth: number) {
  const { resources } = JSON.parse(await send(`/v3/roles?user_guids=${questions[nth % questions.length].userId}`));
  assert(Array.isArray(resources));
}

/** Takes 20 events, which must have no gap. Every other subscriber then leaves without a goodbye. */
async function subscribe(nth: number) {
  let socket: WebSocket | undefined;
  const client = createClient({
    url: `${url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: { authorization },
    retryAttempts: 0,
    on: { opened: (opened) => (socket = opened as WebSocket) },
  });
  const giveUp = setTimeout(() => socket?.terminate(), PATIENCE_MS);
  const ids: number[] = [];
  try {
    for await (const { data, errors } of client.iterate<{ changes: { id: string } }>({
      query: "subscription { changes { id action after } }",
    })) {
      assert.equal(errors, undefined);
      if (ids.push(Number(data?.changes.id)) < 20) continue;
      if (nth % 2 === 0) socket?.terminate();
      break;
    }
  } finally {
    clearTimeout(giveUp);
  }
  assert.deepEqual(
    ids,
    Array.from({ length: 20 }, (_, offset) => ids[0] + offset),
  );
}

const MIX: [name: string, perSecond: number, act: (nth: number) => Promise<unknown>][] = [
  ["`check`", 40, playing(scenarios.check(view, questions))],
  ["`checkAll` of 100", 2, playing(scenarios.checkAll(view, questions))],
  ["`User.organizations`", 5, playing(scenarios.organizationsOfUser(view, questions))],
  ["`Organization.access`", 5, playing(scenarios.accessToOrganization(view, questions))],
  ["nested query", 0.5, () => send("/graphql", bodyOf(scenarios.NESTED))],
  ["grant, then removal", 4, grantAndRemove],
  ["AuthZEN evaluation", 10, evaluate],
  ["Cloud Foundry role list", 3, listRoles],
  ["subscription, for 20 events", 1, subscribe],
];

/** Starts each call on schedule, whether or not the earlier ones have ended. */
async function pace([name, perSecond, act]: (typeof MIX)[number]) {
  // The last subscribers still need writes to hear of.
  const length = act === subscribe ? duration - 5000 : duration;
  const started = performance.now();
  const latencies: number[] = [];
  const underWay = new Set<Promise<unknown>>();
  let errors = 0;
  for (let nth = 0; (nth * 1000) / perSecond < length; nth++) {
    await sleep(Math.max(0, started + (nth * 1000) / perSecond - performance.now()));
    const sent = performance.now();
    const call: Promise<unknown> = act(nth)
      .then(() => latencies.push(performance.now() - sent))
      .catch((error) => ++errors <= 3 && console.error(name, error))
      .finally(() => underWay.delete(call));
    underWay.add(call);
  }
  await Promise.all(underWay);
  return { name, perSecond, errors, latencies: latencies.sort((a, b) => a - b) };
}

try {
  console.log(`${await describeMachine(site)}; ${whole(workload.userCount)} users, ${options.minutes} minutes`);
  const samples: number[] = [];
  const sampler = setInterval(() => samples.push(server.memory().now), 1000);
  const results = await Promise.all(MIX.map(pace)).finally(() => clearInterval(sampler));

  heading("Work", "Per second", "Done", "Median / p99 ms", "Errors");
  for (const { name, perSecond, errors, latencies } of results) {
    const p99 = latencies[Math.floor(latencies.length * 0.99)];
    row(name, perSecond, whole(latencies.length), `${whole(median(latencies))} / ${whole(p99)}`, errors);
  }
  const errors = results.reduce((sum, result) => sum + result.errors, 0);
  const fifths = [0, 1, 2, 3, 4].map((nth) =>
    median(samples.slice((nth * samples.length) / 5, ((nth + 1) * samples.length) / 5)),
  );
  heading("Measure", "Figure", "Target");
  row("errors and wrong answers", errors, target("none", errors === 0));
  row(
    "the server's median memory in each fifth of the run",
    `${fifths.join(", ")} MB; peak ${server.memory().peak} MB`,
    target(`the last at most ${MAX_GROWTH * 100}% above the second`, fifths[4] <= fifths[1] * (1 + MAX_GROWTH)),
  );
} finally {
  await pool.destroy();
  await server.stop();
  await site.close();
}
