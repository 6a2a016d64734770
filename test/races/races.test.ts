import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import {
  AuditEventsDocument,
  CreateSpaceDocument,
  GrantRolesDocument,
  MeDocument,
  MoveOrganizationDocument,
  PreviewChangeDocument,
  RemoveRoleDocument,
  SetPrimaryRoleDocument,
  UpdateUserDocument,
  type ScopeInput,
} from "../generated/operations.js";
import { pg } from "../support/built.js";
import type { Api, Reply } from "../support/api.js";
import { onCleanup } from "../support/cleanup.js";
import { World } from "../support/world.js";

const ROUNDS = Array.from({ length: 8 }, (_, round) => round);
const AT_ACME: ScopeInput = { qualifier: "ORG_BASE", organizationId: "acme" };
const ACME = {
  organizations: [{ id: "acme", name: "Acme" }],
  spaces: [{ id: "prod", name: "prod", organizationId: "acme" }],
};

type Call = () => Promise<Reply<unknown>>;

const outcomeOf = ({ errors }: Reply<unknown>) =>
  errors?.[0].extensions.reason ?? errors?.[0].extensions.code ?? "done";

function grant(api: Api, id: string, roleId: string, scope = AT_ACME) {
  return api.attempt(GrantRolesDocument, { input: { user: { id }, roles: [{ roleId, scope }] } });
}

async function twoInstances(document: object) {
  const one = await World.start(document);
  const two = await one.secondInstance();
  const gate = new pg.Client(one.databaseUrl);
  await gate.connect();
  onCleanup(() => gate.end());

  async function untilWaiting(count: number) {
    const waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
    while ((await one.sql(waiting)).length < count) await sleep(2);
  }

  /**
   * Lets no change be stored until both calls have signed in and are under way, so that they truly overlap. The gate
   * stops no read: calls that did not exclude each other would both pass their checks. They take turns to go first.
   */
  async function race(round: number, ...calls: [Call, Call]) {
    await gate.query("BEGIN; LOCK TABLE organizations, users, grants, api_keys IN SHARE MODE");
    const replies: ReturnType<Call>[] = [];
    for (const [started, index] of [round % 2, 1 - (round % 2)].entries()) {
      replies[index] = calls[index]();
      await untilWaiting(started + 1);
    }
    await gate.query("COMMIT");
    return (await Promise.all(replies)).map(outcomeOf);
  }
  return { one, two, race };
}

/** The outcomes of two calls of which the later one is refused. */
const firstWins = (round: number, refusals: [string, string]) =>
  round % 2 === 0 ? ["done", refusals[1]] : [refusals[0], "done"];

test("of two opposite moves, one is refused as a cycle", async () => {
  const organizations = ROUNDS.flatMap((n) => [`a${n}`, `b${n}`]).map((id) => ({ id, name: id }));
  const { one, two, race } = await twoInstances({ organizations });
  for (const round of ROUNDS) {
    const [a, b] = [`a${round}`, `b${round}`];
    const outcomes = await race(
      round,
      () => one.operator.attempt(MoveOrganizationDocument, { id: a, parentId: b }),
      () => two.operator.attempt(MoveOrganizationDocument, { id: b, parentId: a }),
    );
    expect(outcomes).toEqual(firstWins(round, ["CYCLE", "CYCLE"]));
    const stored = await one.sql("SELECT ancestor_ids AS path FROM organizations WHERE id IN ($1, $2) ORDER BY id", [
      a,
      b,
    ]);
    expect(stored.map(({ path }) => path)).toEqual(round % 2 === 0 ? [[b], []] : [[], [a]]);
  }
});

test.each([
  ["demote each other", "other", "guest", "NOT_FOUND"],
  ["deactivate each other", "other", "inactive", "UNAUTHENTICATED"],
  ["both step down", "self", "guest", "LAST_OPERATOR"],
])("when the last two operators %s, one remains", async (_name, whom, fate, refusal) => {
  const ids = ["x", "y"];
  const organizations = ids.map((id) => ({ id, name: id }));
  const users = ids.map((id) => ({ id, userName: id, organizationId: id, primaryRoleId: "operator" }));
  const { one, two, race } = await twoInstances({ organizations, users });
  const apis = [await one.as("x"), await two.as("y")];
  await apis[0].run(UpdateUserDocument, { id: "operator", input: { active: false } });
  const set = (api: Api, id: string, isOperator: boolean) =>
    fate === "inactive"
      ? api.attempt(UpdateUserDocument, { id, input: { active: isOperator } })
      : api.attempt(SetPrimaryRoleDocument, { userId: id, roleId: isOperator ? "operator" : "guest" });
  const victimOf = (index: number) => (whom === "self" ? index : 1 - index);

  for (const round of ROUNDS) {
    const outcomes = await race(
      round,
      () => set(apis[0], ids[victimOf(0)], false),
      () => set(apis[1], ids[victimOf(1)], false),
    );
    expect(outcomes).toEqual(firstWins(round, [refusal, refusal]));
    const victim = victimOf(round % 2);
    const operators = await one.sql(
      "SELECT u.id FROM users u JOIN grants g ON g.user_id = u.id WHERE active AND role_id = 'operator'",
    );
    expect(operators).toEqual([{ id: ids[1 - victim] }]);
    expect(outcomeOf(await set(apis[1 - victim], ids[victim], true))).toBe("done");
  }
});

