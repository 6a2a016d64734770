import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import { serve } from "../support/command.js";
import { createDatabase } from "../support/database.js";
import { rest } from "../support/rest.js";

test("the server connects to nothing but its database, even with Apollo's reporting configured", async () => {
  const server = await serve({
    DATABASE_URL: await createDatabase(),
    NODE_OPTIONS: `--import=${pathToFileURL(resolve("test/conventions/record-connections.js"))}`,
    APOLLO_KEY: "service:graph:a-made-up-key",
    APOLLO_GRAPH_REF: "graph@current",
    APOLLO_SCHEMA_REPORTING: "true",
  });
  const { body } = await rest(server, "POST", "/graphql", {
    headers: { authorization: `Bearer ${server.key}`, "apollo-federation-include-trace": "ftv1" },
    body: { query: "{ me { id } }" },
  });
  expect(body).toEqual({ data: { me: { id: "operator" } } });

  // Reports are sent at the latest when a server stops.
  const { status, stderr } = await server.stop();
  expect(status).toBe(0);
  expect([...new Set(stderr.trim().split("\n"))]).toEqual(["connection to the database"]);
});
