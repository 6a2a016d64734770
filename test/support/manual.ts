import { readdirSync, readFileSync } from "node:fs";

export const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

/** The fenced blocks of a page, in order. */
export function blocksOf(page: string) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, text]) => ({
    language,
    text,
  }));
}

/** The person of the demo whose key the page tells its reader to use. */
export function readerOf(page: string) {
  return /key\s+of\s+`(\w+)`/.exec(readFileSync(page, "utf8"))?.[1] ?? "operator";
}