test("a space grant and the removal of its membership never both succeed", async () => {
  const { one, two, race } = await twoInstances({ ...ACME, users: ROUNDS.map((n) => ({ id: `u${n}` })) });
  for (const round of ROUNDS) {
    const userId = `u${round}`;
    const id = (await grant(one.operator, userId, "organization_user")).data?.grantRoles.granted[0].id as string;
    const outcomes = await race(
      round,
      () => grant(one.operator, userId, "space_developer", { qualifier: "SPACE", spaceId: "prod" }),
      () => two.operator.attempt(RemoveRoleDocument, { id }),
    );
    expect(outcomes).toEqual(firstWins(round, ["NOT_A_MEMBER", "SPACE_ROLES_REMAIN"]));
    expect(await one.sql("SELECT FROM grants WHERE user_id = $1", [userId])).toHaveLength(round % 2 === 0 ? 2 : 0);
  }
});

test("a grant that commits after its granter's revocation is refused", async () => {
  const users = [{ id: "granter", organizationId: "acme" }, ...ROUNDS.map((n) => ({ id: `u${n}` }))];
  const { one, two, race } = await twoInstances({ ...ACME, users });
  const granter = await one.as("granter");
  for (const round of ROUNDS) {
    const userId = `u${round}`;
    const id = (await grant(one.operator, "granter", "admin")).data?.grantRoles.granted[0].id as string;
    const outcomes = await race(
      round,
      () => grant(granter, userId, "admin"),
      () => two.operator.attempt(RemoveRoleDocument, { id }),
    );
    expect(outcomes).toEqual(firstWins(round, ["MISSING_PERMISSION", "done"]));
    expect(await one.sql("SELECT FROM grants WHERE user_id = $1", [userId])).toHaveLength(round % 2 === 0 ? 1 : 0);
    const { auditEvents } = await one.operator.run(AuditEventsDocument, { newestFirst: true, first: 1 });
    expect(auditEvents.nodes).toMatchObject([{ action: "grant.removed", subjectId: id }]);
  }
});

test("the same grant made twice is stored and recorded once", async () => {
  const { one, two, race } = await twoInstances({ ...ACME, users: ROUNDS.map((n) => ({ id: `u${n}` })) });
  for (const round of ROUNDS) {
    const userId = `u${round}`;
    const outcomes = await race(
      round,
      () => grant(one.operator, userId, "user"),
      () => grant(two.operator, userId, "user"),
    );
    expect(outcomes).toEqual(["done", "done"]);
    expect(await one.sql("SELECT FROM grants WHERE user_id = $1", [userId])).toHaveLength(1);
    const { auditEvents } = await one.operator.run(AuditEventsDocument, { userId });
    expect(auditEvents.nodes.map(({ action }) => action)).toEqual(["user.created", "grant.created"]);
  }
});

test("50 mutations at once, among refusals, previews and reads, finish on a pool of 2", async () => {
  const ids = Array.from({ length: 50 }, (_, n) => `u${n}`);
  const world = await World.start({ ...ACME, users: ids.map((id) => ({ id })) }, { ROLEGRAPH_POOL_SIZE: "2" });
  const { operator } = world;
  const few = (call: Call) => Promise.all(ids.slice(0, 10).map(call));
  const replies = await Promise.all([
    Promise.all(ids.map((id) => grant(operator, id, "user"))),
    few(() => operator.attempt(CreateSpaceDocument, { input: { name: "prod", organizationId: "acme" } })),
    few(() => operator.attempt(PreviewChangeDocument, { change: { setTags: { id: "acme", tags: ["gold"] } } })),
    few(() => operator.attempt(MeDocument)),
  ]);
  expect(replies.map((group) => [...new Set(group.map(outcomeOf))])).toEqual([
    ["done"],
    ["DUPLICATE"],
    ["done"],
    ["done"],
  ]);
  expect(await world.sql("SELECT FROM grants WHERE role_id = 'user'")).toHaveLength(50);
});
