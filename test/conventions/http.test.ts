import { once } from "node:events";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { auditServer } from "graphql-http";
import { WebSocket } from "ws";
import { rest } from "../support/rest.js";
import { OPERATOR_KEY, World } from "../support/world.js";

const APP = "https://app.example";
const authorization = `Bearer ${OPERATOR_KEY}`;
const body = { query: "{ __typename }" };

let closed: World;
let open: World;
beforeAll(async () => {
  closed = await World.start();
  open = await closed.secondInstance({
    ROLEGRAPH_CORS_ORIGINS: "https://APP.example:443/, http://localhost:5173",
    ROLEGRAPH_PUBLIC_URL: "https://roles.example",
  });
});

test("the GraphQL over HTTP audit passes every MUST", async () => {
  const musts = (await auditServer({ url: `${closed.url}/graphql` })).filter(({ name }) => name.startsWith("MUST"));
  expect(musts.length).toBeGreaterThan(10);
  expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});

describe("CORS", () => {
  const preflight = (world: World, path: string, origin: string) =>
    rest(world, "OPTIONS", path, {
      headers: { origin, "access-control-request-method": "POST", "access-control-request-headers": "authorization" },
    });

  test.each(["/graphql", "/v3/roles", "/api/v2/users"])("lets only listed origins call %s", async (path) => {
    const { status, headers } = await preflight(open, path, APP);
    expect(status).toBe(204);
    expect(headers.get("access-control-allow-origin")).toBe(APP);
    expect(headers.get("access-control-allow-headers")).toBe("authorization");
    expect(headers.get("access-control-allow-credentials")).toBeNull();
    for (const [world, origin] of [
      [open, `${APP}.evil.example`],
      [open, "null"],
      [closed, APP],
    ] as const) {
      expect((await preflight(world, path, origin)).headers.get("access-control-allow-origin")).toBeNull();
    }
  });

  test("lets a page read refusals and request ids, and tells caches", async () => {
    const replies = [
      await rest(open, "POST", "/graphql", { headers: { origin: APP }, body: "{" }),
      await rest(open, "GET", "/v2.0/users/x/RAX-AUTH/roles", { headers: { origin: APP } }),
    ];
    for (const { headers } of replies) {
      expect(headers.get("access-control-allow-origin")).toBe(APP);
      expect(headers.get("access-control-expose-headers")).toContain("x-request-id");
    }
    expect(replies.map(({ headers }) => headers.get("vary"))).toEqual(["Origin", "Origin, Accept"]);
  });

  test("a page opens a WebSocket only from a listed origin or the server's own", async () => {
    async function opens(origin: string) {
      const socket = new WebSocket(`${open.url.replace("http", "ws")}/graphql`, "graphql-transport-ws", { origin });
      return once(socket, "open").then(
        () => (socket.terminate(), "open"),
        (error: Error) => error.message,
      );
    }
    for (const origin of [APP, open.url, "https://roles.example"]) expect(await opens(origin)).toBe("open");
    for (const origin of ["https://evil.example", "null"]) expect(await opens(origin)).toContain("403");
  });
});

test("a request that a browser would send without asking first runs nothing", async () => {
  const query = 'mutation { createOrganization(input: { name: "Forged" }) { id } }';
  const before = await closed.fingerprint();
  for (const type of ["text/plain", "application/x-www-form-urlencoded", "multipart/form-data; boundary=x"]) {
    const headers = { authorization, "content-type": type };
    expect([400, 415]).toContain((await rest(closed, "POST", "/graphql", { headers, body: { query } })).status);
  }
  const get = (text: string, headers = {}) =>
    rest(closed, "GET", `/graphql?${new URLSearchParams({ query: text })}`, { headers: { authorization, ...headers } });
  expect((await get(body.query)).text).toContain("Cross-Site Request Forgery");
  expect((await get(body.query, { "apollo-require-preflight": "1" })).status).toBe(200);
  expect((await get(query, { "apollo-require-preflight": "1" })).status).toBe(405);
  expect(await closed.fingerprint()).toEqual(before);
});

test.each(["/", "/graphql"])("the page at %s runs only its own scripts, and cannot be framed", async (path) => {
  const { status, headers } = await rest(closed, "GET", path, { headers: { accept: "text/html" } });
  const policy = headers.get("content-security-policy")?.split("; ");
  expect(status).toBe(200);
  expect(policy).toEqual(expect.arrayContaining(["default-src 'self'", "frame-ancestors 'none'"]));
  expect(policy?.join()).not.toMatch(/script-src|connect-src/);
});
