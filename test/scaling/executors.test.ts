import { beforeAll, expect, test } from "@jest/globals";
import { getIntrospectionQuery, parse } from "graphql";
import { Context } from "../../src/graphql/context.js";
import { Executor } from "../../src/graphql/executor.js";
import { readSettings } from "../../src/server/settings.js";
import { EXAMPLES } from "../../src/playground/examples.js";
import { World } from "../support/world.js";

const CHECK = "query ($input: CheckInput!) { check(input: $input) { allowed reason roles { id creationDate } } }";
const GRANT = "mutation ($input: GrantRolesInput!) { grantRoles(input: $input) { granted { id } } }";
const granting = (role: object) => ({
  input: { user: { id: "gus" }, roles: [{ roleId: "user", scope: { qualifier: "GLOBAL" }, ...role }] },
});
const SKIPS = `query ($show: Boolean! = false, $first: Int = 2) {
  a: me { ...Names id @include(if: $show) }
  me { ... on User @skip(if: $show) { active organization { __typename spaces(first: $first) { edges { cursor } } } } }
} fragment Names on User { userName first: firstName }`;

const CASES: [string, object?][] = [
  ...EXAMPLES.filter((example) => !example.includes("mutation")).map((example): [string] => [example]),
  [getIntrospectionQuery()],
  [SKIPS],
  [SKIPS, { show: true }],
  [SKIPS, { show: null }],
  [SKIPS, { first: null }],
  [SKIPS, { first: 1.5 }],
  [SKIPS, { first: 2 ** 31 }],
  [SKIPS, { first: "2" }],
  [CHECK, { input: { permission: "users:read", organizationId: "acme" } }],
  [CHECK, { input: { permission: "users:read", organizationId: 7 } }],
  [CHECK, { input: { permission: "Not A Permission", organizationId: "acme" } }],
  [CHECK, { input: { permission: "read", organizationId: "acme", unknown: 1 } }],
  [CHECK, { input: { permission: 5, organizationId: "acme" } }],
  [CHECK, { input: [] }],
  [CHECK, {}],
  [
    "query ($inputs: [CheckInput!]!) { checkAll(inputs: $inputs) { allowed } }",
    { inputs: { permission: "read", spaceId: "x" } },
  ],
  ["query ($tags: [String!]) { organizations(tags: $tags) { totalCount } }", { tags: "eu" }],
  ['query ($id: ID) { check(input: { userId: $id, permission: "users:read", organizationId: "acme" }) { reason } }'],
  ['{ me { id } organization(id: "acme") { name spaces(after: "forged") { totalCount } } }'],
  ['{ organization(id: "acme") { parent { id } children(first: 5000) { totalCount } } }'],
  ["{ auditEvents(first: 3) { nodes { time before after } } }"],
  [GRANT, granting({})],
  [GRANT, granting({ expiresAt: "tomorrow" })],
  [GRANT, granting({ expiresAt: "2001-01-01T00:00:00Z" })],
  [GRANT, granting({ scope: { qualifier: "EVERYWHERE" } })],
  ['mutation { updateUser(id: "ada", input: { firstName: "Ada" }) { email lastName } }'],
  ['mutation ($last: String) { updateUser(id: "ada", input: { lastName: $last }) { lastName } }'],
  [
    'mutation { a: updateUser(id: "ada", input: {}) { id } b: deleteSpace(id: "none") c: deleteSpace(id: "acme-staging") }',
  ],
];

let instances: World[];
let secret: string | null;

beforeAll(async () => {
  const compiling = await World.start(undefined, {}, { demo: true });
  instances = [compiling, await compiling.secondInstance({ ROLEGRAPH_COMPILED_QUERIES: "0" })];
  secret = (await compiling.as("ada")).secret;
});

test.each(CASES.map(([query, variables]) => ({ query, variables, name: query.replace(/#.*|\s+/g, " ").slice(0, 70) })))(
  "both executors answer alike: $name $variables",
  async ({ query, variables }) => {
    const [compiling, stock] = instances.map((instance) => instance.withSecret(secret));
    const expected = await stock.attempt(query, variables);
    const before = await instances[0].fingerprint();
    for (let run = 0; run < 4; run++) expect(await compiling.attempt(query, variables)).toEqual(expected);
    expect(await instances[0].fingerprint()).toEqual(before);
  },
);

test("the cache of compiled queries holds no more than its size", async () => {
  const executor = new Executor(5);
  for (let nth = 0; nth < 20; nth++) {
    const source = `{ a${nth}: __typename }`;
    const operation = {
      source,
      document: parse(source),
      operationName: undefined,
      variables: undefined,
      context: new Context(null, readSettings({}).graphql),
    };
    for (let run = 0; run < 3; run++) expect((await executor.run(operation)).data).toEqual({ [`a${nth}`]: "Query" });
  }
  expect(executor.compiledCount).toBe(5);
});
