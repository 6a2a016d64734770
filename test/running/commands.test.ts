import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { CheckDocument, MeDocument, UpdateUserDocument } from "../generated/operations.js";
import { rolegraph, temporaryFolder } from "../support/command.js";
import { createDatabase } from "../support/database.js";
import { World } from "../support/world.js";

const DOCUMENT = {
  organizations: [{ id: "acme", name: "Acme" }],
  users: [
    { id: "u1", userName: "pat", organizationId: "acme", primaryRoleId: "admin" },
    { id: "u2", userName: "pat", origin: "ldap" },
  ],
};

test("a dry run changes nothing, and an import shows on the running server at once", async () => {
  const world = await World.start();
  const environment = { DATABASE_URL: world.databaseUrl };
  const file = join(temporaryFolder(), "directory.json");
  writeFileSync(file, JSON.stringify(DOCUMENT));

  const before = await world.fingerprint();
  expect((await rolegraph(["import", file, "--dry-run"], environment)).stdout).toMatch(
    /^Dry run.*3 created, 0 updated/,
  );
  expect(await world.fingerprint()).toEqual(before);

  expect(await rolegraph(["import", file], environment)).toEqual({
    status: 0,
    stdout: "Imported: 3 created, 0 updated, 0 unchanged.\n",
    stderr: "",
  });
  const input = { userId: "u1", permission: "users:manage", organizationId: "acme" };
  expect((await world.operator.run(CheckDocument, { input })).check.allowed).toBe(true);
});

test("an export can be piped into an import", async () => {
  const source = { DATABASE_URL: (await World.start(DOCUMENT)).databaseUrl };
  const copy = { DATABASE_URL: await createDatabase() };
  const { stdout } = await rolegraph(["export"], source);
  expect((await rolegraph(["import", "-"], copy, stdout)).stdout).toBe(
    "Imported: 3 created, 0 updated, 1 unchanged.\n",
  );
  expect((await rolegraph(["export"], copy)).stdout).toBe(stdout);
});

test("a bad document lists every bad row, and a missing file says so", async () => {
  const environment = { DATABASE_URL: await createDatabase() };
  const spaces = Array.from({ length: 30 }, (_, index) => ({
    id: `s${index}`,
    name: `s${index}`,
    organizationId: "gone",
  }));
  const { status, stderr } = await rolegraph(["import", "-"], environment, JSON.stringify({ spaces }));
  expect(status).toBe(1);
  expect(stderr.match(/^ {2}spaces\[\d+\]: organizationId "gone"/gm)).toHaveLength(30);

  expect((await rolegraph(["import", "gone.json"], environment)).stderr).toBe(
    "rolegraph: Cannot read gone.json: no such file or directory.\n",
  );
});

test("key prints a key alone, for the one user that is meant", async () => {
  const world = await World.start(DOCUMENT);
  const environment = { DATABASE_URL: world.databaseUrl };
  const { stdout } = await rolegraph(["key", "PAT", "--origin", "ldap", "--read-only"], environment);
  expect(stdout).toMatch(/^rg_\S+\n$/);
  const pat = world.withSecret(stdout.trim());
  expect((await pat.run(MeDocument)).me.id).toBe("u2");
  expect(await pat.refusal(UpdateUserDocument, { id: "u2", input: {} })).toMatchObject({
    reason: "READ_ONLY_CREDENTIAL",
  });

  expect(await rolegraph(["key", "pat"], environment)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('"ldap", "local"'),
  });
  expect(await rolegraph(["key", "nobody"], environment)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('"nobody"'),
  });
});

test("migrate says what it applied, once", async () => {
  const environment = { DATABASE_URL: await createDatabase() };
  expect((await rolegraph(["migrate"], environment)).stdout).toMatch(/^Applied 0001-directory.sql/);
  expect((await rolegraph(["migrate"], environment)).stdout).toBe("The database is up to date.\n");
});
