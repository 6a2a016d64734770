// Records what this version stores and serves, for test/releases.test.ts to hold every later version to.
// Usage: DATABASE_URL=<an empty database> node scripts/snapshot-release.js <directory document>
// Use the oldest supported PostgreSQL, with its pg_dump on the PATH.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { readSettings } from "../dist/server/settings.js";
import { startServer } from "../dist/server/start.js";

const KEY = "the-operator-key-of-every-release-snapshot";
/** What a directory document leaves out. */
const QUERY = `{
  settings { setRolesByUsername }
  apiKeys { id name readOnly creationDate expiresAt }
  users { nodes { id creationDate primaryRole { id } additionalRoles { nodes { id creationDate grantedBy { id } } } } }
  organizations { nodes { id creationDate ancestors { id } access { nodes { user { id } roles { id } } } } }
  auditEvents(first: 1000) { nodes { id cursor time action actorId subjectId before after } }
}`;

const folder = `test/fixtures/releases/${JSON.parse(readFileSync("package.json", "utf8")).version}`;
const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8" });

const server = await startServer(
  readSettings({ DATABASE_URL: process.env.DATABASE_URL, PORT: "0", ROLEGRAPH_OPERATOR_KEY: KEY }),
);
async function ask(query, variables) {
  const headers = { "content-type": "application/json", authorization: `Bearer ${KEY}` };
  const reply = await fetch(`${server.url}/graphql`, {
    method: "POST",
    headers,
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await reply.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}
await ask(
  `mutation ($document: JSON!) {
    importDirectory(document: $document) { created }
    updateSettings(input: { setRolesByUsername: false }) { setRolesByUsername }
    createApiKey(input: { name: "reports", readOnly: true, expiresAt: "2999-01-01T00:00:00Z" }) { secret }
  }`,
  { document: JSON.parse(readFileSync(process.argv[2], "utf8")) },
);
const answer = await ask(QUERY);
await server.stop();

const migrations = Object.fromEntries(
  readdirSync("migrations").map((name) => [
    name,
    createHash("sha256")
      .update(readFileSync(`migrations/${name}`))
      .digest("hex"),
  ]),
);
const dump = output("pg_dump", "--rows-per-insert=100", "--no-owner", "--no-privileges", process.env.DATABASE_URL);
mkdirSync(folder, { recursive: true });
// Without comments and psql's own commands, any client can restore it.
writeFileSync(
  `${folder}/database.sql`,
  dump
    .replace(/^(--|\\).*\n/gm, "")
    .replace(/\n{3,}/g, "\n\n")
    .trimStart(),
);
writeFileSync(`${folder}/directory.json`, output(process.execPath, "bin/rolegraph.js", "export"));
writeFileSync(`${folder}/expected.json`, `${JSON.stringify({ key: KEY, migrations, query: QUERY, answer })}\n`);
copyFileSync("schema.graphql", `${folder}/schema.graphql`);
