// Records what this version stores and serves, for test/releases.test.ts to hold every later version to.
// Usage: DATABASE_URL=<an empty database> node scripts/release/snapshot.js
// Use the oldest supported PostgreSQL, with its pg_dump on the PATH.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { readSettings } from "../../dist/server/settings.js";
import { startServer } from "../../dist/server/start.js";
import { playHistory } from "./history.js";
import { startIssuer } from "./issuer.js";

const KEY = "the-operator-key-of-every-release-snapshot";
/** What a directory document leaves out. */
const QUERY = `{
  settings { setRolesByUsername }
  apiKeys { id name readOnly creationDate expiresAt }
  users { nodes { id creationDate primaryRole { id } additionalRoles { nodes { id creationDate grantedBy { id } } } } }
  organizations { nodes { id creationDate ancestors { id } access { nodes { user { id } roles { id } } } } }
  auditEvents(first: 1000) { nodes { id cursor time action actorId subjectId before after } }
}`;

/** Every kind of list: the fields that lead to it, its own arguments, and what tells its nodes apart. */
const LISTS = [
  ["", "organizations(", "id"],
  ["", "users(", "id"],
  ["", "roles(", "id"],
  ["", "auditEvents(", "id"],
  ["", "auditEvents(newestFirst: true,", "id"],
  ['organization(id: "nimbus")', "children(", "id"],
  ['organization(id: "nimbus")', "descendants(", "id"],
  ['organization(id: "harbor")', "spaces(", "id"],
  ['organization(id: "harbor")', "members(", "user { id }"],
  ['organization(id: "harbor")', 'access(permission: "users:read",', "user { id }"],
  ['space(id: "acme-staging")', "access(", "user { id }"],
  ['user(id: "yuki")', "additionalRoles(", "id"],
  ['user(id: "rosa")', "organizations(", "id"],
  ['user(id: "rosa")', "spaces(", "id"],
  ['previewChange(change: { setTags: { id: "harbor", tags: [] } })', "differences(", "user { id } space { id } lost"],
];

const SEARCH = {
  subject: { type: "user" },
  action: { name: "users:read" },
  resource: { type: "organization", id: "acme" },
};

const folder = `test/fixtures/releases/${JSON.parse(readFileSync("package.json", "utf8")).version}`;
const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8" });

const issuer = await startIssuer();
const server = await startServer(
  readSettings({
    DATABASE_URL: process.env.DATABASE_URL,
    PORT: "0",
    ROLEGRAPH_OPERATOR_KEY: KEY,
    ...issuer.environment,
  }),
);

async function post(secret, path, body) {
  const headers = { "content-type": "application/json", authorization: `Bearer ${secret}` };
  return (await fetch(server.url + path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

const as = (secret) => async (query, variables) => {
  const { data, errors } = await post(secret, "/graphql", { query, variables });
  if (errors) throw new Error(`${query}: ${errors[0].message}`);
  return data;
};
const ask = as(KEY);

/** The cursor after a list's first node, and the page that follows it. */
async function savedCursor([parent, list, fields]) {
  const page = `list: ${list} first: $first, after: $after) { nodes { ${fields} } pageInfo { endCursor } }`;
  const query = `query ($first: Int, $after: String) { ${parent ? `parent: ${parent} { ${page} }` : page} }`;
  const listIn = (data) => (data.parent ?? data).list;
  const variables = { first: 3, after: listIn(await ask(query, { first: 1 })).pageInfo.endCursor };
  const { nodes } = listIn(await ask(query, variables));
  if (nodes.length === 0) throw new Error(`Nothing follows the first node of ${query}`);
  return { query, variables, nodes };
}

async function savedSearch() {
  const path = "/access/v1/search/subject";
  const body = {
    ...SEARCH,
    page: { token: (await post(KEY, path, { ...SEARCH, page: { limit: 2 } })).page.next_token },
  };
  return { path, body, results: (await post(KEY, path, body)).results };
}

/** A tenant's subscriber who stopped halfway, and the events that they have yet to get. */
async function savedFeed(key) {
  const { nodes } = (await as(key)("{ auditEvents(first: 1000) { nodes { id cursor action before after } } }"))
    .auditEvents;
  const half = Math.floor(nodes.length / 2);
  return { key, after: nodes[half].cursor, events: nodes.slice(half + 1) };
}

await ask("mutation ($document: JSON!) { importDirectory(document: $document) { created } }", {
  document: JSON.parse(readFileSync(new URL("directory.json", import.meta.url), "utf8")),
});
const people = await playHistory(as, KEY, issuer);
const expected = {
  key: KEY,
  migrations: Object.fromEntries(
    readdirSync("migrations").map((name) => [
      name,
      createHash("sha256")
        .update(readFileSync(`migrations/${name}`))
        .digest("hex"),
    ]),
  ),
  query: QUERY,
  answer: await ask(QUERY),
  people,
  cursors: await Promise.all(LISTS.map(savedCursor)),
  search: await savedSearch(),
  feed: await savedFeed(people.keys.hana),
};
await server.stop();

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
writeFileSync(`${folder}/expected.json`, `${JSON.stringify(expected)}\n`);
copyFileSync("schema.graphql", `${folder}/schema.graphql`);
