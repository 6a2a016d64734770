import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";

const SECTIONS = readFileSync("docs/security.md", "utf8").split(/^## /m);

test.each(readdirSync("src/policy"))(
  "the security model has a section for %s, which names exactly its refusals",
  (file) => {
    const rulesIn = (text: string, pattern: RegExp) => new Set([...text.matchAll(pattern)].map(([, name]) => name));
    const sections = SECTIONS.filter((text) => text.includes(`(../src/policy/${file})`));
    expect(sections).toHaveLength(1);
    expect(rulesIn(sections[0], /`(refusal\w+)`/g)).toEqual(
      rulesIn(readFileSync(`src/policy/${file}`, "utf8"), /^export function (refusal\w+)/gm),
    );
  },
);
