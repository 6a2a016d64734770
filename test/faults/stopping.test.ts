import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "@jest/globals";
import { latestCursor } from "../audit/tenants.js";
import { ChangesDocument } from "../generated/operations.js";
import { onCleanup } from "../support/cleanup.js";
import { serve } from "../support/command.js";
import { createDatabase, runSql } from "../support/database.js";
import { Socket } from "../support/socket.js";
import { Proxy } from "./proxy.js";
import { holdWriteLock, untilBlocked } from "./waiting.js";
import { grantPair, storedPairs } from "./writes.js";

const GOING_AWAY = 1001;

async function start() {
  const databaseUrl = await createDatabase();
  const server = await serve({ DATABASE_URL: databaseUrl });
  return { databaseUrl, server, api: server.withSecret(server.key) };
}

/** Sends this text, and reads nothing. */
async function sendRaw(url: string, text: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => undefined);
  onCleanup(() => socket.destroy());
  await once(socket, "connect");
  socket.write(text);
  return socket;
}

function post(secret: string | null, body: string, length = body.length) {
  const headers = `Host: localhost\r\nAuthorization: Bearer ${secret}\r\nContent-Type: application/json`;
  return `POST /graphql HTTP/1.1\r\n${headers}\r\nContent-Length: ${length}\r\n\r\n${body}`;
}

/** Starts a reply of 16 MB, far more than the kernel buffers. */
async function askForMuch({ databaseUrl, server }: Awaited<ReturnType<typeof start>>) {
  await runSql(
    databaseUrl,
    "UPDATE audit_events SET after = json_build_object('x', repeat('x', 16000000)) WHERE id = 1",
  );
  const query = "{ auditEvents { nodes { after } } }";
  const socket = await sendRaw(server.url, post(server.key, JSON.stringify({ query })));
  await once(socket, "readable");
  return socket;
}

test("SIGTERM turns new requests away, says goodbye to subscribers, and lets a write and a reply finish", async () => {
  const site = await start();
  const { databaseUrl, server, api } = site;
  const feed = new Socket(api).subscribe(ChangesDocument, { after: await latestCursor(api) });
  await grantPair(api, "subscribed");
  await feed.atLeast(2);
  const slowReader = await askForMuch(site);
  await sendRaw(server.url, "");
  const release = await holdWriteLock(databaseUrl);
  const underWay = grantPair(api, "under way");
  await untilBlocked(databaseUrl);

  const ended = server.stop("SIGTERM");
  expect(await feed.ended).toEqual({ closeCode: GOING_AWAY });
  expect((await fetch(`${server.url}/readyz`)).status).toBe(503);
  expect((await grantPair(api, "too late")).status).toBe(503);
  await release();
  expect(await underWay).toEqual({ status: 200, data: { grantRoles: { removedIds: [] } } });
  const [head, body] = Buffer.concat(await slowReader.toArray())
    .toString()
    .split("\r\n\r\n");
  expect(body.length).toBeGreaterThan(16_000_000);
  expect(head).toContain(`content-length: ${body.length}`);

  const { status, stderr } = await ended;
  expect(status).toBe(0);
  expect(stderr).not.toContain("cutting off");
  expect(await storedPairs(databaseUrl)).toEqual(["subscribed", "under way"]);
});

test("no unread reply, unfinished request, deaf subscriber or stuck write keeps the server from stopping", async () => {
  const site = await start();
  const { databaseUrl, server, api } = site;
  await sendRaw(server.url, post(server.key, "{", 100));
  await sendRaw(server.url, "GET /healthz HT");
  await askForMuch(site);
  const deaf = new Socket(api);
  await deaf.attempt("{ me { id } }");
  deaf.pause();
  const release = await holdWriteLock(databaseUrl);
  const stuck = grantPair(api, "stuck").catch(() => "cut off");
  await untilBlocked(databaseUrl);

  const { status, stderr } = await server.stop("SIGTERM");
  expect(status).toBe(0);
  expect(stderr).toMatch(/"requests":3,.*cutting off/);
  expect(await stuck).toBe("cut off");
  await release();
  // It queues behind whatever is left of the write.
  await holdWriteLock(databaseUrl);
  expect(await storedPairs(databaseUrl)).toEqual([]);
});

test("a silent database does not keep the server from stopping", async () => {
  const proxy = await Proxy.before(await createDatabase());
  const server = await serve({ DATABASE_URL: proxy.url });
  proxy.silence();
  expect(await server.stop("SIGTERM")).toMatchObject({ status: 0 });
});
