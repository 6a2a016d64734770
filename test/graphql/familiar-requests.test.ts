import { expect, jest, test } from "@jest/globals";
import { outside } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { base, tenants } from "../support/tenants.js";
import { OPERATOR_KEY } from "../support/world.js";

const { ApolloServer } = await outside.import<typeof import("@apollo/server")>("@apollo/server");

const query =
  'query May($id: ID!) { check(input: { userId: $id, permission: "pay", organizationId: "europe" }) { allowed } }';
const good = { query, variables: { id: "ann" } };

async function post(url: string, body: object, headers: Record<string, string> = {}) {
  const reply = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", authorization: `Bearer ${OPERATOR_KEY}`, ...headers },
    body: JSON.stringify(body),
  });
  const kept = [...reply.headers].filter(([name]) => !["date", "x-request-id"].includes(name));
  return { status: reply.status, headers: kept, text: await reply.text() };
}

const REQUESTS: [body: object, headers?: Record<string, string>][] = [
  [good],
  [{ ...good, variables: { id: "bob" } }],
  [{ ...good, operationName: "May" }],
  [{ ...good, operationName: null, extensions: { clientLibrary: { name: "any" } } }],
  ...["", "Other", "\nMay", 7].map((operationName): [object] => [{ ...good, operationName }]),
  ...[undefined, null, {}, { id: [] }, [], "{}", 7].map((variables): [object] => [{ ...good, variables }]),
  ...[null, [], "{}", { persistedQuery: { version: 1 } }].map((extensions): [object] => [{ ...good, extensions }]),
  [[good]],
  [good, { accept: "application/graphql-response+json" }],
  [good, { accept: "text/csv" }],
  [good, { "content-type": "text/plain" }],
  [good, { authorization: "Bearer wrong" }],
  [good, { authorization: "" }],
  [good, { "rolegraph-act-as": "ann" }],
];

test("a request like one that has passed gets the very reply that Apollo Server would give", async () => {
  const { world } = await tenants({ ann: [base("payer", "europe")] });
  const plain = await world.secondInstance({ ROLEGRAPH_COMPILED_QUERIES: "0" });
  for (const [body, headers] of [...REQUESTS, ...REQUESTS]) {
    expect([body, await post(world.url, body, headers)]).toEqual([body, await post(plain.url, body, headers)]);
  }
});

test("such a request does not go through Apollo Server", async () => {
  const { world } = await tenants({});
  await post(world.url, good);
  const pipeline = jest.spyOn(ApolloServer.prototype, "executeHTTPGraphQLRequest");
  onCleanup(() => pipeline.mockRestore());
  expect(await post(world.url, { ...good, variables: { id: "bob" } })).toMatchObject({ status: 200 });
  expect(pipeline).toHaveBeenCalledTimes(0);
  await post(world.url, { ...good, variables: {} });
  expect(pipeline).toHaveBeenCalledTimes(1);
});

test("a familiar mutation that ends in an error has run once", async () => {
  const { world } = await tenants({});
  const query = `mutation ($one: String!, $other: String!) {
    one: createSpace(input: { organizationId: "acme", name: $one }) { name }
    other: createSpace(input: { organizationId: "acme", name: $other }) { name } }`;
  await post(world.url, { query, variables: { one: "A", other: "B" } });
  const { errors } = JSON.parse((await post(world.url, { query, variables: { one: "C", other: "B" } })).text);
  expect(errors).toMatchObject([{ path: ["other"], extensions: { reason: "DUPLICATE" } }]);
});
