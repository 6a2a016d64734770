import { expect, test } from "@jest/globals";
import { held, SOON } from "../grants/fixtures.js";
import { World } from "../support/world.js";
import { exported, load, SAMPLE } from "./fixtures.js";

test("an export holds every field that was imported, and no built-in role or primary grant", async () => {
  const document = JSON.parse(await exported(await World.start(SAMPLE)));
  expect(document.version).toBe(1);
  for (const section of ["organizations", "spaces"] as const) {
    expect(document[section]).toMatchObject(SAMPLE[section].toSorted((a, b) => (a.id < b.id ? -1 : 1)));
  }
  expect(document.roles).toMatchObject([{ ...SAMPLE.roles[1], grantableBy: ["admin", "lead"] }, SAMPLE.roles[0]]);
  expect(document.users).toMatchObject([...SAMPLE.users, { id: "operator", primaryRoleId: "operator" }]);
  expect(document.grants).toHaveLength(SAMPLE.grants.length);
  expect(document.grants).toContainEqual({
    ...held("bob", "deployer", "SPACE mid-prod", SOON),
    organizationId: null,
    tags: null,
  });
});

test("an export leaves out what has expired", async () => {
  const world = await World.start(SAMPLE);
  await world.sql("UPDATE grants SET expires_at = '2001-01-01Z' WHERE expires_at IS NOT NULL");
  expect(JSON.parse(await exported(world)).grants).toHaveLength(SAMPLE.grants.length - 2);
});

const MANY = Array.from({ length: 2100 }, (_, index) => `u${index}`);

test.each([
  ["an empty directory", {}, 1],
  ["a directory with every kind of row", SAMPLE, 23],
  [
    "more rows than one batch",
    { users: MANY.map((id) => ({ id })), grants: MANY.map((id) => held(id, "guest", "GLOBAL")) },
    4201,
  ],
])("the export of %s comes back byte for byte from an empty database", async (_name, document, rows) => {
  const source = await World.start(document);
  const text = await exported(source);
  const copy = await World.start();
  expect(await load(copy, JSON.parse(text))).toEqual({ created: rows - 1, updated: 0, unchanged: 1 });
  expect(await exported(copy)).toBe(text);
  expect(await load(source, JSON.parse(text))).toEqual({ created: 0, updated: 0, unchanged: rows });
});
