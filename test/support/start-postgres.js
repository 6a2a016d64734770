import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { useEmbeddedDatabase } from "../../dist/store/embedded/embedded-database.js";

/** Starts a PostgreSQL for this run alone, unless TEST_DATABASE_URL names a server on which tests may create databases. */
export default async function startPostgres() {
  process.env.TEST_DATABASE_PREFIX = `test_${process.pid}_${Date.now()}_`;
  if (process.env.TEST_DATABASE_URL) return;
  const folder = await mkdtemp(join(tmpdir(), "rolegraph-test-"));
  const database = await useEmbeddedDatabase(folder, console.error);
  globalThis.testPostgres = { folder, database };
  process.env.TEST_DATABASE_URL = database.url;

  // Its data is thrown away. The tests of durability start servers of their own.
  const client = new pg.Client(database.url);
  await client.connect();
  for (const setting of ["fsync", "full_page_writes", "autovacuum"])
    await client.query(`ALTER SYSTEM SET ${setting} = off`);
  await client.query("SELECT pg_reload_conf()");
  await client.end();
}
