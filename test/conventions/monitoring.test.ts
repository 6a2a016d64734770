import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { WebSocket } from "ws";
import { SMALL, until } from "../limits/fixtures.js";
import { rest } from "../support/rest.js";
import { Socket } from "../support/socket.js";
import { OPERATOR_KEY, World } from "../support/world.js";

const UUID = /^[0-9a-f-]{36}$/;
const bearer = (key: string) => ({ authorization: `Bearer ${key}` });
const linesOf = (world: World) => world.log.map((line) => JSON.parse(line));

describe("logs", () => {
  test("every reply has a request id: the client's if it is sane", async () => {
    const world = await World.start();
    for (const path of ["/healthz", "/graphql", "/v3/roles", "/nothing", "/%E0%A4%A"]) {
      const idOf = async (id: string) =>
        (await rest(world, "GET", path, { headers: { "x-request-id": id } })).headers.get("x-request-id");
      expect(await idOf("trace-7:a")).toBe("trace-7:a");
      for (const odd of ["", 'a"b', "x".repeat(129)]) expect(await idOf(odd)).toMatch(UUID);
    }
    const headers = { "x-request-id": "socket-1" };
    const socket = new WebSocket(`${world.url.replace("http", "ws")}/graphql`, "graphql-transport-ws", { headers });
    socket.on("open", () => socket.terminate());
    expect((await once(socket, "upgrade"))[0].headers).toMatchObject(headers);
  });

  test("a success logs nothing, and a failure is logged under its request's id", async () => {
    const world = await World.start(SMALL);
    const send = (id: string, query: string) =>
      rest(world, "POST", "/graphql", { headers: { ...bearer(OPERATOR_KEY), "x-request-id": id }, body: { query } });
    await send("fine", "{ me { id } }");
    await world.sql("ALTER TABLE audit_events RENAME action TO renamed");
    await send("in-field", "{ auditEvents { nodes { id } } }");
    await world.sql("ALTER TABLE api_keys RENAME TO renamed");
    await send("in-sign-in", "{ me { id } }");
    await until(() => world.log.length >= 3);
    expect(linesOf(world)).toMatchObject([
      { reqId: "in-field", level: 50, err: { message: expect.stringContaining("action"), stack: expect.any(String) } },
      { reqId: "in-sign-in", level: 50 },
      { reqId: "in-sign-in", level: 30, method: "POST", route: "/graphql", status: 500, address: "127.0.0.1" },
    ]);
  });

  test("no secret is logged, wherever it is sent and however the request ends", async () => {
    const world = await World.start(SMALL, { ROLEGRAPH_LOG_LEVEL: "debug" });
    const secrets = [(await world.as("ada")).secret!, "rg_a-key-with-a-typo"];
    let sent = 2;
    async function sendEverywhere(key: string) {
      const headers = { ...bearer(key), "x-auth-token": key, "mc-api-key": key, cookie: `key=${key}` };
      const paths = ["/graphql", "/v3/roles", "/api/v2/users", `/api/v2/users/${key}`, `/v2.0/tokens/${key}`];
      for (const path of [
        ...paths,
        "/v2.0/users/ada/RAX-AUTH/roles",
        `/${key}`,
        `/assets/${key}`,
        `/%E0%A4%A/${key}`,
      ]) {
        await rest(world, "GET", `${path}?apiKey=${key}`, { headers });
        await rest(world, "POST", `${path}?apiKey=${key}`, { headers, body: `{"key": ${key}` });
        sent += 2;
      }
      await rest(world, "POST", "/oauth/token", { body: `grant_type=password&password=${key}` });
      await world.withSecret(key).attempt(`{ user(id: "${key}") { id } }`);
      await new Socket(world.withSecret(key)).attempt(`{ user(id: "${key}") { id } }`);
      sent += 2;
    }
    for (const key of secrets) await sendEverywhere(key);
    await world.sql("ALTER TABLE api_keys RENAME TO renamed");
    for (const key of secrets) await sendEverywhere(key);

    await until(() => linesOf(world).filter(({ msg }) => msg === "request").length >= sent);
    expect(world.log.join()).toContain("unexpected error");
    for (const secret of [...secrets, OPERATOR_KEY, world.databaseUrl]) expect(world.log.join()).not.toContain(secret);
  });
});

describe("metrics", () => {
  const scrape = (world: World, key = OPERATOR_KEY) => rest(world, "GET", "/metrics", { headers: bearer(key) });

  test("are for those who see every tenant", async () => {
    const grants = [{ userId: "pat", roleId: "global_auditor", scopeQualifier: "GLOBAL" }];
    const world = await World.start({ ...SMALL, grants });
    expect((await rest(world, "GET", "/metrics")).status).toBe(401);
    expect((await scrape(world, (await world.as("ada")).secret!)).status).toBe(403);
    const { status, headers } = await scrape(world, (await world.as("pat", { readOnly: true })).secret!);
    expect([status, headers.get("content-type")]).toEqual([200, "text/plain; version=0.0.4; charset=utf-8"]);
  });

  test("count requests and refusals over every transport, with no label from a request", async () => {
    const world = await World.start();
    const missing = 'mutation { deleteSpace(id: "chosen") }';
    await world.operator.attempt(missing);
    await new Socket(world.operator).attempt(missing);
    await rest(world, "GET", "/api/v2/users/chosen", { headers: { "mc-api-key": OPERATOR_KEY } });
    await rest(world, "GET", "/chosen");
    await world.withSecret("chosen").attempt("query chosen { __typename }");

    const { text } = await scrape(world);
    expect(text.split("\n")).toEqual(
      expect.arrayContaining([
        'rolegraph_http_requests_total{route="/graphql",status="200"} 1',
        'rolegraph_http_requests_total{route="/graphql",status="401"} 1',
        'rolegraph_http_requests_total{route="/api/v2/users/:id",status="404"} 1',
        'rolegraph_http_requests_total{route="other",status="404"} 1',
        'rolegraph_http_request_duration_seconds_count{route="/graphql"} 2',
        'rolegraph_errors_total{code="NOT_FOUND"} 3',
        'rolegraph_errors_total{code="UNAUTHENTICATED"} 1',
        'rolegraph_errors_total{code="UNAVAILABLE"} 0',
        "rolegraph_pool_max_connections 10",
        expect.stringMatching(/^rolegraph_pool_idle_connections [1-9]/),
        expect.stringMatching(/^process_resident_memory_bytes [1-9]/),
      ]),
    );
    expect(text).not.toContain("chosen");
    const manual = readFileSync("docs/monitoring.md", "utf8");
    for (const [, name] of text.matchAll(/^# TYPE (rolegraph_\w+)/gm)) expect(manual).toContain(`\`${name}\``);
  });
});
