import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Shelf } from "../../src/store/memory/shelf.js";

function shelfOf(bytes: number) {
  const shelf = new Shelf(bytes);
  return {
    shelf,
    put: (id: string, more: object = {}, now = 0) => shelf.put("user", id, { value: 1, bytes: 1000, ...more }, now),
    held: (ids: string[], now = 0) => ids.filter((id) => shelf.get("user", id, now)),
  };
}

test("a change drops the fact of that key and those that depend on it, and no other", () => {
  const { shelf, put, held } = shelfOf(100_000);
  put("a:b");
  put("ann", { dependsOn: ["user:a:b", "role:r"] });
  put("cy", { dependsOn: ["role:r"] });
  shelf.drop("user:a:b");
  shelf.drop("group:cy");
  expect(held(["a:b", "ann", "cy"])).toEqual(["cy"]);
});

test("a fact that is put again depends on what it says now", () => {
  const { shelf, put, held } = shelfOf(100_000);
  put("ann", { dependsOn: ["group:old", "group:both"] });
  put("ann", { dependsOn: ["group:both"] });
  shelf.drop("group:old");
  expect(held(["ann"])).toEqual(["ann"]);
  shelf.drop("group:both");
  expect([held(["ann"]), shelf.bytes]).toEqual([[], 0]);
});

test("a fact ends at its time, and one that has ended takes no room", () => {
  const { shelf, put, held } = shelfOf(100_000);
  put("ended", { until: 5 }, 5);
  expect(shelf.bytes).toBe(0);
  put("ending", { until: 10 }, 5);
  expect([9, 10].map((now) => held(["ending"], now))).toEqual([["ending"], []]);
});

test("a fact in use outlasts a stream of others, and one large fact pushes out nothing", () => {
  const { put, held } = shelfOf(10_000);
  for (let nth = 0; nth < 10; nth++) put(`old ${nth}`);
  put("busy");
  for (let nth = 0; nth < 100; nth++) {
    put(`passing ${nth}`);
    expect(held(["busy"])).toEqual(["busy"]);
  }
  put("large", { bytes: 3000 });
  expect(held(["old 0", "passing 0", "passing 99", "busy", "large"])).toEqual(["passing 99", "busy"]);
});

test("whatever is put and dropped, it keeps to its size and gives only what is still true", () => {
  const id = fc.constantFrom(..."abcdefghijkl");
  const step = fc.record({ id, drops: fc.boolean(), bytes: fc.nat(1500), on: fc.uniqueArray(id, { maxLength: 2 }) });
  const property = fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
    const { shelf, put } = shelfOf(6000);
    const truth = new Map<string, { value: number; on: string[] }>();
    steps.forEach(({ id, drops, bytes, on }, value) => {
      if (drops) {
        shelf.drop(`user:${id}`);
        for (const [other, fact] of truth) if (other === id || fact.on.includes(id)) truth.delete(other);
      } else {
        put(id, { value, bytes, dependsOn: on.map((each) => `user:${each}`) });
        truth.set(id, { value, on });
      }
      expect(shelf.bytes).toBeLessThanOrEqual(6000);
      const given = [..."abcdefghijkl"].map((each) => [shelf.get("user", each, 0)?.value, truth.get(each)?.value]);
      expect(given.filter(([held, right]) => held !== undefined && held !== right)).toEqual([]);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
