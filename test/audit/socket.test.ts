import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import { ChangesDocument, CreateSpaceDocument, MeDocument } from "../generated/operations.js";
import { Database } from "../support/built.js";
import type { Api, GraphqlError } from "../support/api.js";
import { onCleanup } from "../support/cleanup.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";
import { addSpace, latestCursor, TENANTS } from "./tenants.js";

describe("over a socket", () => {
  let world: World;
  let admin: Api;
  beforeAll(async () => {
    world = await World.start(TENANTS);
    admin = await world.as("admin");
  });

  async function overHttp(query: string, variables: object, operationName?: string) {
    const response = await fetch(`${admin.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${admin.secret}` },
      body: JSON.stringify({ query, variables, operationName }),
    });
    return JSON.parse(await response.text()).errors as GraphqlError[];
  }

  test.each<[code: string, query: string, variables?: object, operationName?: string]>([
    ["GRAPHQL_PARSE_FAILED", "{ me {"],
    ["GRAPHQL_VALIDATION_FAILED", "{ nothing }"],
    ["GRAPHQL_VALIDATION_FAILED", "{ user(id: $id) { id } }"],
    ["OPERATION_RESOLUTION_FAILURE", "query A { me { id } } query B { me { id } }"],
    ["OPERATION_RESOLUTION_FAILURE", "query A { me { id } }", {}, "B"],
    ["BAD_USER_INPUT", "query ($first: Int) { users(first: $first) { totalCount } }", { first: "many" }],
    ["BAD_USER_INPUT", "query ($id: ID!) { user(id: $id) { id } }"],
    ["BAD_USER_INPUT", `mutation { createSpace(input: { organizationId: "acme", name: " " }) { id } }`],
    ["FORBIDDEN", `mutation { createOrganization(input: { name: "New" }) { id } }`],
    ["NOT_FOUND", `mutation { deleteOrganization(id: "zeta") }`],
    ["CONFLICT", `mutation { updateOrganization(id: "acme", input: { entryPoint: "zeta" }) { id } }`],
    ["LIMIT_EXCEEDED", "{ users(first: 1001) { totalCount } }"],
  ])("%s is the same as over HTTP, for %s", async (code, query, variables = {}, operationName = undefined) => {
    const { errors } = await new Socket(admin).attempt(query, variables, operationName);
    const codes = (found?: GraphqlError[]) => found?.map(({ extensions, path }) => ({ extensions, path }));
    expect(errors?.[0].extensions.code).toBe(code);
    expect(codes(errors)).toEqual(codes(await overHttp(query, variables, operationName)));
  });

  test("a refusal over HTTP stays the same once its query has recurred and been compiled", async () => {
    const query = `mutation { deleteSpace(id: "none") }`;
    const { errors } = await new Socket(admin).attempt(query);
    expect(errors).toMatchObject([{ extensions: { code: "NOT_FOUND" } }]);
    for (let run = 0; run < 5; run++) expect(await overHttp(query, {})).toEqual(errors);
  });

  test("the credential may come in the upgrade's header", async () => {
    expect((await new Socket(admin, "header").attempt(MeDocument)).data?.me.id).toBe("admin");
  });

  test("at most 100 operations run at once", async () => {
    const socket = new Socket(admin);
    Array.from({ length: 99 }, () => socket.subscribe(ChangesDocument));
    expect((await socket.attempt(MeDocument)).data?.me.id).toBe("admin");
    socket.subscribe(ChangesDocument);
    expect((await socket.attempt(MeDocument)).errors).toMatchObject([
      { extensions: { code: "LIMIT_EXCEEDED", limit: 100 } },
    ]);
  });
});

