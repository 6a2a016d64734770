import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../src/store/embedded/processes.js";
import { example, runTool, startTool, toolFolder } from "./tools.js";

/** PgBouncer as the manual sets it up, but for the size of its pool. */
export async function startPgBouncer(databaseUrl: string, poolSize: number) {
  const url = new URL(databaseUrl);
  const folder = toolFolder();
  const port = await freePort(0);
  const [users, settings] = [join(folder, "users.txt"), join(folder, "pgbouncer.ini")];
  writeFileSync(users, `"${url.username}" "${url.password}"\n`);
  // Later versions track prepared statements unless told not to, and earlier ones refuse the setting.
  const minor = Number(/PgBouncer 1\.(\d+)/.exec((await runTool("pgbouncer", "--version")).stdout)?.[1]);
  writeFileSync(
    settings,
    example("[pgbouncer]")
      .replace(/host=\S+ port=\d+/, `host=${url.hostname} port=${url.port || 5432} dbname=${url.pathname.slice(1)}`)
      .replace(/(?<=default_pool_size = )\d+/, String(poolSize)) +
      (minor < 21 ? "" : "max_prepared_statements = 0\n") +
      `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = ${users}\n`,
  );
  await startTool("pgbouncer", [settings], /process up/);
  return Object.assign(url, { host: `127.0.0.1:${port}`, pathname: "/rolegraph" }).href;
}
