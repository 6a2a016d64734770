import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import { Database, pg } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { rest } from "../support/rest.js";
import { Socket } from "../support/socket.js";
import { OPERATOR_KEY, World } from "../support/world.js";
import { beyond, SMALL, times } from "./fixtures.js";

const ids = (prefix: string, count: number) => Array.from({ length: count }, (_, nth) => `${prefix}${nth}`);

/** A chain of 30 organizations, and 30 users who each hold 30 permissions in all of them. */
const DENSE = {
  organizations: ids("o", 30).map((id, nth) => ({ id, name: id, parentId: nth ? `o${nth - 1}` : null })),
  roles: [{ id: "wide", name: "wide", description: "d".repeat(2000), permissions: ids("p", 30) }],
  users: ids("u", 30).map((id) => ({ id, userName: id })),
  grants: ids("u", 30).map((userId) => ({ userId, roleId: "wide", scopeQualifier: "ORG_TREE", organizationId: "o0" })),
};

let world: World;
beforeAll(async () => {
  world = await World.start(DENSE);
});

/** Gives a function that tells how many rows the database has returned since. */
function watchRows() {
  const spy = jest.spyOn(Database.prototype, "query");
  onCleanup(() => spy.mockRestore());
  return async () => {
    const results = await Promise.all(spy.mock.results.map(({ value }) => value as Promise<unknown[]>));
    return results.flat().length;
  };
}

describe("the node budget", () => {
  let tight: World;
  beforeAll(async () => {
    tight = await world.secondInstance({ ROLEGRAPH_MAX_NODES: "200" });
  });

  test.each([
    ["pages", "{ organizations { nodes { access { nodes { user { id } } } } } }"],
    ["ancestors", "{ organizations { nodes { ancestors { id } } } }"],
    ["permissions", '{ users { nodes { permissions(organizationId: "o5") } } }'],
    ["the grants behind access", "{ organizations(first: 5) { nodes { access { nodes { roles { id } } } } } }"],
    ["audit events", `{ ${times(9, (n) => `a${n}: auditEvents(first: ${30 + n}) { nodes { id } }`)} }`],
    ["a list that is loaded once and served often", `{ ${times(9, (n) => `a${n}: users { nodes { id } }`)} }`],
    ["reports", `{ ${times(9, (n) => `a${n}: accessReport(organizationId: "o0")`)} }`],
  ])("covers %s, and stops before loading much more", async (_name, query) => {
    expect((await world.operator.attempt(query)).errors).toBeUndefined();
    const rowsLoaded = watchRows();
    expect((await tight.operator.attempt(query)).errors).toMatchObject(beyond("nodes", 200));
    expect(await rowsLoaded()).toBeLessThan(400);
    expect((await new Socket(tight.operator).attempt(query)).errors).toMatchObject(beyond("nodes", 200));
  });

  test("covers the lists of REST that have no pages", async () => {
    const tiny = await world.secondInstance({ ROLEGRAPH_MAX_NODES: "30" });
    const headers = { "mc-api-key": OPERATOR_KEY };
    expect((await rest(tight, "GET", "/api/v2/users", { headers })).body.data).toHaveLength(31);
    expect((await rest(tiny, "GET", "/api/v2/users", { headers })).body.errors).toMatchObject([
      { errorCode: "LIMIT_EXCEEDED", context: { limitName: "nodes", limit: 30 } },
    ]);
  });
});

describe("the values of a reply", () => {
  let tight: World;
  beforeAll(async () => {
    tight = await world.secondInstance({ ROLEGRAPH_MAX_REPLY_VALUES: "500" });
  });

  test.each([
    ["many fields of each node", (n: number) => `{ users { nodes { ${times(n, (k) => `a${k}: id`)} } } }`],
    ["one page under many aliases", (n: number) => `{ users { ${times(n, (k) => `a${k}: nodes { id }`)} } }`],
    ["a list of text", (n: number) => `{ role(id: "wide") { ${times(n, (k) => `a${k}: permissions`)} } }`],
    ["long text", (n: number) => `{ role(id: "wide") { ${times(n, (k) => `a${k}: description`)} } }`],
    ["JSON", (n: number) => `{ ${times(n, (k) => `a${k}: auditEvents(first: 5) { nodes { after } }`)} }`],
    ["a long alias", (n: number) => `{ users { nodes { ${"a".repeat(n * 30)}: id } } }`],
    [
      "a chain of relations",
      (n: number) => `{ organizations { nodes ${"{ parent ".repeat(n)} { id } ${"}".repeat(n)} } }`,
    ],
  ])("count %s, compiled or not", async (_name, query) => {
    for (let run = 0; run < 4; run++) {
      expect((await tight.operator.attempt(query(1))).errors).toBeUndefined();
      expect((await tight.operator.attempt(query(20))).errors).toMatchObject(beyond("replyValues", 500));
    }
  });

  test("are counted afresh for each event of a subscription", async () => {
    const { auditEvents } = await world.operator.run<{ auditEvents: { nodes: { cursor: string }[] } }>(
      "{ auditEvents(first: 1) { nodes { cursor } } }",
    );
    const feed = new Socket(tight.operator).subscribe(
      `subscription ($after: String) { changes(after: $after) { ${times(3, (n) => `a${n}: after`)} } }`,
      { after: auditEvents.nodes[0].cursor },
    );
    expect(JSON.stringify(await feed.atLeast(80))).not.toContain('"a2":null');
  });
});

test("a statement that takes too long is cancelled, over GraphQL and REST", async () => {
  const small = await World.start(SMALL);
  const impatient = await small.secondInstance({ ROLEGRAPH_STATEMENT_TIMEOUT_MS: "1000" });
  const blocker = new pg.Client(small.databaseUrl);
  await blocker.connect();
  onCleanup(() => blocker.end());
  const query = '{ space(id: "prod") { id } }';

  await blocker.query("BEGIN; LOCK TABLE spaces");
  const [overHttp, overRest] = await Promise.all([
    impatient.operator.attempt(query),
    rest(impatient, "GET", "/v3/spaces", { headers: { authorization: `Bearer ${OPERATOR_KEY}` } }),
  ]);
  expect(overHttp.errors).toMatchObject(beyond("statementTime", 1000));
  expect(overRest.body.errors).toMatchObject([{ detail: expect.stringContaining("1000 ms") }]);
  await blocker.query("ROLLBACK");
  expect(await impatient.operator.run(query)).toEqual({ space: { id: "prod" } });
});