test("an unexpected fault is logged and masked, in a query and in a flow", async () => {
  const world = await World.start(TENANTS);
  const socket = new Socket(world.operator);
  const feed = socket.subscribe(ChangesDocument, { after: await latestCursor(world.operator) });
  await addSpace(world.operator, "acme", "first");
  await feed.atLeast(1);
  await world.sql("ALTER TABLE audit_events RENAME action TO renamed");
  await world.sql("INSERT INTO audit_events (time, renamed, subject_id) VALUES (now(), 'x', 'x')");

  const query = "{ auditEvents { nodes { id } } }";
  for (const { errors } of [await feed.ended, await socket.attempt(query), await world.operator.attempt(query)]) {
    expect(errors).toMatchObject([{ extensions: { code: "INTERNAL_SERVER_ERROR" } }]);
    expect(JSON.stringify(errors)).not.toContain("e.action");
  }
  expect(world.log.filter((line) => line.includes("column e.action does not exist"))).toHaveLength(3);
});

describe("a client that has stopped reading", () => {
  // 42 MB, which is several times what the network's buffers hold.
  const EVENTS = 600;
  const BYTES = 70_000;
  const IDS = "subscription ($after: String) { changes(after: $after) { id } }";

  async function stalled() {
    const world = await World.start(TENANTS);
    const after = await latestCursor(world.operator);
    const socket = new Socket(world.operator);
    const feed = socket.subscribe(ChangesDocument, { after });
    await socket.attempt(MeDocument);
    socket.pause();

    const query = jest.spyOn(Database.prototype, "query");
    onCleanup(() => query.mockRestore());
    await world.sql(
      `INSERT INTO audit_events (time, action, subject_id, after)
       SELECT now(), 'role.created', n, to_json(repeat('x', $2)) FROM generate_series(1, $1) n ORDER BY n`,
      [EVENTS, BYTES],
    );

    let sprints = 0;
    /** Lets a quick subscriber read the whole backlog. Gives how many events were read for the slow one so far. */
    async function readForSlowOne() {
      const quick = new Socket(world.operator).subscribe(IDS, { after });
      await quick.atLeast(EVENTS);
      quick.unsubscribe();
      const replies = await Promise.all(query.mock.results.map(({ value }) => value as Promise<{ action?: string }[]>));
      return replies.flat().filter(({ action }) => action).length - ++sprints * EVENTS;
    }
    return { world, socket, feed, readForSlowOne };
  }

  test("stops the server from reading events for it, holds nobody up, and misses nothing", async () => {
    const { socket, feed, readForSlowOne } = await stalled();
    const read = await readForSlowOne();
    expect(read).toBeGreaterThan(0);
    expect(read).toBeLessThanOrEqual(EVENTS / 2);
    expect(await readForSlowOne()).toBe(read);

    socket.resume();
    const subjects = (await feed.atLeast(EVENTS)).map(({ changes }) => Number(changes.subjectId));
    expect(subjects).toEqual(Array.from({ length: EVENTS }, (_, n) => n + 1));
  });

  test("cannot pile up answers, since its requests wait until it reads again", async () => {
    const { world, socket, readForSlowOne } = await stalled();
    await readForSlowOne();
    const lastHeard = socket.attempt(MeDocument);
    await readForSlowOne();
    const waiting = socket.attempt(CreateSpaceDocument, { input: { organizationId: "acme", name: "late" } });
    await readForSlowOne();
    expect(await world.sql("SELECT FROM spaces")).toHaveLength(0);

    socket.resume();
    expect((await lastHeard).data?.me.id).toBe("operator");
    expect((await waiting).data?.createSpace.name).toBe("late");
  });

  test("does not keep the server from stopping, and leaves no error in the log", async () => {
    const { world, socket, feed, readForSlowOne } = await stalled();
    await readForSlowOne();
    await world.stop();
    socket.resume();
    // The connection was cut: the server did not wait for a goodbye to get through.
    expect(await feed.ended).toEqual({ closeCode: 1006 });
    expect(world.log.filter((line) => JSON.parse(line).level >= 50)).toEqual([]);
  });
});
