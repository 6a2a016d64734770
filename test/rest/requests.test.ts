import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { onCleanup } from "../support/cleanup.js";
import { rest } from "../support/rest.js";
import { OPERATOR_KEY, World } from "../support/world.js";

type Reply = Awaited<ReturnType<typeof rest>>;

const DIRECTORY = { organizations: [{ id: "café", name: "Café" }], users: [{ id: "pat" }] };

const APIS = [
  {
    name: "CloudMC",
    prefix: "/api/v2",
    path: "/api/v2/users/pat/additional_roles",
    credential: (key: string): Record<string, string> => ({ "mc-api-key": key }),
    body: { scopeQualifier: "ORG_BASE", role: { id: "user" }, organization: { id: "café" } },
    success: { data: { organization: { id: "café" } } },
    expectFailure({ status, body }: Reply, code: number) {
      const errorCode = expect.stringMatching(/^[A-Z_]+$/);
      expect([status, body]).toEqual([
        code,
        { errors: [{ code, errorCode, message: expect.any(String), context: {} }] },
      ]);
    },
  },
  {
    name: "AuthZEN",
    prefix: "/access/v1",
    path: "/access/v1/evaluation",
    credential: (key: string): Record<string, string> => ({ authorization: `bearer ${key}` }),
    body: {
      subject: { type: "user", id: "operator" },
      action: { name: "read" },
      resource: { type: "organization", id: "café" },
    },
    success: { decision: true },
    expectFailure({ status, headers, text }: Reply, code: number) {
      expect([status, headers.get("content-type")]).toEqual([code, "text/plain; charset=utf-8"]);
      expect(text).toMatch(/^[^{]{10,}$/);
    },
  },
];

/** A way to the test's database that can be cut. */
async function relayTo(databaseUrl: string) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets: Socket[] = [];
  const server = createServer((client) => {
    const database = connect(Number(port || 5432), hostname);
    for (const socket of [client, database]) sockets.push(socket.on("error", () => undefined));
    client.pipe(database).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  function cut() {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
  onCleanup(cut);
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: Object.assign(new URL(databaseUrl), { host }).href, cut };
}

describe.each(APIS)("$name", ({ prefix, path, credential, body, success, expectFailure }) => {
  const headers = credential(OPERATOR_KEY);
  const json = JSON.stringify(body);
  let world: World;
  beforeAll(async () => {
    world = await World.start(DIRECTORY, { ROLEGRAPH_MAX_BODY_BYTES: "4096" });
  });

  test.each([
    ["a charset", "", "Application/JSON; charset=UTF-8", Buffer.from(json)],
    ["Latin-1", "", 'application/json; charset="iso-8859-1"', Buffer.from(json, "latin1")],
    ["a byte-order mark", "", "application/json", Buffer.from(`\uFEFF${json}`)],
    ["UTF-16", "", "application/json", Buffer.from(`\uFEFF${json}`, "utf16le")],
    ["a trailing slash", "/", "application/json", Buffer.from(json)],
  ])("takes a request with %s", async (_name, suffix, type, bytes) => {
    const reply = await rest(world, "POST", path + suffix, {
      headers: { ...headers, "content-type": type },
      body: bytes,
    });
    expect(reply).toMatchObject({ status: 200, body: success });
  });

  test.each([
    ["its bare prefix", "GET", prefix, undefined, 404],
    ["an unknown route", "POST", `${prefix}/nothing/here`, json, 404],
    ["an exotic method", "PROPFIND", path, undefined, 404],
    ["an undecodable URL", "GET", `${prefix}/users/%E0%A4%A`, undefined, 400],
    ["a wrong method", "PATCH", path, json, 405],
    ["an oversized body", "POST", path, json.padEnd(4097), 413],
  ])("answers %s in its own error form", async (_name, method, url, text, status) => {
    expectFailure(await rest(world, method, url, { headers, body: text }), status);
  });

  test("answers a missing or wrong key with 401, before it reads the body", async () => {
    expectFailure(await rest(world, "POST", path, { body: "{" }), 401);
    expectFailure(await rest(world, "POST", path, { headers: credential("wrong"), body }), 401);
  });

  test("answers 503 while the database is away, and logs why", async () => {
    const relay = await relayTo(world.databaseUrl);
    const cutOff = await World.start(undefined, { DATABASE_URL: relay.url });
    expect(await rest(cutOff, "POST", path, { headers, body })).toMatchObject({ status: 200, body: success });
    relay.cut();
    expectFailure(await rest(cutOff, "POST", path, { headers, body }), 503);
    expect(cutOff.log.join()).toContain("The database is not available");
    expect(cutOff.log.join()).not.toContain(OPERATOR_KEY);
  });
});
