import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@jest/globals";
import { REASONS } from "../src/model/errors.js";
import { blocksOf, PAGES, readerOf } from "./support/manual.js";
import { World } from "./support/world.js";

const startDemo = () => World.start(undefined, {}, { demo: true });

test.each(PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "graphql")))(
  "the GraphQL examples of %s run, and give the replies shown",
  async (page) => {
    const api = await (await startDemo()).as(readerOf(page));
    const blocks = blocksOf(page);
    for (const [index, { language, text }] of blocks.entries()) {
      if (language !== "graphql") continue;
      const { data, errors } = await api.attempt(text);
      expect(errors).toBeUndefined();
      if (blocks[index + 1]?.language === "json") expect(data).toEqual(JSON.parse(blocks[index + 1].text));
    }
  },
);

test("the example of a directory document imports", async () => {
  const document = JSON.parse(blocksOf("docs/directory-document.md")[0].text);
  const world = await World.start(document);
  expect(await world.sql("SELECT role_id FROM grants WHERE space_id = 'shop'")).toEqual([{ role_id: "clerk" }]);
});

test("the example of a bulk grant is allowed on the demo", async () => {
  const csv = blocksOf("docs/spreadsheets.md").find(({ language }) => language === "csv")?.text as string;
  const query = "query ($file: String!) { previewBulkGrant(file: $file) { problems { message } } }";
  // Its dates must stay in the future however long the page lives.
  const file = btoa(csv.replace(/\b20\d\d-/g, "2999-"));
  expect(await (await startDemo()).operator.run(query, { file })).toEqual({ previewBulkGrant: { problems: [] } });
});

test("the guide lists every error code and reason", () => {
  const guide = readFileSync("docs/graphql.md", "utf8");
  expect(
    Object.entries(REASONS)
      .flat(2)
      .filter((name) => !guide.includes(`\`${name}\``)),
  ).toEqual([]);
});

test("every link leads to a file and a heading that exist, and the README lists every page", () => {
  const anchorsOf = (path: string) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !readFileSync("README.md", "utf8").includes(`](${page})`))).toEqual([]);
});
