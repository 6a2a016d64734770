import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { Proxy } from "../faults/proxy.js";
import { untilReady } from "../faults/waiting.js";
import { Gate } from "../races/gate.js";
import { grant, mutation, on, over, removeFrom } from "../races/mutations.js";
import { pg } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { createDatabase } from "../support/database.js";
import { rest } from "../support/rest.js";
import { Socket } from "../support/socket.js";
import { OPERATOR_KEY, World } from "../support/world.js";
import { granting } from "./courses.js";
import { Scene, type Site } from "./scene.js";
import { expectAccess, startSite } from "./staleness.js";

const CHECK = "query ($input: CheckInput!) { check(input: $input) { allowed } }";
const verdict = (allowed: boolean) => ({ check: { allowed } });

let site: Site;
let gate: Gate;
/** The instance that takes no writes. */
let reader: World;

beforeAll(async () => {
  site = await startSite({ DATABASE_URL: await createDatabase() });
  reader = site.instances[1];
  gate = await Gate.install(reader.databaseUrl);
});
afterEach(() => gate.open());

/** A user with access, which both instances have seen. */
async function warmScene(where = site) {
  const scene = new Scene(where, where.instances[0]);
  await scene.build();
  await granting(scene);
  await expectAccess("at first", scene, true);
  return scene;
}

const revoke = (scene: Scene) => scene.run(removeFrom(scene.user, scene.top));

test("a grant and a key, each revoked 50 times under load, are gone at once on the other instance", async () => {
  const scenes = [await warmScene(), await warmScene()];
  await Promise.all(
    scenes.map(async (scene) => {
      let caller = scene.callers.key;
      let round = 0;
      const ask = async () => [...new Set(await scene.asCaller(reader, caller))];
      async function load() {
        while (round < 25) await ask();
      }
      async function work() {
        for (; round < 25; round++) {
          const { id, secret } = await scene.newKey({ userId: scene.user });
          caller = (instance) => instance.withSecret(secret);
          await revoke(scene);
          expect(await ask()).toEqual([false]);
          await granting(scene);
          expect(await ask()).toEqual([true]);
          await scene.run(mutation("revokeApiKey", { id }));
          expect(await ask()).toEqual([false]);
        }
      }
      await Promise.all([load(), work().finally(() => (round = Infinity))]);
    }),
  );
}, 300_000);

describe("a revocation that commits after later writes, which both instances have seen, is seen at once", () => {
  test("when a mutation made it", async () => {
    const [slow, quick] = [await warmScene(), await warmScene()];
    await gate.close("commit");
    const held = await gate.send(() => revoke(slow));
    await quick.sql("DELETE FROM grants WHERE user_id = $1", quick.user);
    await expectAccess("after the later one", quick, false);
    await expectAccess("before its commit", slow, true);
    await gate.open();
    await held.reply;
    await expectAccess("after its commit", slow, false);
  });

  test.each(["COMMIT", "ROLLBACK"])("when SQL made it, unless it is rolled back: %s", async (end) => {
    const [slow, quick] = [await warmScene(), await warmScene()];
    const client = new pg.Client(reader.databaseUrl);
    await client.connect();
    onCleanup(() => client.end());
    await client.query(`BEGIN; DELETE FROM grants WHERE user_id = '${slow.user}'`);
    await revoke(quick);
    await expectAccess("after the later one", quick, false);
    await expectAccess("before its end", slow, true);
    await client.query(end);
    await expectAccess("after its end", slow, end === "ROLLBACK");
  });
});

test("what a preview rehearses is never taken for a fact", async () => {
  const scene = await warmScene();
  const change = { removeUserFromOrganization: { userId: scene.user, organizationId: scene.top } };
  const preview = await scene.run([
    "query ($change: ChangeInput!) { previewChange(change: $change) { totals { usersLosing } } }",
    { change },
  ]);
  expect(preview).toEqual({ totals: { usersLosing: 1 } });
  await expectAccess("after the preview", scene, true);
});

test("each mutation's own result shows its change, though the one before it in the request saw otherwise", async () => {
  const scene = await warmScene();
  await scene.run(grant(scene.user, "admin", on(scene.away)));
  await scene.run(grant(scene.user, "admin", over(scene.top)));
  const sight = `{ user { organizations(permission: "spaces:create") { nodes { id viewerCan(permission: "pay") } } } }`;
  const keeping = (...roleIds: string[]) =>
    `setMemberRoles(organizationId: "${scene.top}", userId: "${scene.user}", roleIds: ${JSON.stringify(roleIds)}) ${sight}`;
  type Result = { user: { organizations: { nodes: { id: string; viewerCan: boolean }[] } } };
  const results = await scene.callers
    .key(reader)
    .run<Record<string, Result>>(`mutation { same: ${keeping("admin", scene.role)} less: ${keeping("admin")} }`);
  const mayPay = ({ user }: Result) => user.organizations.nodes.find(({ id }) => id === scene.place)?.viewerCan;
  expect(Object.values(results).map(mayPay)).toEqual([true, false]);
});

