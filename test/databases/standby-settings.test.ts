import { expect, test } from "@jest/globals";
import { readSettings } from "../support/built.js";

// Nothing here connects.

function standbysOf(ROLEGRAPH_STANDBY_URLS: string) {
  return readSettings({ DATABASE_URL: "postgres://primary/roles", ROLEGRAPH_STANDBY_URLS }).standbyUrls;
}

test.each<[string, string[]]>([
  ["", []],
  ["postgres://a/roles,postgresql://b/roles", ["postgres://a/roles", "postgresql://b/roles"]],
  [
    "postgres://a/roles postgres://b/roles,\n postgres://c,",
    ["postgres://a/roles", "postgres://b/roles", "postgres://c"],
  ],
  ["postgres://pat:x,y z@a,b:6432/roles", ["postgres://pat:x,y z@a,b:6432/roles"]],
  ["host=a,b password='x, y'", ["host=a,b password='x, y'"]],
])("the standbys %j are told apart", (text, urls) => {
  expect(standbysOf(text)).toEqual(urls);
});

test.each([
  ["hunter2", "number 1 must be a URL like"],
  ["postgres://a/roles,postgres://pat:hunter2/x@b/roles", "number 2 must be a URL whose hosts"],
  ["postgres://a/roles;postgres://pat:hunter2@b/roles", "number 1 must be followed by a comma or a space"],
])("%j is refused, and not repeated", (text, message) => {
  expect(() => standbysOf(text)).toThrow(`ROLEGRAPH_STANDBY_URLS must be a list of connection strings, and ${message}`);
  expect(() => standbysOf(text)).not.toThrow("hunter2");
});

test("the embedded database has no standbys", () => {
  expect(() => readSettings({ ROLEGRAPH_STANDBY_URLS: "postgres://a/roles" })).toThrow("needs DATABASE_URL");
});
