import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { buildSchema, findBreakingChanges } from "graphql";
import { schema } from "../src/graphql/schema.js";
import { CreateOrganizationDocument } from "./generated/operations.js";
import { rolegraph } from "./support/command.js";
import { createDatabase, runSql } from "./support/database.js";
import { World } from "./support/world.js";

const RELEASES = "test/fixtures/releases";

async function exportOf(DATABASE_URL: string) {
  return JSON.parse((await rolegraph(["export"], { DATABASE_URL })).stdout);
}

describe.each(readdirSync(RELEASES))("what release %s left behind", (version) => {
  const read = (name: string) => readFileSync(`${RELEASES}/${version}/${name}`, "utf8");
  const { key, migrations, query, answer } = JSON.parse(read("expected.json"));
  const document = JSON.parse(read("directory.json"));

  test("its database opens whole, and takes new writes", async () => {
    const DATABASE_URL = await createDatabase();
    await runSql(DATABASE_URL, read("database.sql"));
    const operator = (await World.start(undefined, { DATABASE_URL })).withSecret(key);
    expect(await operator.run(query)).toEqual(answer);
    expect(await exportOf(DATABASE_URL)).toMatchObject(document);
    const { createOrganization } = await operator.run(CreateOrganizationDocument, { input: { name: "Later" } });
    expect(createOrganization.entryPoint).toBe("later");
  });

  test("its directory document imports whole", async () => {
    expect(await exportOf((await World.start(document)).databaseUrl)).toMatchObject(document);
  });

  test("its migrations are unedited", () => {
    const digestOf = (name: string) =>
      createHash("sha256")
        .update(readFileSync(`migrations/${name}`))
        .digest("hex");
    expect(Object.fromEntries(Object.keys(migrations).map((name) => [name, digestOf(name)]))).toEqual(migrations);
  });

  test("the schema breaks nothing of its schema", () => {
    expect(findBreakingChanges(buildSchema(read("schema.graphql")), schema)).toEqual([]);
  });
});
