import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { Refusal } from "../../src/model/errors.js";
import { decodeCursor, encodeCursor } from "../../src/model/paging.js";
import { ImportDirectoryDocument } from "../generated/operations.js";
import { SAMPLE } from "../transfer/fixtures.js";
import { rest } from "../support/rest.js";
import { OPERATOR_KEY, World } from "../support/world.js";
import { SMALL } from "./fixtures.js";
import { expectUnharmed, ODD_TEXTS } from "./odd-text.js";

const seed = 7;
const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(...Object.values(ODD_TEXTS)));
const storable = fc.string({ unit: "binary" }).filter((each) => !each.includes("\0"));

let world: World;
beforeAll(async () => {
  world = await World.start(SMALL);
});

test("a cursor gives back its position, and only to its own list", () => {
  fc.assert(
    fc.property(storable, storable, (key, id) => {
      const cursor = encodeCursor("user", [key, id]);
      expect(decodeCursor("user", cursor)).toEqual([key, id]);
      expect(() => decodeCursor("role", cursor)).toThrow(Refusal);
    }),
    { seed, numRuns: 500 },
  );
});

test("a cursor with a forged position gives an end of its list, or INVALID_VALUE", async () => {
  type Page = { edges: { cursor: string }[] };
  const lists = [
    "users(after: $after) { ...}",
    "roles(after: $after) { ...}",
    "auditEvents(after: $after) { ...}",
    'user(id: "pat") { organizations(after: $after) { ...} }',
    'user(id: "pat") { additionalRoles(after: $after) { ...} }',
    'organization(id: "acme") { access(after: $after) { ...} }',
    `previewChange(change: { grantRoles: { user: { id: "pat" }, roles: [{ roleId: "admin", scope: { qualifier: GLOBAL } }] } })
      { differences(after: $after) { ...} }`,
  ];
  const grants = [{ userId: "pat", roleId: "deployer", scopeQualifier: "GLOBAL" }];
  await world.operator.run(ImportDirectoryDocument, { document: { grants } });
  const cursorsIn = (data: object): string[] =>
    "edges" in data ? (data as Page).edges.map(({ cursor }) => cursor) : cursorsIn(Object.values(data)[0]);
  const part = fc.oneof(text, fc.bigInt({ min: -1n, max: 10n ** 20n }).map(String), fc.nat(9).map(String));

  for (const list of lists) {
    const query = `query ($after: String) { ${list.replace("...", "edges { cursor } ")} }`;
    const whole = cursorsIn(await world.operator.run<object>(query));
    const [order] = Buffer.from(whole[0], "base64url").toString().split("\0");
    await fc.assert(
      fc.asyncProperty(part, part, async (key, id) => {
        const { data, errors } = await world.operator.attempt<object>(query, { after: encodeCursor(order, [key, id]) });
        if (errors) return void expect(errors).toMatchObject([{ extensions: { reason: "INVALID_VALUE" } }]);
        const found = cursorsIn(data!);
        expect(found).toEqual(whole.slice(whole.length - found.length));
      }),
      { seed, numRuns: 30 },
    );
  }
});

test("an AuthZEN page token with a forged end gives a page or 400", async () => {
  const search = (page: object) =>
    rest(world, "POST", "/access/v1/search/subject", {
      headers: { authorization: `Bearer ${OPERATOR_KEY}` },
      body: {
        subject: { type: "user" },
        action: { name: "users:read" },
        resource: { type: "organization", id: "acme" },
        page,
      },
    });
  const [digest, , cursor] = (await search({ limit: 1 })).body.page.next_token.split(".");
  const statuses = new Set<number>();
  await fc.assert(
    fc.asyncProperty(
      fc.bigInt({ min: 0n, max: 10n ** 17n }),
      fc.oneof(text, fc.constant(cursor)),
      async (limit, end) => {
        statuses.add((await search({ token: `${digest}.${limit}.${end}` })).status);
      },
    ),
    { seed, numRuns: 80 },
  );
  expect([...statuses].sort()).toEqual([200, 400]);
});

test("a document with any value in any field is imported, or refused with nothing changed", async () => {
  const target = await World.start();
  const { version, ...sections } = SAMPLE as unknown as Record<string, Record<string, unknown>[]>;
  const rows = Object.values(sections).flat();
  const value = fc.oneof(
    text,
    fc.array(text, { maxLength: 2 }),
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(...rows.flatMap((row) => Object.values(row))),
    fc.constantFrom("0000-01-01T00:00:00Z", "9999-12-31T23:59:59-23:59", "2030-02-30T00:00:00Z"),
  );
  const places = Object.entries(sections).flatMap(([section, list]) =>
    list.flatMap((row, index) => Object.keys(row).map((field) => ({ section, index, field }))),
  );
  const outcomes = new Set<string | undefined>();
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...places), value, async ({ section, index, field }, odd) => {
      const changed = sections[section].map((row, nth) => (nth === index ? { ...row, [field]: odd } : row));
      const before = await target.fingerprint();
      const document = { version, ...sections, [section]: changed };
      const { errors } = await target.operator.attempt(ImportDirectoryDocument, { document });
      if (errors) expect([errors[0].extensions.reason, await target.fingerprint()]).toEqual(["INVALID_VALUE", before]);
      outcomes.add(errors?.[0].extensions.reason);
    }),
    { seed, numRuns: Number(process.env.FUZZ_RUNS ?? 150) },
  );
  expect(outcomes.size).toBe(2);
  await expectUnharmed(target);
}, 180_000);
