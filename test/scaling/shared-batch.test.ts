import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { sharedBatch, sharedCall } from "../../src/store/connection/shared-batch.js";

test("a question never joins a statement that has started, nor waits for good behind a slow one", async () => {
  const batches: string[][] = [];
  let finishFirst = () => {};
  const loader = sharedBatch(async (keys: readonly string[]) => {
    const nth = batches.push([...keys]);
    if (nth === 1) await new Promise<void>((resolve) => (finishFirst = resolve));
    return keys.map(() => nth);
  });

  const early = [loader.load("a"), loader.load("b")];
  await turn();
  expect(await Promise.all([loader.load("a"), loader.load("c")])).toEqual([2, 2]);
  finishFirst();
  expect(await Promise.all(early)).toEqual([1, 1]);
  expect(batches).toEqual([
    ["a", "b"],
    ["a", "c"],
  ]);
});

test("the same holds for a question that is everyone's, and a failure is that of its own askers alone", async () => {
  let calls = 0;
  let failFirst = (_error: Error) => {};
  const ask = sharedCall(() =>
    ++calls === 1 ? new Promise<number>((_resolve, reject) => (failFirst = reject)) : Promise.resolve(calls),
  );

  const early = Promise.allSettled([ask(), ask()]);
  await turn();
  expect(await Promise.all([ask(), ask()])).toEqual([2, 2]);
  failFirst(new Error("Lost"));
  expect((await early).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await ask()).toBe(3);
});
