import { expect, test } from "@jest/globals";
import type { Session } from "../../src/directory/request/session.js";
import { readShared } from "../../src/directory/request/shared-reads.js";
import type { Sight } from "../../src/store/visibility.js";

const callerOf = (userId: string) => ({ userId, seesAll: false });
const PRIMARY = {};
const sessionOf = (caller: object, source: object) =>
  ({ caller, readSource: async () => source, dbOn: () => source }) as unknown as Session;

function recording() {
  const statements: [string | null, readonly string[]][] = [];
  async function read(_db: unknown, keys: readonly string[], { userId }: Sight) {
    statements.push([userId, keys]);
    return keys.map((key) => `${key} as ${userId} sees it`);
  }
  return {
    statements,
    ask: (caller: object, key: string, source = PRIMARY) => readShared(sessionOf(caller, source), "thing", key, read),
  };
}

test("one caller's requests share a statement, and never another's", async () => {
  const { statements, ask } = recording();
  const [ann, bo] = [callerOf("ann"), callerOf("bo")];
  expect(await Promise.all([ask(ann, "a"), ask(bo, "a"), ask(ann, "b")])).toEqual([
    "a as ann sees it",
    "a as bo sees it",
    "b as ann sees it",
  ]);
  expect(statements).toEqual([
    ["ann", ["a", "b"]],
    ["bo", ["a"]],
  ]);
});

test("a user who was looked up anew may see something else, and shares nothing with their former self", async () => {
  const { statements, ask } = recording();
  await Promise.all([ask(callerOf("ann"), "a"), ask(callerOf("ann"), "a")]);
  expect(statements).toHaveLength(2);
});

test("requests that read from different places share nothing, since one may be too old for the other", async () => {
  const { statements, ask } = recording();
  const ann = callerOf("ann");
  await Promise.all([ask(ann, "a"), ask(ann, "a", {})]);
  expect(statements).toHaveLength(2);
});

test("no answer is kept for the next request", async () => {
  const { statements, ask } = recording();
  const ann = callerOf("ann");
  await ask(ann, "a");
  await ask(ann, "a");
  expect(statements).toHaveLength(2);
});
