import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import { beyond, times } from "../limits/fixtures.js";
import { ODD_TEXTS } from "../limits/odd-text.js";
import { applicationOf, field, keyOf, TOKEN } from "../products/product.js";
import type { Api } from "../support/api.js";
import { Database } from "../support/built.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";
import { ENTITIES, entities, entitiesFor, of } from "./entities.js";

const IDS = Array.from({ length: 1000 }, (_, index) => `c${index}`);
const [ACME, RIVAL] = [of("Organization", "acme"), of("Organization", "rival")];

let world: World;
let ada: Api;

beforeAll(async () => {
  world = await World.start({
    organizations: [
      { id: "acme", name: "Acme" },
      { id: "rival", name: "Rival" },
      { id: "7", name: "Seven", parentId: "acme" },
      ...IDS.map((id) => ({ id, name: id, parentId: "acme" })),
    ],
    spaces: IDS.map((id) => ({ id, name: id, organizationId: id })),
    roles: IDS.map((id) => ({ id, name: id, permissions: ["apps:deploy"], organizationId: id })),
    users: [
      { id: "ada", userName: "ada", organizationId: "acme", primaryRoleId: "reseller" },
      ...IDS.map((id) => ({ id, userName: id, organizationId: id, primaryRoleId: "user" })),
    ],
  });
  ada = await world.as("ada");
});

test("the answers come in the order asked, with repeats, and null for the hidden and the unknown alike", async () => {
  const [user, space] = [of("User", "c1"), of("Space", "c1")];
  const asked = [user, ACME, RIVAL, space, of("Organization", "none"), ACME, user];
  // A query is compiled once it recurs.
  for (let run = 0; run < 4; run++) {
    expect(await entitiesFor(ada, asked)).toEqual([user, ACME, null, space, null, ACME, user]);
  }
  expect(await entitiesFor(world.operator, [RIVAL])).toEqual([RIVAL]);
  expect(await entitiesFor(ada, [])).toEqual([]);
});

test("only the key is read from a representation", async () => {
  const forged = { ...ACME, name: "Forged", parentId: "rival", ancestorIds: ["rival"] };
  expect(await entitiesFor(world.operator, [forged], "... on Organization { name parent { id } }")).toEqual([
    { name: "Acme", parent: null },
  ]);
});

test("an id may be a whole number or a literal, and odd text is an id that nothing has", async () => {
  expect(await entitiesFor(ada, [of("Organization", 7)])).toEqual([of("Organization", "7")]);
  expect(
    await ada.subgraph.run(`{ _entities(representations: [{ __typename: "User", id: "ada" }]) { __typename } }`),
  ).toEqual({ _entities: [{ __typename: "User" }] });
  const odd = ENTITIES.flatMap((type) => Object.values(ODD_TEXTS).map((id) => of(type, id)));
  expect(await entitiesFor(ada, [...odd, ACME])).toEqual([...odd.map(() => null), ACME]);
});

const TYPES = "one of these as __typename: Organization, Space, User, Role, AdditionalRole";
const ID = "an id, as text or a whole number";

test.each([
  [{ id: "acme" }, TYPES],
  [of("Invoice", "acme"), TYPES],
  [of("Invitation", "acme"), TYPES],
  [of("constructor", "acme"), TYPES],
  [of(["Organization"], "acme"), TYPES],
  ["acme", TYPES],
  [{ __typename: "Organization" }, ID],
  [of("Organization", null), ID],
  [of("Organization", 1.5), ID],
  [of("Organization", ["acme"]), ID],
])("the representation %j fails alone, with its cause", async (bad, need) => {
  for (let run = 0; run < 4; run++) {
    expect(await ada.subgraph.attempt(...entities([ACME, bad, ACME]))).toMatchObject({
      data: { _entities: [ACME, null, ACME] },
      errors: [
        {
          message: `representations[1] needs ${need}.`,
          path: ["_entities", 1],
          extensions: { code: "BAD_USER_INPUT", reason: "INVALID_VALUE" },
        },
      ],
    });
  }
});

test("of many wrong representations, the first ten are reported", async () => {
  const { data, errors } = await ada.subgraph.attempt(...entities(IDS.map((id) => of("Invoice", id))));
  expect(data).toEqual({ _entities: IDS.map(() => null) });
  expect(errors).toHaveLength(10);
});

async function statementsOf(ask: () => Promise<void>) {
  const query = jest.spyOn(Database.prototype, "query");
  try {
    await ask();
    return query.mock.calls.length;
  } finally {
    query.mockRestore();
  }
}

describe.each(["operator", "ada"])("for %s, a thousand representations take as many statements as ten", (userId) => {
  test.each([
    ["Organization", "id parent { id } members { totalCount nodes { user { email } roles { role { name } } } }"],
    ["Space", 'id organization { name } viewerCan(permission: "spaces:read")'],
    ["User", "id organization { name } primaryRole { id }"],
    ["Role", "id organization { name }"],
    ["AdditionalRole", "id user { userName } role { name }"],
  ])("%s", async (type, fields) => {
    const api = await world.as(userId);
    const grants = await world.sql<{ id: string }>("SELECT id FROM grants WHERE user_id LIKE 'c%'");
    const ids = type === "AdditionalRole" ? grants.map(({ id }) => id) : IDS;
    const statementsFor = (count: number) =>
      statementsOf(async () => {
        const asked = ids.slice(0, count);
        const answers = await entitiesFor(
          api,
          asked.map((id) => of(type, id)),
          `... on ${type} { ${fields} }`,
        );
        expect(answers).toMatchObject(asked.map((id) => ({ id })));
      });
    // A single one may come from memory.
    const ten = await statementsFor(10);
    expect(ten).toBeGreaterThan(1);
    expect(await statementsFor(1000)).toBe(ten);
  });
});

