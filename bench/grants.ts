import assert from "node:assert/strict";
import { ask, bodyOf, drive, type Endpoint, type Rate } from "./load.js";
import { startNode } from "./processes.js";
import { latency, row, target, whole } from "./report.js";
import type { Stage } from "./stage.js";
import { ROOTS, type Question } from "./workload.js";

const CLIENTS = 32;
const GRANT = "mutation ($input: GrantRolesInput!) { grantRoles(input: $input) { granted { id } } }";
const CREATE_USER = "mutation ($input: CreateUserInput!) { createUser(input: $input) { id } }";
const CREATE_KEY = "mutation ($input: CreateApiKeyInput!) { createApiKey(input: $input) { secret } }";

interface Setting {
  site: Stage;
  operator: Endpoint;
  questions: Question[];
  seconds: number;
  emptyQuery(): Promise<Rate>;
  checks(): Promise<Rate>;
  inTurns(contenders: (() => Promise<Rate>)[]): Promise<Rate[]>;
}

/** The keys of one new reseller for each client, spread over the trees. */
async function administratorsOf(operator: Endpoint) {
  const keys: string[] = [];
  for (let nth = 0; nth < CLIENTS; nth++) {
    const input = { userName: `granter-${nth}`, organizationId: `o${nth % ROOTS}`, primaryRoleId: "reseller" };
    const userId = (await ask(operator, CREATE_USER, { input })).createUser.id;
    keys.push((await ask(operator, CREATE_KEY, { input: { name: "bench", userId } })).createApiKey.secret);
  }
  return keys;
}

/** Each request grants `guest`, which no question asks about, or gives such a grant a new expiry. */
export async function grants({ site, operator, questions, seconds, emptyQuery, checks, inTurns }: Setting) {
  const cleanUp = "DELETE FROM grants WHERE role_id = 'guest'; DELETE FROM users WHERE user_name LIKE 'granter-%'";
  await site.sql.query(cleanUp);
  const keys = await administratorsOf(operator);
  const [{ first }] = (await site.sql.query("SELECT max(id) AS first FROM audit_events")).rows;
  // Every other question is about an organization where its user has a grant, so that tree's resellers see them.
  const inTrees = Array.from({ length: ROOTS }, (_, root) =>
    questions.filter(({ organizationId }, nth) => nth % 2 === 0 && Number(organizationId.slice(1)) % ROOTS === root),
  );
  const used = inTrees.map(() => 0);
  const granted = new Set<string>();
  let count = 0;

  const granting = (endpoint: Endpoint, byTenants: boolean) => () =>
    drive(endpoint, {
      clients: CLIENTS,
      seconds,
      headers: byTenants ? (nth) => ({ authorization: `Bearer ${keys[nth % CLIENTS]}` }) : undefined,
      body(nth) {
        const root = (nth % CLIENTS) % ROOTS;
        const turn = used[root]++;
        const inTree = inTrees[root];
        const { userId } = inTree[turn % inTree.length];
        const { organizationId } = inTree[(turn + Math.floor(turn / inTree.length)) % inTree.length];
        granted.add(`${userId} ${organizationId}`);
        const expiresAt = new Date(Date.now() + 3_600_000 + count++);
        const roles = [{ roleId: "guest", scope: { qualifier: "ORG_BASE", organizationId }, expiresAt }];
        return bodyOf(GRANT, { input: { user: { id: userId }, roles } });
      },
      verify: (reply) => assert.match(reply, /"granted":\[{"id"/),
    });

  const relay = await startNode(["--import", "tsx", "bench/peers/far-database.ts", site.databaseUrl]);
  const far = await site.serve({ DATABASE_URL: relay.output.trim() });
  try {
    const [empty, ...rates] = await inTurns([
      emptyQuery,
      ...[false, true].flatMap((byTenants) => [granting(operator, byTenants), granting(far.as("operator"), byTenants)]),
    ]);
    for (const [nth, name] of ["operator", "32 resellers"].entries()) {
      const [local, away] = rates.slice(2 * nth);
      const report = (work: string, rate: Rate, peerName: string, peer: Rate, least: number) => {
        const ratio = rate.perSecond / peer.perSecond;
        const against = [`${peerName} ${whole(peer.perSecond)}`, ratio.toFixed(2)];
        row(work, name, whole(rate.perSecond), latency(rate), ...against, target(`at least ${least}`, ratio >= least));
      };
      report("`grantRoles`, 32 clients across tenants", local, "empty query", empty, 0.12);
      report("the same, with the database 1 ms away", away, "local", local, 0.6);
    }
    const [checked, written] = await Promise.all([checks(), granting(operator, true)()]);
    const beside = `grants ${whole(written.perSecond)}`;
    row(
      "`check`, 32 clients, while those grant",
      "operator",
      whole(checked.perSecond),
      latency(checked),
      beside,
      "",
      "",
    );

    const stored = await site.sql.query(
      "SELECT user_id || ' ' || organization_id AS pair FROM grants WHERE role_id = 'guest'",
    );
    assert.deepEqual(new Set(stored.rows.map(({ pair }) => pair)), granted);
    const events = await site.sql.query("SELECT count(*)::int FROM audit_events WHERE id > $1", [first]);
    assert.equal(events.rows[0].count, count);
  } finally {
    await Promise.all([far.stop(), relay.stop()]);
    await site.sql.query(cleanUp);
  }
}
