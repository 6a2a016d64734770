import { expect, test } from "@jest/globals";
import { AccessReportDocument } from "../generated/operations.js";
import { rolegraph } from "../support/command.js";
import { World } from "../support/world.js";
import { csv, DIRECTORY } from "./fixtures.js";

test("access-report prints the API's report, beyond the API's limit too, or nothing", async () => {
  const world = await World.start(DIRECTORY);
  const environment = { DATABASE_URL: world.databaseUrl, ROLEGRAPH_MAX_NODES: "1" };
  const { accessReport } = await world.operator.run(AccessReportDocument, { organizationId: "acme" });
  expect(await rolegraph(["access-report", "ACME"], environment)).toEqual({
    status: 0,
    stdout: accessReport,
    stderr: "",
  });
  expect(await rolegraph(["access-report", "Sales"], environment)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('"Sales" is ambiguous'),
  });
});

test("grant prints its preview first, and changes something only for a sound file without --dry-run", async () => {
  const world = await World.start(DIRECTORY);
  const run = (file: string, ...flags: string[]) =>
    rolegraph(["grant", "-", ...flags], { DATABASE_URL: world.databaseUrl }, file);
  const row = "kim,user,ORG_BASE,acme,";
  const table =
    "line  outcome  user  origin  role  scope     target  expiry\n" +
    "2     created  kim   local   user  ORG_BASE  Acme    never\n";
  const before = await world.fingerprint();

  const refused = await run(csv(row, ...Array(7).fill("nobody,user,GLOBAL,,")));
  expect([refused.status, refused.stdout]).toEqual([1, table]);
  expect(refused.stderr.match(/(?<=line )\d(?=: No user "nobody")/g)).toEqual([..."3456789"]);
  expect(await run(csv(row), "--dry-run")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${table}Dry run`),
  });
  expect(await world.fingerprint()).toEqual(before);

  expect(await run(csv(row))).toMatchObject({
    status: 0,
    stdout: `${table}Granted: 1 created, 0 updated, 0 unchanged.\n`,
  });
  expect(await world.sql("SELECT role_id FROM grants WHERE user_id = 'u-kim'")).toEqual([{ role_id: "user" }]);
});