test("several _entities in one request, as a gateway merges them, share the statements below them", async () => {
  function statementsFor(...ids: string[]) {
    const fields = ids.map(
      (id) =>
        `${id}: _entities(representations: [{ __typename: "Space", id: "${id}" }]) { ... on Space { organization { id } } }`,
    );
    return statementsOf(async () => {
      const answers = await ada.subgraph.run<object>(`{ ${fields.join(" ")} }`);
      expect(Object.values(answers)).toEqual(ids.map((id) => [{ organization: { id } }]));
    });
  }
  expect(await statementsFor("c1", "c2", "c3")).toBe(await statementsFor("c1"));
});

describe("credentials", () => {
  test.each([null, "unknown"])("the secret %j gets a 401, even for no representation", async (secret) => {
    for (const asked of [[ACME], [ACME], [ACME], [ACME], []]) {
      const reply = await world.withSecret(secret).subgraph.attempt(...entities(asked));
      expect(reply).toMatchObject({ status: 401, errors: [{ extensions: { code: "UNAUTHENTICATED" } }] });
      expect(reply.data ?? null).toBeNull();
    }
  });

  test.each(["CHECK_ONLY", "APPLICATION"])("an operator's %s key is refused", async (kind) => {
    const { subgraph } = await keyOf(world, world.operator, { kind });
    for (const way of [subgraph, subgraph, subgraph, subgraph, new Socket(subgraph)]) {
      expect((await way.attempt(...entities([ACME]))).errors).toMatchObject([{ extensions: { code: "FORBIDDEN" } }]);
    }
  });

  test("a user's key, their token, an application that acts as them and a socket all see what they see", async () => {
    const application = await applicationOf(world);
    const token = world.withSecret((await field(application, TOKEN, { userId: "ada" })).token);
    for (const way of [ada.subgraph, token.subgraph, application.actingAs("ada").subgraph, new Socket(ada.subgraph)]) {
      expect((await way.attempt(...entities([ACME, RIVAL]))).data).toEqual({ _entities: [ACME, null] });
    }
  });
});

describe("limits", () => {
  const many = (count: number) => IDS.slice(0, count).map((id) => of("Organization", id));

  test("each representation is a node, found or not, and so is what lies below it", async () => {
    const tight = (await world.secondInstance({ ROLEGRAPH_MAX_NODES: "200" })).withSecret(ada.secret);
    expect(await entitiesFor(tight, many(200))).toHaveLength(200);
    for (const query of [
      entities(many(201)),
      entities(Array(201).fill(RIVAL)),
      entities(many(101), "... on Organization { spaces { nodes { id } } }"),
    ]) {
      expect((await tight.subgraph.attempt(...query)).errors).toMatchObject(beyond("nodes", 200));
    }
  });

  test("the fields of each entity count among a reply's values", async () => {
    const tight = (await world.secondInstance({ ROLEGRAPH_MAX_REPLY_VALUES: "500" })).withSecret(ada.secret);
    expect(await entitiesFor(tight, many(20), "... on Organization { name }")).toHaveLength(20);
    const wide = entities(many(20), `... on Organization { ${times(20, (nth) => `a${nth}: name`)} }`);
    expect((await tight.subgraph.attempt(...wide)).errors).toMatchObject(beyond("replyValues", 500));
  });

  test("a reply that is resolved in slices is the same, errors included", async () => {
    const paced = (await world.secondInstance({ ROLEGRAPH_MAX_REPLY_VALUES: "40000" })).withSecret(ada.secret);
    const asked = [...many(1000), RIVAL, ...many(1000).reverse(), ...IDS.map((id) => of("User", id))];
    for (const representations of [asked, [...asked, {}, ACME]]) {
      const query = entities(representations, "... on Organization { id parent { id } } ... on User { userName }");
      const whole = await ada.subgraph.attempt<{ _entities: unknown[] }>(...query);
      expect(whole.data?._entities.slice(999, 1002)).toMatchObject([{ id: "c999" }, null, { id: "c999" }]);
      for (let run = 0; run < 4; run++) expect(await paced.subgraph.attempt(...query)).toEqual(whole);
    }
  });

  test("the limits on a query, its variables and a user's rate hold", async () => {
    const instance = await world.secondInstance({
      ROLEGRAPH_MAX_QUERY_DEPTH: "3",
      ROLEGRAPH_MAX_BODY_BYTES: "10000",
      ROLEGRAPH_MAX_REQUESTS_PER_MINUTE: "3",
    });
    const tight = instance.withSecret(ada.secret);
    const deep = entities([ACME], "... on Organization { parent { parent { id } } }");
    expect((await tight.subgraph.attempt(...deep)).errors).toMatchObject(beyond("queryDepth", 3));
    const repeated = `query ($all: [_Any!]!) { ${times(9, (nth) => `a${nth}: _entities(representations: $all) { __typename }`)} }`;
    expect((await tight.subgraph.attempt(repeated, { all: many(100) })).errors).toMatchObject(
      beyond("bodyBytes", 10000),
    );
    await tight.run("{ me { id } }");
    expect((await tight.subgraph.attempt(...entities([ACME]))).errors).toMatchObject(beyond("requestsPerMinute", 3));
  });
});
