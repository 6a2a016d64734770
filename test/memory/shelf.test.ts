import { expect, test } from "@jest/globals";
import { Shelf } from "../../src/store/memory/shelf.js";

const fact = (more: object = {}) => ({ value: 1, bytes: 1000, ...more });
const held = (shelf: Shelf, keys: string[], now = 0) => keys.filter((key) => shelf.get(key, now));

test("a change drops the fact of that key and those that depend on it, and no other", () => {
  const shelf = new Shelf(100_000);
  shelf.put("group:g", fact(), 0);
  shelf.put("user:ann", fact({ dependsOn: ["group:g", "role:r"] }), 0);
  shelf.put("user:bob", fact({ dependsOn: ["group:g"] }), 0);
  shelf.put("user:cy", fact({ dependsOn: ["role:r"] }), 0);
  shelf.drop("group:g");
  expect(held(shelf, ["group:g", "user:ann", "user:bob", "user:cy"])).toEqual(["user:cy"]);
});

test("a fact that is put again depends on what it says now", () => {
  const shelf = new Shelf(100_000);
  shelf.put("user:ann", fact({ dependsOn: ["group:old", "group:both"] }), 0);
  shelf.put("user:ann", fact({ dependsOn: ["group:both"] }), 0);
  shelf.drop("group:old");
  expect(held(shelf, ["user:ann"])).toEqual(["user:ann"]);
  shelf.drop("group:both");
  expect(held(shelf, ["user:ann"])).toEqual([]);
});

test("a fact ends at its time, and one that has ended takes no room", () => {
  const shelf = new Shelf(100_000);
  shelf.put("ended", fact({ until: 5 }), 5);
  expect(shelf.bytes).toBe(0);
  shelf.put("ending", fact({ until: 10 }), 5);
  expect([9, 10].map((now) => held(shelf, ["ending"], now))).toEqual([["ending"], []]);
});

test("it keeps to its size at the cost of what was used longest ago, and one large fact pushes out nothing", () => {
  const shelf = new Shelf(5000);
  for (const key of ["a", "b", "c", "d"]) shelf.put(key, fact(), 0);
  shelf.get("a", 0);
  shelf.put("e", fact(), 0);
  shelf.put("large", fact({ bytes: 2000 }), 0);
  expect(held(shelf, ["a", "b", "c", "d", "e", "large"])).toEqual(["a", "c", "d", "e"]);
  expect(shelf.bytes).toBeLessThanOrEqual(5000);
});
