import { expect, test } from "@jest/globals";
import type { Claims as ClaimsType } from "../../src/store/writes/claims.js";
import { untilBlocked } from "../faults/waiting.js";
import { built, Database, readSettings } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { tenants } from "../support/tenants.js";

const { Claims } = await built<typeof import("../../src/store/writes/claims.js")>("store/writes/claims.js");
const { awaitClaims, currentSnapshot, settleClaims } =
  await built<typeof import("../../src/store/writes/locks.js")>("store/writes/locks.js");

type Claim = (claims: ClaimsType) => void;
const reads =
  (kind: "tree" | "user" | "tag", ...ids: string[]): Claim =>
  (claims) =>
    claims.reads(kind, ids);
const changes =
  (kind: "tree" | "user" | "tag", ...ids: string[]): Claim =>
  (claims) =>
    claims.changes(kind, ids);
const CROWD = Array.from({ length: 20_000 }, (_, nth) => `u${nth}`);

async function settling() {
  const { world } = await tenants({});
  const database = await Database.connect({ ...readSettings({}).database, url: world.databaseUrl });
  onCleanup(() => database.close());
  /** Whether a write with this claim commits. It waits for `beforeCommit` once its claims are settled. */
  function commits(claim: Claim, since: string, beforeCommit?: () => Promise<unknown>) {
    const claims = new Claims();
    claim(claims);
    const written = database.writeBeside(claims, true, async (tx, beginWriting) => {
      beginWriting(0);
      await settleClaims(tx, claims, since);
      await beforeCommit?.();
    });
    return written.then(
      () => true,
      (error: { code?: string }) => (error.code === "40001" ? false : Promise.reject(error)),
    );
  }
  return { world, database, commits, now: () => currentSnapshot(database) };
}

const PAIRS: [what: string, one: Claim, other: Claim, clash: boolean][] = [
  ["one organization", changes("tree", "europe"), changes("tree", "europe"), true],
  ["an organization and a look below it", changes("tree", "acme"), reads("tree", "berlin"), true],
  ["an organization and a look above it", changes("tree", "berlin"), reads("tree", "acme"), false],
  ["two children of one parent", changes("tree", "europe"), changes("tree", "america"), false],
  ["a tag and an organization that has it", changes("tag", "gold"), reads("tree", "america"), true],
  ["a tag and one that has not", changes("tag", "gold"), changes("tree", "europe"), false],
  ["two looks at one user", reads("user", "ann"), reads("user", "ann"), false],
  ["a crowd and the last of it", changes("user", ...CROWD), reads("user", "u9999"), true],
  ["a crowd and a stranger", changes("user", ...CROWD), changes("user", "ann"), false],
];

test("of two overlapping writes, the later commits unless their claims clash", async () => {
  const { commits, now } = await settling();
  for (const [what, one, other, clash] of PAIRS) {
    for (const [first, second] of [
      [one, other],
      [other, one],
    ]) {
      const since = await now();
      const results = [await commits(first, since), await commits(second, since), await commits(second, await now())];
      expect([what, ...results]).toEqual([what, true, !clash, true]);
    }
  }
});

test("a write that is about to commit counts as having come first", async () => {
  const { world, commits, now } = await settling();
  for (const [what, one, other, clash] of PAIRS) {
    for (const [first, second] of [
      [one, other],
      [other, one],
    ]) {
      const since = await now();
      let later: Promise<boolean> | undefined;
      await commits(first, since, () => {
        later = commits(second, since);
        // Only a crowd, with more claims than locks, makes one wait for the other's commit.
        return what.startsWith("a crowd") ? untilBlocked(world.databaseUrl) : later;
      });
      expect([what, await later]).toEqual([what, !clash]);
    }
  }
});

test("a large write that waits for its claims holds the last of them too", async () => {
  const { database, commits, now } = await settling();
  const claims = new Claims();
  claims.changes("user", CROWD.slice(0, 1000));
  const others = await database.writeBeside(claims, false, async (tx, beginWriting) => {
    beginWriting(0, () => awaitClaims(tx, claims));
    await tx.caughtUp();
    return [await commits(changes("user", "u999"), await now()), await commits(changes("user", "ann"), await now())];
  });
  expect(others).toEqual([false, true]);
});
