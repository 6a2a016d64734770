import { ask, median, timed, type Endpoint } from "./load.js";
import { heading, row, target } from "./report.js";

/** Both hold the role `user` on organizations below `wide`: one on 5,000 of them, and the other on the first three. */
export const HOLDERS = ["busy", "calm"];
const ROUNDS = 41;

const check = (userId: string) =>
  `{ check(input: { userId: "${userId}", permission: "users:read", organizationId: "wide-10" }) { allowed } }`;
const ofUser = (field: string) => (userId: string) => `{ user(id: "${userId}") { ${field} } }`;
const ofPlace = (field: string) => () => `{ organization(id: "wide-10") { ${field} } }`;

const ABOUT_A_USER = {
  "`check`": check,
  "`User.organizations`": ofUser("organizations { nodes { id name } }"),
  "`User.organizations(permission)`": ofUser('organizations(permission: "users:read") { nodes { id name } }'),
  "`User.spaces`": ofUser("spaces { nodes { id name } }"),
  "`User.additionalRoles`": ofUser("additionalRoles { nodes { id scopeQualifier } }"),
};

const BY_A_USER = {
  ...ABOUT_A_USER,
  "`organizations`": () => "{ organizations { nodes { id name } } }",
  "`users`": () => "{ users { nodes { id userName } } }",
  "`Organization.members`": ofPlace("members { nodes { user { id userName } roles { id } } }"),
  "`Organization.access`": ofPlace("access { nodes { user { id userName } } }"),
};

async function compare(work: string, as: string, endpointOf: (userId: string) => Endpoint, query: typeof check) {
  const times = HOLDERS.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, userId] of HOLDERS.entries())
      times[index].push(await timed(() => ask(endpointOf(userId), query(userId))));
  }
  const [many, few] = times.map(median);
  row(work, as, many.toFixed(1), few.toFixed(1), (many / few).toFixed(1), target("at most 5", many <= 5 * few));
}

/** Times a check and each first page for both holders, in turns: as others ask about them, and as they call themselves. */
export async function manyGrants(others: Record<string, Endpoint>, holders: Record<string, Endpoint>) {
  heading("A check or a first page", "As", "5,000 grants, ms", "3 grants, ms", "Ratio", "Target");
  for (const [name, endpoint] of Object.entries(others)) {
    for (const [work, query] of Object.entries(ABOUT_A_USER)) await compare(work, name, () => endpoint, query);
  }
  for (const [work, query] of Object.entries(BY_A_USER)) await compare(work, "that user", (id) => holders[id], query);
}
