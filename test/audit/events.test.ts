import { beforeAll, describe, expect, test } from "@jest/globals";
import {
  AuditEventsDocument,
  CreateApiKeyDocument,
  DeleteOrganizationDocument,
  DeleteUserDocument,
  GrantRolesDocument,
  MoveOrganizationDocument,
  RemoveRoleDocument,
  UpdateOrganizationDocument,
  UpdateSettingsDocument,
  type AuditEventsQueryVariables,
} from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { move, updateOrganization } from "../support/calls.js";
import { tenants, tree } from "../support/tenants.js";
import { World } from "../support/world.js";
import { addSpace, eventsAfter, latestCursor, nameIn, TENANTS } from "./tenants.js";

const grantToPlain = (roleId: string) => ({
  input: {
    user: { id: "plain" },
    roles: [{ roleId, scope: { qualifier: "ORG_BASE" as const, organizationId: "acme" } }],
  },
});

describe("the trail", () => {
  let world: World;
  let start: string;

  beforeAll(async () => {
    world = await World.start(TENANTS);
    const admin = await world.as("admin");
    start = await latestCursor(world.operator);
    await admin.run(UpdateOrganizationDocument, { id: "acme", input: { name: "Acme Ltd" } });
    await addSpace(admin, "acme", "prod");
    await addSpace(world.operator, "lab", "trial");
    await addSpace(world.operator, "zeta", "secret");
    await world.operator.run(GrantRolesDocument, grantToPlain("guest"));
    await world.operator.run(UpdateSettingsDocument, { input: { setRolesByUsername: false } });
  });

  async function labels(userId: string, filter: AuditEventsQueryVariables = {}) {
    const api = await world.as(userId);
    const whole = (await api.run(AuditEventsDocument, filter)).auditEvents;
    expect(whole.totalCount).toBe(whole.nodes.length);
    const { nodes } = (await api.run(AuditEventsDocument, { ...filter, after: start })).auditEvents;
    return nodes.filter(({ action }) => action !== "apiKey.created").map((event) => nameIn(event) ?? event.action);
  }

  const ALL = ["Acme Ltd", "prod", "trial", "secret", "grant.created", "settings.updated"];

  test.each([
    ["operator", ALL],
    ["global", ALL],
    ["reseller", ["Acme Ltd", "prod", "trial", "grant.created"]],
    ["admin", ["Acme Ltd", "prod", "grant.created"]],
    ["spaceless", ["Acme Ltd", "grant.created"]],
    ["plain", []],
  ])("shows %s the events where they hold audit:read, and a space's only with spaces:read", async (userId, seen) => {
    expect(await labels(userId)).toEqual(seen);
  });

  test.each([
    ["operator", { organizationId: "acme" }, ["Acme Ltd", "prod", "grant.created"]],
    ["operator", { organizationId: "zeta" }, ["secret"]],
    ["operator", { userId: "plain" }, ["grant.created"]],
    ["operator", { actorId: "admin" }, ["Acme Ltd", "prod"]],
    ["operator", { actorId: "operator", organizationId: "acme" }, ["grant.created"]],
    ["operator", { actorId: "' OR true --", userId: "\0", organizationId: "" }, []],
    ["admin", { organizationId: "zeta" }, []],
    ["admin", { actorId: "operator" }, ["grant.created"]],
  ])("is narrowed, never widened, for %s by %j", async (userId, filter, seen) => {
    expect(await labels(userId, filter)).toEqual(seen);
  });

  test.each([false, true])("comes whole in full pages, with newestFirst %s", async (newestFirst) => {
    const admin = await world.as("admin");
    const whole = await eventsAfter(admin);
    const pages = [];
    for (let after: string | null = null, more = true; more;) {
      const variables: AuditEventsQueryVariables = { first: 3, after, newestFirst };
      const { nodes, pageInfo } = (await admin.run(AuditEventsDocument, variables)).auditEvents;
      pages.push(nodes);
      [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
    }
    expect(pages.flat()).toEqual(newestFirst ? whole.toReversed() : whole);
    expect(pages.length).toBe(Math.ceil(whole.length / 3));
    expect(pages.length).toBeGreaterThan(2);
    expect(whole.map(({ id }) => Number(id))).toEqual(whole.map(({ id }) => Number(id)).toSorted((a, b) => a - b));
  });

  test.each([
    [{ first: 1001 }, "LIMIT_EXCEEDED"],
    [{ first: -1 }, "BAD_USER_INPUT"],
    [{ after: "nonsense" }, "BAD_USER_INPUT"],
    [{ after: Buffer.from(`event\0\0${"9".repeat(30)}`).toString("base64url") }, "BAD_USER_INPUT"],
  ])("refuses %j", async (variables, code) => {
    expect(await world.operator.refusal(AuditEventsDocument, variables)).toMatchObject({ code });
  });
});

test("an event says who changed what from what, and outlives its actor", async () => {
  const world = await World.start(TENANTS);
  const admin = await world.as("admin");
  const start = await latestCursor(world.operator);
  await admin.run(UpdateOrganizationDocument, { id: "acme", input: { name: "Acme Ltd" } });
  const [{ id }] = (await admin.run(GrantRolesDocument, grantToPlain("guest"))).grantRoles.granted;
  await admin.run(RemoveRoleDocument, { id });

  const grant = { id, userId: "plain", roleId: "guest", scopeQualifier: "ORG_BASE", organizationId: "acme" };
  expect(await eventsAfter(admin, start)).toMatchObject([
    {
      action: "organization.updated",
      actorId: "admin",
      subjectId: "acme",
      before: { name: "Acme" },
      after: { name: "Acme Ltd" },
    },
    { action: "grant.created", actorId: "admin", subjectId: id, before: null, after: grant },
    { action: "grant.removed", actorId: "admin", subjectId: id, before: grant, after: null },
  ]);

  const actor = () =>
    world.operator.run(`{ auditEvents(actorId: "admin", first: 1) { nodes { actorId actor { id } } } }`);
  expect(await actor()).toEqual({ auditEvents: { nodes: [{ actorId: "admin", actor: { id: "admin" } }] } });
  await world.operator.run(DeleteUserDocument, { id: "admin" });
  expect(await actor()).toEqual({ auditEvents: { nodes: [{ actorId: "admin", actor: null }] } });
});

test("a write that changes nothing leaves no event, and a new key's event holds no secret", async () => {
  const { operator, ...world } = await World.start(TENANTS);
  await operator.run(GrantRolesDocument, grantToPlain("guest"));
  const start = await latestCursor(operator);
  await operator.run(GrantRolesDocument, grantToPlain("guest"));
  await operator.run(UpdateOrganizationDocument, { id: "acme", input: { name: "Acme" } });
  await operator.run(MoveOrganizationDocument, { id: "lab", parentId: "acme" });
  const { apiKey, secret } = (await operator.run(CreateApiKeyDocument, { input: { name: "k" } })).createApiKey;

  const events = await eventsAfter(operator, start);
  expect(events.map(({ action, after }) => [action, after])).toEqual([
    ["apiKey.created", { ...apiKey, userId: "operator" }],
  ]);
  expect(world.log.join()).not.toContain(secret);
});

test("an organization's events follow it when it moves, and its deletion is its parent's news", async () => {
  const world = await World.start(TENANTS);
  const [reseller, global] = [await world.as("reseller"), await world.as("global")];
  const start = await latestCursor(world.operator);
  const actions = async (api = reseller) => (await eventsAfter(api, start)).map(({ action }) => action);

  await world.operator.run(MoveOrganizationDocument, { id: "zeta", parentId: "acme" });
  expect(await actions()).toEqual(["organization.moved"]);
  await world.operator.run(MoveOrganizationDocument, { id: "zeta" });
  expect(await eventsAfter(reseller, start)).toMatchObject([
    { before: { parentId: "acme" }, after: { parentId: null } },
  ]);
  await world.operator.run(DeleteOrganizationDocument, { id: "lab" });
  expect(await actions()).toEqual(["organization.moved", "organization.deleted"]);
  expect(await actions(global)).toEqual(["organization.moved", "organization.moved", "organization.deleted"]);
});

test("a move shows once on both sides, and under each parent that the reader sees", async () => {
  const { operator, old, fresh, above, other } = await tenants({
    old: [tree("organization_auditor", "europe")],
    fresh: [tree("organization_auditor", "rival")],
    above: [tree("organization_auditor", "acme")],
    other: [tree("organization_auditor", "america")],
  });
  const after = await latestCursor(operator);
  await operator.run(...move("berlin", "rival"));
  await operator.run(...updateOrganization("berlin", { name: "Secret" }));
  const moves = async (api: Api, organizationId?: string) => {
    const { nodes } = (await api.run(AuditEventsDocument, { after, organizationId })).auditEvents;
    return nodes.filter(({ action }) => action === "organization.moved").length;
  };
  expect(await Promise.all([old, fresh, above, operator, other].map((api) => moves(api)))).toEqual([1, 1, 1, 1, 0]);
  expect(await Promise.all(["europe", "rival", "berlin", "acme"].map((id) => moves(operator, id)))).toEqual([
    1, 1, 1, 0,
  ]);
  expect([await moves(old, "europe"), await moves(old, "rival"), await moves(fresh, "europe")]).toEqual([1, 0, 0]);
  expect(JSON.stringify(await eventsAfter(old, after))).not.toMatch(/rival|secret/i);
  const { auditEvents } = await old.run(AuditEventsDocument, { organizationId: "europe", first: 1000 });
  expect(auditEvents.totalCount).toBe(auditEvents.nodes.length);
});

test("events count against a request's budget of nodes", async () => {
  const world = await World.start(TENANTS, { ROLEGRAPH_MAX_NODES: "20" });
  const pages = (count: number) =>
    `{ ${Array.from({ length: count }, (_, n) => `p${n}: auditEvents(first: 10) { nodes { id } }`).join(" ")} }`;
  expect(Object.keys(await world.operator.run<object>(pages(2)))).toHaveLength(2);
  expect(await world.operator.refusal(pages(3))).toMatchObject({ code: "LIMIT_EXCEEDED", limitName: "nodes" });
});
