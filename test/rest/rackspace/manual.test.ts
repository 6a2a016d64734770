import { readFile } from "node:fs/promises";
import { expect, test } from "@jest/globals";
import { World } from "../../support/world.js";
import { client } from "./fixtures.js";

test("the manual's request gives the manual's reply on the demo directory", async () => {
  const page = await readFile("docs/rackspace.md", "utf8");
  const [, method, path, body, reply] = /-X (\w+) \S+\/v2\.0(\S+).*?-d '(.*?)'\n# (.*?)\n/s.exec(page)!;
  const ada = await client(await World.start(undefined, {}, { demo: true }), "ada");
  expect(await ada.send(method, path, { body })).toMatchObject({ status: 200, text: reply });
});
