import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { buildClientSchema, getIntrospectionQuery, parse, print, separateOperations } from "graphql";
import { requireWithinLimits } from "../../src/graphql/query-limits.js";
import { readSettings } from "../../src/server/settings.js";
import type { Api } from "../support/api.js";
import { rest } from "../support/rest.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";
import { beyond, times } from "./fixtures.js";

const deep = (depth: number) =>
  `{ organization(id: "a") ${"{ parent ".repeat(depth - 2)} { id } ${"}".repeat(depth - 2)} }`;
const aliased = (count: number) => `{ ${times(count, (n) => `a${n}: __typename`)} }`;
const tagged = (count: number) =>
  `{ organizations(search: "", first: 1, tags: [${'"a" '.repeat(count)}]) { totalCount } }`;
const doubling = (type: string, leaf: string) =>
  `${times(40, (n) => `fragment f${n} on ${type} { x: ${leaf} { ...f${n + 1} } ...f${n + 1} }`)} fragment f40 on ${type} { name }`;

let world: World;
beforeAll(async () => {
  world = await World.start();
});

describe.each([
  ["HTTP", (api: Api) => api],
  ["a WebSocket", (api: Api) => new Socket(api)],
])("over %s", (_transport, through) => {
  const errorsOf = async (query: string) => (await through(world.operator).attempt(query)).errors;

  test.each([
    ["queryLength", 100_000, "{ __typename }".padEnd(100_000), "{ __typename }".padEnd(100_001)],
    ["queryTokens", 10_000, tagged(9982), tagged(9983)],
    ["queryDepth", 25, deep(25), deep(26)],
    ["queryAliases", 200, aliased(200), aliased(201)],
    ["queryComparisons", 20_000, `{ ${"__typename ".repeat(200)} }`, `{ ${"__typename ".repeat(201)} }`],
  ])("%s is %i", async (name, limit, within, over) => {
    expect(await errorsOf(within)).toBeUndefined();
    expect(await errorsOf(over)).toMatchObject(beyond(name, limit));
  });

  test.each([
    [
      "depth that is spread over fragments",
      "queryDepth",
      `{ organization(id: "a") { ...f0 } } ${times(30, (n) => `fragment f${n} on Organization { parent { ...f${n + 1} } }`)}`,
    ],
    [
      "aliases in a fragment that is spread often",
      "queryAliases",
      `{ ${times(20, (n) => `a${n}: me { ...f }`)} } fragment f on User { ${times(20, (n) => `b${n}: id`)} }`,
    ],
    [
      "fragments that double at each step",
      "queryComparisons",
      `{ ...f0 } ${times(40, (n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`)}`,
    ],
    [
      "fragments that fork at each level",
      "queryTokens",
      `{ __type(name: "User") { ...f0 } } ${times(20, (n) => `fragment f${n} on __Type { ofType { ...f${n + 1} } interfaces { ...f${n + 1} } }`)}`,
    ],
    ["fragments that nothing spreads", "queryDepth", `{ __typename } ${doubling("Organization", "parent")}`],
    ["repeats with long arguments", "queryComparisons", `{ ${`user(id: "${"x".repeat(1000)}") { id } `.repeat(50)} }`],
    ["brackets that would overflow the parser", "queryDepth", `{ user(id: ${"[".repeat(9000)}`],
    [
      "a long chain of fragments",
      "queryDepth",
      `{ ...f0 } ${times(1000, (n) => `fragment f${n} on Query { ...f${n + 1} }`)}`,
    ],
    [
      "deep introspection",
      "queryDepth",
      `{ __type(name: "User") ${"{ ofType ".repeat(30)} { name } ${"}".repeat(30)} }`,
    ],
    [
      "repeated introspection",
      "replyValues",
      `{ ${times(200, (n) => `a${n}: __schema { ...all }`)} }
       fragment all on __Schema { types { fields { name type { ofType { ofType { fields { name type { name } } } } } } } }`,
    ],
  ])("%s: refused as %s", async (_name, limitName, query) => {
    expect(await errorsOf(query)).toMatchObject([{ extensions: { code: "LIMIT_EXCEEDED", limitName } }]);
  });

  test("a cycle of fragments and a syntax error are reported as what they are", async () => {
    expect(await errorsOf("{ ...a } fragment a on Query { ...b } fragment b on Query { ...a }")).toMatchObject([
      { message: expect.stringContaining("within itself"), extensions: { code: "GRAPHQL_VALIDATION_FAILED" } },
    ]);
    expect(await errorsOf('{ user(id: "')).toMatchObject([{ extensions: { code: "GRAPHQL_PARSE_FAILED" } }]);
  });
});

test("the limits hold for GET and without a credential, and are adjustable", async () => {
  const strict = await world.secondInstance({ ROLEGRAPH_MAX_QUERY_ALIASES: "2" });
  const headers = { "content-type": "application/json" };
  const get = (query: string) => rest(strict, "GET", `/graphql?${new URLSearchParams({ query })}`, { headers });
  expect((await get(aliased(2))).status).toBe(200);
  expect(await get(aliased(3))).toMatchObject({ status: 400, body: { errors: beyond("queryAliases", 2) } });
});

test("the fullest introspection, as GraphiQL and code generators send it, passes", async () => {
  const query = getIntrospectionQuery({
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  });
  const schema = buildClientSchema(await world.withSecret(null).run(query));
  expect(schema.getQueryType()?.getFields()).toHaveProperty("check");
});

test("the operations of the console and the client stay under a tenth of the limits, and 15 levels", () => {
  const folder = "src/console/operations";
  const limits = { length: 10_000, tokens: 1000, depth: 15, aliases: 20, comparisons: 2000 };
  expect(readSettings({}).graphql.query.tokens).toBe(limits.tokens * 10);
  for (const files of [readdirSync(folder).map((name) => `${folder}/${name}`), ["src/client/operations.graphql"]]) {
    const operations = Object.values(separateOperations(parse(files.map((file) => readFileSync(file)).join("\n"))));
    expect(operations.length).toBeGreaterThan(3);
    for (const operation of operations) expect(() => requireWithinLimits(print(operation), limits)).not.toThrow();
  }
});
