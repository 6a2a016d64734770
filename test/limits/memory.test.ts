import { once } from "node:events";
import { beforeAll, expect, test } from "@jest/globals";
import { WebSocket } from "ws";
import { serve } from "../support/command.js";
import { createDatabase } from "../support/database.js";
import { rest } from "../support/rest.js";
import { OPERATOR_KEY } from "../support/world.js";

const headers = { authorization: `Bearer ${OPERATOR_KEY}` };
/** Under the limit on a body's size, and 160 MB once parsed. */
const SWELLING = `[${"{},".repeat(2_500_000)}{}]`;
const asking = (padding: string) => `{"query": "{ me { id } }", "variables": {"padding": ${padding}}}`;

async function serveWithHeap(megabytes: number) {
  return serve({
    DATABASE_URL: await createDatabase(),
    NODE_OPTIONS: `--max-old-space-size=${megabytes}`,
    ROLEGRAPH_OPERATOR_KEY: OPERATOR_KEY,
    ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES: String(8 * 2 ** 20),
  });
}

let small: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => {
  small = await serveWithHeap(256);
});

test("a body that the heap has no room for is refused, and a plain one of its size is served", async () => {
  const refused = await rest(small, "POST", "/graphql", { body: asking(SWELLING) });
  expect(refused).toMatchObject({
    status: 429,
    body: { errors: [{ extensions: { code: "LIMIT_EXCEEDED", limitName: "memory" } }] },
  });
  expect(refused.headers.get("retry-after")).toBe("10");
  const body = asking(`"${"x".repeat(SWELLING.length)}"`);
  expect((await rest(small, "POST", "/graphql", { headers, body })).body).toEqual({ data: { me: { id: "operator" } } });
});

test("REST refuses such a body in its own form", async () => {
  expect(await rest(small, "POST", "/v3/roles", { headers, body: SWELLING })).toMatchObject({
    status: 429,
    body: { errors: [{ title: "CF-RateLimitExceeded", detail: expect.stringContaining("memory") }] },
  });
});

test("such a message closes its socket, and says why", async () => {
  const socket = new WebSocket(`${small.url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
  await once(socket, "open");
  socket.send(`{"type": "connection_init", "payload": {"padding": ${SWELLING}}}`);
  const [code, reason] = await once(socket, "close");
  expect([code, String(reason)]).toEqual([1013, expect.stringMatching(/^LIMIT_EXCEEDED: .*memory/)]);
});

test("a body that is not UTF-8 is refused", async () => {
  const body = Buffer.from(asking('"é"'), "latin1");
  expect((await rest(small, "POST", "/graphql", { headers, body })).status).toBe(400);
});

test("with a heap of 512 MB, the server outlives many such bodies at once", async () => {
  const server = await serveWithHeap(512);
  const send = async () => (await rest(server, "POST", "/graphql", { headers, body: asking(SWELLING) })).status;
  const statuses = await Promise.all(Array.from({ length: 12 }, send));
  expect(statuses).toContain(200);
  expect(statuses.filter((status) => status !== 200 && status !== 429)).toEqual([]);
  expect(await server.withSecret(OPERATOR_KEY).run("{ me { id } }")).toEqual({ me: { id: "operator" } });
});

test.each([
  [
    "CloudMC",
    "POST",
    "/api/v2/users/operator/additional_roles",
    (list: string) => `{"scopeQualifier": "TAGS_ANYMATCH", "role": {"id": "user"}, "tags": ${list}}`,
    "tags.0",
  ],
  [
    "Rackspace",
    "PUT",
    "/v2.0/users/operator/RAX-AUTH/roles",
    (list: string) => `{"RAX-AUTH:roleAssignments": {"tenantAssignments": ${list}}}`,
    "tenantAssignments.0.onRole",
  ],
])("with a heap of 512 MB, %s names the first of millions of bad items", async (_api, method, path, around, fault) => {
  const keys = { "mc-api-key": OPERATOR_KEY, "x-auth-token": OPERATOR_KEY };
  expect(await rest(await serveWithHeap(512), method, path, { headers: keys, body: around(SWELLING) })).toMatchObject({
    status: 400,
    text: expect.stringContaining(fault),
  });
});

test("with a heap of 512 MB, an import names the first five of millions of bad items", async () => {
  const query = "mutation ($document: JSON!) { importDirectory(document: $document) { created } }";
  const document = `{"version": 1, "roles": [{"id": "r", "name": "r", "permissions": ${SWELLING}}]}`;
  const body = `{"query": "${query}", "variables": {"document": ${document}}}`;
  const { errors } = (await rest(await serveWithHeap(512), "POST", "/graphql", { headers, body })).body;
  expect(errors[0].message.match(/permissions\.\d+/g)).toEqual([0, 1, 2, 3, 4].map((nth) => `permissions.${nth}`));
});
