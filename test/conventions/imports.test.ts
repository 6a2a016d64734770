import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@jest/globals";

function importsOf(file: string) {
  return [...readFileSync(file, "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]*)\.js"/g)].map(([, path]) => {
    const stem = join(dirname(file), path);
    return existsSync(`${stem}.ts`) ? `${stem}.ts` : `${stem}.tsx`;
  });
}

function cyclesIn(imports: Map<string, string[]>) {
  const cycles: string[] = [];
  const done = new Set<string>();
  function walk(file: string, path: string[]) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (path.includes(file) || done.has(file)) return;
    for (const next of imports.get(file) ?? []) walk(next, [...path, file]);
    done.add(file);
  }
  for (const file of imports.keys()) walk(file, []);
  return cycles;
}

test("no file of the source imports itself by way of others, not even for a type", () => {
  const files = (readdirSync("src", { recursive: true }) as string[]).filter((name) => /\.tsx?$/.test(name));
  const imports = new Map(files.map((name) => [join("src", name), importsOf(join("src", name))]));
  expect(cyclesIn(imports)).toEqual([]);

  imports.get("src/model/errors.ts")?.push("src/cli/main.ts");
  expect(cyclesIn(imports)).not.toEqual([]);
});
