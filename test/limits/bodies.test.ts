import { once } from "node:events";
import { request } from "node:http";
import { beforeAll, expect, test } from "@jest/globals";
import { WebSocket } from "ws";
import { rest } from "../support/rest.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";
import { beyond, times } from "./fixtures.js";

const BODY = JSON.stringify({ query: "{ __typename }" });

let world: World;
beforeAll(async () => {
  world = await World.start(undefined, {
    ROLEGRAPH_MAX_BODY_BYTES: "4096",
    ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES: "2048",
  });
});

test("a body beyond the limit is refused in GraphQL's form", async () => {
  expect((await rest(world, "POST", "/graphql", { body: BODY.padEnd(4096) })).status).toBe(200);
  expect(await rest(world, "POST", "/graphql", { body: BODY.padEnd(4097) })).toMatchObject({
    status: 413,
    body: { errors: beyond("bodyBytes", 4096) },
  });
});

test("a variable counts against the body's limit each time that it is used", async () => {
  const query = (uses: number) => `query ($id: ID!) { ${times(uses, (n) => `a${n}: user(id: $id) { id }`)} }`;
  const variables = { id: "x".repeat(1000) };
  expect((await world.operator.attempt(query(4), variables)).errors).toBeUndefined();
  // The later runs are compiled.
  for (let run = 0; run < 4; run++) {
    expect((await world.operator.attempt(query(9), variables)).errors).toMatchObject(beyond("bodyBytes", 4096));
  }
});

test.each([
  ["malformed JSON", "POST", "application/json", "{", 400],
  ["an empty body", "POST", "application/json", "", 400],
  ["a body that is no object", "POST", "application/json", "null", 400],
  ["a batch", "POST", "application/json", `[${BODY}]`, 400],
  ["a poisoned prototype", "POST", "application/json", '{"__proto__":{},"query":"{__typename}"}', 400],
  ["another media type", "POST", "application/xml", "<a/>", 415],
  ["another method", "PUT", "application/json", BODY, 405],
])("%s is a BAD_REQUEST in GraphQL's form", async (_name, method, type, body, status) => {
  expect(await rest(world, method, "/graphql", { headers: { "content-type": type }, body })).toMatchObject({
    status,
    body: { errors: [{ message: expect.any(String), extensions: { code: "BAD_REQUEST" } }] },
  });
});

test("a Host header that is no host is the client's fault", async () => {
  const headers = { host: "a b", "content-type": "application/json" };
  const [response] = await once(request(`${world.url}/graphql`, { method: "POST", headers }).end(BODY), "response");
  expect(response.resume().statusCode).toBe(400);
});

test("a socket's message beyond the limit closes it, and says why", async () => {
  expect((await new Socket(world.operator).attempt("{ __typename }".padEnd(1900))).errors).toBeUndefined();
  const socket = new WebSocket(`${world.url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
  await once(socket, "open");
  socket.send("x".repeat(2049));
  const [code, reason] = await once(socket, "close");
  expect([code, String(reason)]).toEqual([1009, "LIMIT_EXCEEDED: a message is at most 2048 bytes."]);
});
