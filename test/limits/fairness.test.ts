import { once } from "node:events";
import { request } from "node:http";
import { expect, test } from "@jest/globals";
import { WebSocket } from "ws";
import { Turns } from "../../src/model/turns.js";
import { holdLock, holdWriteLock, untilBlocked } from "../faults/waiting.js";
import {
  BulkGrantDocument,
  ImportDirectoryDocument,
  PreviewBulkGrantDocument,
  PreviewChangeDocument,
} from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { createSpace, grant } from "../support/calls.js";
import { rest } from "../support/rest.js";
import { base, tenants } from "../support/tenants.js";
import { World } from "../support/world.js";
import { beyond, until } from "./fixtures.js";

const file = (row: string) => ({ file: Buffer.from(`user,role,scope,target\n${row}`).toString("base64") });

test("a refusal and a file's preview are answered while another write holds the lock", async () => {
  const { world, ann, stranger } = await tenants({ ann: [base("admin", "europe")], stranger: [] });
  await holdWriteLock(world.databaseUrl);

  const { previewBulkGrant: turnedAway } = await stranger.run(PreviewBulkGrantDocument, file("ann,user,SPACE,unknown"));
  expect(turnedAway).toMatchObject({ allowed: false, problems: [{ line: null, reason: "MISSING_PERMISSION" }] });
  expect((await ann.run(PreviewBulkGrantDocument, file("ann,user,ORG_BASE,europe"))).previewBulkGrant.allowed).toBe(
    true,
  );
  expect(await ann.refusal(BulkGrantDocument, file("ann,user,SPACE,unknown"))).toMatchObject({ code: "NOT_FOUND" });
  expect(await ann.refusal(...grant("ann", "payer", "europe"))).toMatchObject({ reason: "ESCALATION" });
  expect(await ann.refusal(ImportDirectoryDocument, { document: {} })).toMatchObject({ reason: "MISSING_PERMISSION" });
  const { previewChange } = await stranger.run(PreviewChangeDocument, { change: { removeRole: { id: "unknown" } } });
  expect(previewChange.allowed).toBe(false);
});

test("another user's write goes between one user's many, whichever keys they use", async () => {
  const { world, bob } = await tenants({ ann: [base("admin", "europe")], bob: [base("admin", "rival")] });
  const keys = await Promise.all([1, 2, 3, 4, 5].map(() => world.as("ann")));
  const release = await holdLock(world.databaseUrl, "SELECT FROM organizations WHERE id = 'europe' FOR UPDATE");
  const writes = keys.map((key, index) => key.run(...createSpace("europe", `New ${index}`)));
  await untilBlocked(world.databaseUrl);
  await bob.run(...createSpace("rival", "New"));
  const blocked = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  expect((await world.sql(blocked)).length).toBeLessThanOrEqual(1);
  await release();
  await Promise.all(writes);
  const events = await world.sql("SELECT actor_id FROM audit_events WHERE actor_id <> 'operator' ORDER BY id");
  expect(events.map(({ actor_id }) => actor_id)).toEqual(["bob", "ann", "ann", "ann", "ann", "ann"]);
});

test.each<[string, (api: Api) => Promise<unknown>]>([
  ["queries", (api) => api.run('{ space(id: "prod") { id } }')],
  ["access reports", (api) => api.run('{ accessReport(organizationId: "europe") }')],
  [
    "Cloud Foundry lists",
    (api) => rest(api, "GET", "/v3/spaces", { headers: { authorization: `Bearer ${api.secret}` } }),
  ],
])("one user's slow %s leave half of the pool to the others", async (_name, read) => {
  const { world, ann, bob } = await tenants({ ann: [base("admin", "europe")], bob: [base("admin", "rival")] });
  const release = await holdLock(world.databaseUrl, "LOCK spaces");
  const reads = Array.from({ length: 20 }, () => read(ann));
  await untilBlocked(world.databaseUrl, 5);
  expect(await bob.run("{ organizations { totalCount } }")).toEqual({ organizations: { totalCount: 1 } });
  expect(
    await world.sql("SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"),
  ).toHaveLength(5);
  await release();
  await Promise.all(reads);
});

test("a turn is handed on after a failure too, and not before", async () => {
  const turns = new Turns(1);
  const seen: string[] = [];
  const take = (name: string) =>
    turns.take("ann", async () => {
      seen.push(`${name} begins`);
      await Promise.resolve();
      seen.push(`${name} fails`);
      throw new Error("Refused");
    });
  await Promise.allSettled([take("first"), take("second")]);
  expect(seen).toEqual(["first begins", "first fails", "second begins", "second fails"]);
});

test("bodies that are still arriving are bounded in all, at the cost of the address that has the most", async () => {
  const world = await World.start(undefined, {
    ROLEGRAPH_MAX_BODY_BYTES: "100000",
    ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES: "100000",
    ROLEGRAPH_MAX_ARRIVING_BYTES: "300000",
    ROLEGRAPH_TRUSTED_PROXIES: "127.0.0.1",
  });
  const body = JSON.stringify({ query: "{ __typename }" }).padEnd(90_000);
  function stall(address: string) {
    const headers = { "content-type": "application/json", "x-forwarded-for": address };
    const upload = request(`${world.url}/graphql`, { method: "POST", headers }).on("error", () => undefined);
    upload.write(body);
    return {
      upload,
      reply: once(upload, "response").then(async ([reply]) => ({
        status: reply.statusCode,
        ...JSON.parse((await reply.toArray()).join("")),
      })),
    };
  }
  const patient = stall("192.0.2.1");
  const flood = Array.from({ length: 8 }, () => stall("192.0.2.2"));
  const cutOff: unknown[] = [];
  for (const { reply } of flood) void reply.then((answer) => answer.status !== 200 && cutOff.push(answer));
  await until(() => cutOff.length >= 6);
  expect(cutOff[0]).toMatchObject({ status: 429, errors: beyond("arrivingBytes", 300_000) });

  expect((await rest(world, "POST", "/graphql", { body })).status).toBe(200);
  for (const { upload } of [patient, ...flood]) upload.end();
  expect(await patient.reply).toMatchObject({ status: 200 });
  await Promise.all(flood.map(({ reply }) => reply));
});

test("a socket's message that is still arriving counts towards that bound", async () => {
  const world = await World.start(undefined, {
    ROLEGRAPH_MAX_BODY_BYTES: "1000",
    ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES: "100000",
    ROLEGRAPH_MAX_ARRIVING_BYTES: "200000",
  });
  const closed = [1, 2, 3].map(async () => {
    const socket = new WebSocket(`${world.url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
    await once(socket, "open");
    socket.send("x".repeat(90_000), { fin: false });
    return once(socket, "close");
  });
  const [code, reason] = await Promise.race(closed);
  expect([code, String(reason)]).toEqual([1013, expect.stringContaining("at most 200000 bytes")]);
});

test("an import is refused as soon as its report is full, without reading on", async () => {
  const { operator } = await World.start();
  const document = { users: Array(12_000).fill({}), organizations: [{}] };
  const { message, problems } = (await operator.refusal(ImportDirectoryDocument, { document })) as {
    message: string;
    problems?: { position: string }[];
  };
  expect(message).toContain("more than 10000 problems");
  expect(problems?.filter(({ position }) => !position.startsWith("users"))).toEqual([]);
});
