import { expect, test } from "@jest/globals";
import { World } from "./support/world.js";

test("at /, a browser gets the console under a strict policy, and any other client gets JSON", async () => {
  const world = await World.start();
  const page = await fetch(`${world.url}/?from=mail`, { headers: { accept: "text/html,*/*;q=0.8" } });
  expect(await page.text()).toContain("<title>Rolegraph</title>");
  expect(page.headers.get("content-security-policy")).toMatch(/^default-src 'self'/);
  expect(page.headers.get("content-security-policy")).not.toContain("unsafe");

  const json = await fetch(world.url);
  expect(await json.json()).toHaveProperty("links");
  expect([page.headers.get("vary"), json.headers.get("vary")]).toEqual(["accept", "accept"]);
});

test.each([
  ["operator", "", ["atlas", "nimbus"]],
  ["maya", "", ["acme"]],
  ["ines", "", ["acme-eu", "nimbus"]],
  ["ines", "topLevel: false", ["acme-eu"]],
  ["ines", 'tags: ["regulated"]', ["acme-eu"]],
  ["operator", 'search: "atlas"', ["atlas"]],
  ["operator", "topLevel: false", []],
])("the roots are the visible organizations with no visible parent: %s %s", async (userId, filter, ids) => {
  const api = await (await World.start(undefined, {}, { demo: true })).as(userId);
  expect(await api.run(`{ organizations(rootsOnly: true ${filter}) { totalCount nodes { id } } }`)).toEqual({
    organizations: { totalCount: ids.length, nodes: ids.map((id) => ({ id })) },
  });
});
