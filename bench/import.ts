import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { installations } from "../src/store/embedded/programs.js";
import { runNode } from "./processes.js";
import { heading, row, target } from "./report.js";
import type { Stage } from "./stage.js";
import type { Workload } from "./workload.js";

const MOST = 2.5;
const run = promisify(execFile);

/** The folder of a pg_dump and a pg_restore of this version. The packaged build has neither. */
function toolsOf(wanted: number) {
  const hasTools = (folder: string) => ["pg_dump", "pg_restore"].every((name) => existsSync(join(folder, name)));
  return [...installations()].find(({ major, folder }) => major === wanted && hasTools(folder))?.folder;
}

/** Runs `work` on a new, empty database of the stage's server, with no earlier writes left to flush. */
async function inEmptyDatabase<Result>(site: Stage, name: string, work: (url: string) => Promise<Result>) {
  const drop = () => site.sql.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
  await drop();
  await site.sql.query(`CREATE DATABASE ${name}`);
  await site.sql.query("CHECKPOINT");
  return work(new URL(name, site.databaseUrl).href).finally(drop);
}

/** Holds every stored organization, user and grant against the workload, and expects one event for each. */
async function checkData(url: string, workload: Workload) {
  const { organizations, users, grants } = workload.document();
  const parents = new Map(organizations.map(({ id, parentId }) => [id, parentId]));
  const ancestorsOf = (id?: string | null): string[] => (id ? [...ancestorsOf(parents.get(id)), id] : []);
  const lines = (rows: unknown[][]) => rows.map((cells) => JSON.stringify(cells)).sort();
  const client = new pg.Client(url);
  async function expectRows(text: string, expected: unknown[][]) {
    const stored = lines((await client.query({ text, rowMode: "array" })).rows);
    assert.equal(stored.length, expected.length, `${text} gives ${stored.length} rows, not ${expected.length}`);
    for (const [index, line] of lines(expected).entries()) assert.equal(stored[index], line);
  }

  await client.connect();
  try {
    await expectRows(
      "SELECT id, name, entry_point, parent_id, ancestor_ids, tags FROM organizations",
      organizations.map((o) => [o.id, o.name, o.entryPoint, o.parentId, ancestorsOf(o.parentId), o.tags]),
    );
    await expectRows(
      "SELECT id, user_name, email, organization_id FROM users WHERE id <> 'operator'",
      users.map((user) => [user.id, user.userName, user.email, user.organizationId]),
    );
    await expectRows(
      `SELECT g.user_id, g.role_id, g.qualifier, g.organization_id, g.tags
      FROM grants g JOIN users u ON u.id = g.user_id AND u.sort_key = g.user_key WHERE NOT g.is_primary`,
      grants.map((grant) => [grant.userId, grant.roleId, grant.scopeQualifier, grant.organizationId, grant.tags ?? []]),
    );
    await expectRows(
      `SELECT action, subject_id FROM audit_events EXCEPT ALL (
        SELECT 'organization.created', id FROM organizations UNION ALL
        SELECT 'user.created', id FROM users UNION ALL
        SELECT 'grant.created', id FROM grants)`,
      [],
    );
    await expectRows("SELECT count(*)::int FROM audit_events WHERE user_id IS DISTINCT FROM 'operator'", [
      [organizations.length + users.length + grants.length + users.filter((user) => user.primaryRoleId).length],
    ]);
  } finally {
    await client.end();
  }
}

/** Imports the workload into an empty database, and restores a dump of the result into another, in turns. */
export async function importAgainstRestore(site: Stage, workload: Workload, rounds: number) {
  const major = Math.floor((await site.sql.query("SHOW server_version_num")).rows[0].server_version_num / 10_000);
  const tools = toolsOf(major);
  heading("Import", "`pg_restore`", "Ratio", "Target");
  if (!tools) {
    const advice = `not measured: put the programs of PostgreSQL ${major}, with pg_dump and pg_restore, on PATH`;
    return row("", advice, "", target(`at most ${MOST}`, false));
  }

  const dump = join(site.folder, "workload.dump");
  const results = [];
  for (let round = 0; round < rounds; round++) {
    const { seconds, peak } = await inEmptyDatabase(site, "imported", async (url) => {
      const command = ["bin/rolegraph.js", "import", join(site.folder, "workload.json")];
      const imported = await runNode(command, { DATABASE_URL: url });
      await checkData(url, workload);
      await run(join(tools, "pg_dump"), ["--format=custom", "--file", dump, url]);
      return imported;
    });
    const restoring = await inEmptyDatabase(site, "restored", async (url) => {
      const started = performance.now();
      await run(join(tools, "pg_restore"), ["--dbname", url, dump]);
      return (performance.now() - started) / 1000;
    });
    rmSync(dump);
    results.push({ seconds, peak, restoring, ratio: seconds / restoring });
  }
  const { seconds, peak, restoring, ratio } = results.sort((a, b) => a.ratio - b.ratio)[Math.floor(rounds / 2)];
  const verdict = target(`at most ${MOST}`, ratio <= MOST);
  row(`${seconds.toFixed(1)} s, ${peak} MB`, `${restoring.toFixed(1)} s`, ratio.toFixed(2), verdict);
}
