import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { blocksOf, PAGES, readerOf } from "./support/manual.js";
import { World } from "./support/world.js";

/** The shell examples that call the demo server and show its replies, as comments. */
function examplesOf(page: string) {
  return blocksOf(page).filter(
    ({ language, text }) => language === "sh" && /curl -s.* localhost:4000/.test(text) && /^# [{[]/m.test(text),
  );
}

test.each(PAGES.filter((page) => examplesOf(page).length > 0))(
  "the curl examples of %s print what they show",
  async (page) => {
    const world = await World.start(undefined, {}, { demo: true });
    const env = { PATH: process.env.PATH, KEY: (await world.as(readerOf(page))).secret as string };
    for (const { text } of examplesOf(page)) {
      const { stdout } = await promisify(execFile)("bash", ["-ec", text.replaceAll("localhost:4000", world.url)], {
        env,
      });
      const shown = [...text.matchAll(/^# ([{[].*)/gm)].map(([, reply]) =>
        reply.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*"),
      );
      expect(stdout).toMatch(new RegExp(`^${shown.join("\\s*")}\\s*$`));
    }
  },
);
