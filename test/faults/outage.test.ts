import { expect, test } from "@jest/globals";
import { CheckDocument } from "../generated/operations.js";
import { createDatabase, runSql } from "../support/database.js";
import { rest } from "../support/rest.js";
import { Socket } from "../support/socket.js";
import { OPERATOR_KEY, World } from "../support/world.js";
import { Proxy } from "./proxy.js";
import { untilReady } from "./waiting.js";
import { follow, grantPair, storedPairs, Writers } from "./writes.js";

const DIRECTORY = {
  organizations: [{ id: "shop", name: "Shop" }],
  users: [{ id: "pat", userName: "pat", organizationId: "shop", primaryRoleId: "admin" }],
};
const CHECK = { input: { userId: "pat", permission: "users:read", organizationId: "shop" } };
const EVALUATION = {
  subject: { type: "user", id: "pat" },
  action: { name: "users:read" },
  resource: { type: "organization", id: "shop" },
};

async function startBehindProxy() {
  const databaseUrl = await createDatabase();
  const proxy = await Proxy.before(databaseUrl);
  return { databaseUrl, proxy, world: await World.start(DIRECTORY, { DATABASE_URL: proxy.url }) };
}

/** What each way of asking gets. */
async function answers(world: World) {
  const headers = { authorization: `Bearer ${OPERATOR_KEY}`, "mc-api-key": OPERATOR_KEY, "x-auth-token": OPERATOR_KEY };
  const get = async (path: string) => (await rest(world, "GET", path, { headers })).status;
  const verdicts = [world.operator, new Socket(world.operator)].map(async (caller) => {
    const { data, errors } = await caller.attempt(CheckDocument, CHECK);
    return data?.check.allowed ?? errors?.[0].extensions.code;
  });
  const asked = {
    http: verdicts[0],
    socket: verdicts[1],
    authzen: rest(world, "POST", "/access/v1/evaluation", { headers, body: EVALUATION }).then(({ status, body }) => [
      status,
      body?.decision,
    ]),
    cloudFoundry: get("/v3/roles"),
    cloudMc: get("/api/v2/users/pat/additional_roles"),
    rackspace: get("/v2.0/users/pat/RAX-AUTH/roles"),
    readyz: get("/readyz"),
    healthz: get("/healthz"),
  };
  return Object.fromEntries(await Promise.all(Object.entries(asked).map(async ([way, got]) => [way, await got])));
}

const statuses = (status: number) => ({ cloudFoundry: status, cloudMc: status, rackspace: status, readyz: status });
const UP = { http: true, socket: true, authzen: [200, true], ...statuses(200), healthz: 200 };
const AWAY = { http: "UNAVAILABLE", socket: "UNAVAILABLE", authzen: [503, undefined], ...statuses(503), healthz: 200 };

test.each(["refuse", "silence"] as const)(
  "when the network fails (%s) nothing is allowed, and then all recovers, a subscription included",
  async (fail) => {
    const { databaseUrl, proxy, world } = await startBehindProxy();
    const unharmed = await World.start(undefined, { DATABASE_URL: databaseUrl });
    const expectEveryEvent = await follow(world.operator);
    expect(await answers(world)).toEqual(UP);

    proxy[fail]();
    expect(await answers(world)).toEqual(AWAY);
    expect((await grantPair(world.operator, "refused")).errors?.[0].extensions).toEqual({ code: "UNAVAILABLE" });
    await grantPair(unharmed.operator, "meanwhile");

    await proxy.mend();
    await untilReady(world);
    expect(await answers(world)).toEqual(UP);
    await grantPair(world.operator, "after");
    expect(await storedPairs(databaseUrl)).toEqual(["after", "meanwhile", "subscribed"]);
    await expectEveryEvent();
    expect(world.log.join()).not.toContain("unexpected error");
  },
);

test("a database that throws everyone out amid writes allows nothing, loses nothing, and is taken up again", async () => {
  const world = await World.start(DIRECTORY);
  const name = new URL(world.databaseUrl).pathname.slice(1);
  const administer = (text: string) => runSql(process.env.TEST_DATABASE_URL as string, text);
  const expectEveryEvent = await follow(world.operator);
  const writers = new Writers(world.operator);
  await writers.progress();

  await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  const evict = `SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '${name}'`;
  while ((await administer(evict)).length > 0);
  expect(await answers(world)).toEqual(AWAY);

  await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  await writers.progress();
  expect(await answers(world)).toEqual(UP);
  await writers.expectNothingLost(world.databaseUrl);
  await expectEveryEvent();
});

test("connections that are lost without a word amid writes are replaced, and the write lock comes free", async () => {
  const { databaseUrl, proxy, world } = await startBehindProxy();
  const expectEveryEvent = await follow(world.operator);
  const writers = new Writers(world.operator);
  await writers.progress();
  proxy.loseConnections();
  await writers.progress();
  await writers.expectNothingLost(databaseUrl);
  await expectEveryEvent();
});

test("a write whose commit gets no answer says that its outcome is unknown", async () => {
  const { databaseUrl, proxy, world } = await startBehindProxy();
  proxy.loseAnswerTo("COMMIT\0");
  const { errors } = await grantPair(world.operator, "in doubt");
  expect(errors?.[0].extensions).toEqual({ code: "UNAVAILABLE", outcome: "UNKNOWN" });
  // It waits for the lock, and so for the first to have ended.
  await grantPair(world.operator, "next");
  expect(await storedPairs(databaseUrl)).toEqual(["in doubt", "next"]);
});