test("a later operation on an open WebSocket sees a grant end and begin, and its key end", async () => {
  const scene = await warmScene();
  const { id, secret } = await scene.newKey({ userId: scene.user });
  for (const api of [reader.operator, reader.withSecret(secret)]) {
    const socket = new Socket(api);
    const ask = () => socket.attempt(CHECK, { input: { userId: scene.user, ...scene.question } });
    expect(await ask()).toEqual({ data: verdict(true) });
    await revoke(scene);
    expect(await ask()).toEqual({ data: verdict(false) });
    await granting(scene);
    expect(await ask()).toEqual({ data: verdict(true) });
    if (api === reader.operator) continue;
    await scene.run(mutation("revokeApiKey", { id }));
    expect(await ask()).toMatchObject({ data: undefined, errors: [{ extensions: { code: "UNAUTHENTICATED" } }] });
  }
});

describe("a request whose body arrives after a revocation sees it", () => {
  /** The server has taken the headers when it asks for the body. */
  async function late(path: string, secret: string, body: object, meanwhile: () => Promise<unknown>) {
    const headers = { authorization: `Bearer ${secret}`, "content-type": "application/json", expect: "100-continue" };
    const sent = request(reader.url + path, { method: "POST", headers });
    await once(sent, "continue");
    await meanwhile();
    const [response] = (await once(sent.end(JSON.stringify(body)), "response")) as [IncomingMessage];
    return { status: response.statusCode, text: await text(response) };
  }

  const WAYS: [string, (scene: Scene) => object, object][] = [
    [
      "/graphql",
      ({ user, question }) => ({ query: CHECK, variables: { input: { userId: user, ...question } } }),
      { data: verdict(false) },
    ],
    ["/access/v1/evaluation", ({ evaluation }) => evaluation, { decision: false }],
    [
      "/access/v1/evaluations",
      ({ evaluation }) => ({ evaluations: [evaluation] }),
      { evaluations: [{ decision: false }] },
    ],
  ];

  test.each(WAYS)("at %s, of the subject's grant", async (path, bodyOf, denial) => {
    const scene = await warmScene();
    const reply = await late(path, OPERATOR_KEY, bodyOf(scene), () => revoke(scene));
    expect(JSON.parse(reply.text)).toMatchObject(denial);
  });

  test.each(WAYS)("at %s, of the caller's key", async (path, bodyOf) => {
    const scene = await warmScene();
    const { id, secret } = await scene.newKey({ userId: scene.user });
    expect((await late(path, secret, bodyOf(scene), async () => undefined)).status).toBe(200);
    expect((await late(path, secret, bodyOf(scene), () => scene.run(mutation("revokeApiKey", { id })))).status).toBe(
      401,
    );
  });

  test("at Cloud Foundry's /v3/roles, of the caller's grant", async () => {
    const scene = await warmScene();
    await scene.run(grant(scene.user, "admin", over(scene.top)));
    const relationships = { user: { data: { guid: "witness" } }, organization: { data: { guid: scene.place } } };
    const posting = (type: string, meanwhile: () => Promise<unknown>) =>
      late("/v3/roles", scene.callers.key(reader).secret!, { type, relationships }, meanwhile);
    expect((await posting("organization_user", async () => undefined)).status).toBe(201);
    expect((await posting("organization_auditor", () => revoke(scene))).status).toBe(403);
  });
});

test("with the database gone nothing is answered, and what ended meanwhile stays ended", async () => {
  const relay = await Proxy.before(reader.databaseUrl);
  const cutOff = await World.start(undefined, { ...site.provider.environment, DATABASE_URL: relay.url });
  const scene = await warmScene({ ...site, instances: [site.instances[0], cutOff] });
  const socket = new Socket(cutOff.operator);
  const variables = { input: { userId: scene.user, ...scene.question } };
  expect(await socket.attempt(CHECK, variables)).toEqual({ data: verdict(true) });

  relay.refuse();
  const callers = [socket, cutOff.operator, ...Object.values(scene.callers).map((credential) => credential(cutOff))];
  for (const caller of callers) {
    const { data, errors } = await caller.attempt(CHECK, variables);
    expect([data ?? null, errors?.[0].extensions.code]).toEqual([null, "UNAVAILABLE"]);
  }
  const headers = { authorization: `Bearer ${OPERATOR_KEY}` };
  expect((await rest(cutOff, "POST", "/access/v1/evaluation", { headers, body: scene.evaluation })).status).toBe(503);

  await revoke(scene);
  await relay.mend();
  await untilReady(cutOff);
  await expectAccess("once it is back", scene, false);
});
