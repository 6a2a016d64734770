// npm run bench:shapes: the workload, plus a tenant of the most awkward shapes. Times one request at a time.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ask, median, type Endpoint } from "./load.js";
import { HOLDERS, manyGrants } from "./many-grants.js";
import { heading, row, whole } from "./report.js";
import { describeMachine, stage } from "./stage.js";
import { Workload } from "./workload.js";

function range<Row>(length: number, make: (index: number) => Row) {
  return Array.from({ length }, (_, index) => make(index));
}

const organization = (id: string, parentId: string) => ({ id, name: id, entryPoint: id, parentId });
const base = (userId: string, organizationId: string) => ({
  userId,
  roleId: "user",
  scopeQualifier: "ORG_BASE",
  organizationId,
});

// All of it lies in the reseller's tree.
const SHAPES = {
  organizations: [
    ...range(63, (level) => organization(`deep-${level + 2}`, level === 0 ? "o0" : `deep-${level + 1}`)),
    ...["wide", "crowded", "elsewhere"].map((id) => organization(id, "o0")),
    ...range(25_000, (index) => organization(`wide-${index}`, "wide")),
  ],
  users: [
    ...HOLDERS.map((id) => ({ id, userName: id })),
    ...range(50_000, (index) => ({ id: `member-${index}`, userName: `member-${index}` })),
  ],
  grants: [
    ...range(50_000, (index) => base(`member-${index}`, "crowded")),
    ...range(5000, (index) => base("busy", `wide-${index * 5}`)),
    ...range(3, (index) => base("calm", `wide-${index * 5}`)),
    { userId: "member-0", roleId: "admin", scopeQualifier: "ORG_TREE", organizationId: "wide" },
  ],
};

const checkOf = (userId: string, organizationId: string) =>
  `{ check(input: { userId: "${userId}", permission: "users:read", organizationId: "${organizationId}" }) { allowed } }`;

/** Each list's query, around its arguments and selection. */
const LISTS: Record<string, (rest: string) => string> = {
  "`children` of 25,000": (rest) => `{ organization(id: "wide") { list: children(${rest} } }`,
  "`descendants`, 25,000": (rest) => `{ organization(id: "wide") { list: descendants(${rest} } }`,
  "`members` of 50,000": (rest) => `{ organization(id: "crowded") { list: members(${rest} } }`,
  "`access` of 50,000": (rest) => `{ organization(id: "crowded") { list: access(permission: "users:read", ${rest} } }`,
  "`additionalRoles` of 5,000": (rest) => `{ user(id: "busy") { list: additionalRoles(${rest} } }`,
  "`organizations` of that user": (rest) => `{ user(id: "busy") { list: organizations(${rest} } }`,
  "all `organizations`": (rest) => `{ list: organizations(${rest} }`,
  "all `users`": (rest) => `{ list: users(${rest} }`,
};

const SINGLES = {
  "`check` at depth 64": checkOf("reseller", "deep-64"),
  "`ancestors` at depth 64": '{ organization(id: "deep-64") { ancestors { name } } }',
  "`users(search)`, a few matches": '{ users(search: "ber-4999") { nodes { id } } }',
  "`organizations(search)`, a few matches": '{ organizations(search: "de-2499") { nodes { id } } }',
  "`members(search)` among 50,000":
    '{ organization(id: "crowded") { members(search: "ber-4999") { nodes { user { id } } } } }',
};

async function time(endpoint: Endpoint, query: string | ((run: number) => string), runs = 5) {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    await ask(endpoint, typeof query === "string" ? query : query(run));
    times.push(performance.now() - started);
  }
  return whole(median(times));
}

/** The first page, the last and the count. */
async function timeList(endpoint: Endpoint, list: (rest: string) => string) {
  const page = (first: number, after: string | null) =>
    list(`first: ${first}, after: ${JSON.stringify(after)}) { edges { cursor } pageInfo { hasNextPage } }`);
  let cursors: string[] = [];
  for (let more = true; more;) {
    const data = await ask(endpoint, page(25_000, cursors.at(-1) ?? null));
    const { edges, pageInfo } = (data.organization ?? data.user ?? data).list;
    cursors = [...cursors.slice(-101), ...edges.map(({ cursor }: { cursor: string }) => cursor)];
    more = pageInfo.hasNextPage;
  }
  const queries = [page(100, null), page(100, cursors.at(-101) ?? null), list("first: 0) { totalCount }")];
  const times = [];
  for (const query of queries) times.push(await time(endpoint, query, 3));
  return times.join(" / ");
}

process.env.BENCH_DIR &&= join(process.env.BENCH_DIR, "shapes");
const site = await stage(new Workload(1));
if (site.imported) {
  writeFileSync(join(site.folder, "shapes.json"), JSON.stringify(SHAPES));
  await site.rolegraph("import", join(site.folder, "shapes.json"));
  await site.sql.query("VACUUM");
}
// Large pages only serve to find the last one sooner.
const server = await site.serve({ ROLEGRAPH_MAX_PAGE_SIZE: "25000" });
const [operator, reseller] = [server.as("operator"), server.as("reseller")];
const move = (run: number) =>
  `mutation { moveOrganization(id: "wide", parentId: "${run % 2 ? "o0" : "elsewhere"}") { id } }`;
try {
  console.log(await describeMachine(site));
  heading("First page / last page / `totalCount`, in ms", "Operator", "Reseller");
  for (const [name, list] of Object.entries(LISTS))
    row(name, await timeList(operator, list), await timeList(reseller, list));
  const holders: Record<string, Endpoint> = {};
  for (const id of HOLDERS) holders[id] = { ...operator, key: (await site.rolegraph("key", id)).output.trim() };
  await manyGrants({ operator, reseller }, holders);
  heading("One request, in ms", "Operator", "Reseller");
  for (const [name, query] of Object.entries(SINGLES))
    row(name, await time(operator, query), await time(reseller, query));
  row("moving the tree of 25,000", await time(operator, move, 2), await time(reseller, move, 2));
} finally {
  await server.stop();
  await site.close();
}
