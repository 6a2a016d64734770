import assert from "node:assert/strict";
import { compareNames } from "../test/model/order.js";
import type { View } from "../test/model/view.js";
import { bodyOf, type Load } from "./load.js";
import type { Question } from "./workload.js";

export type Scenario = Omit<Load, "seconds">;

export const CHECK = "query ($input: CheckInput!) { check(input: $input) { allowed } }";
const CHECK_ALL = "query ($inputs: [CheckInput!]!) { checkAll(inputs: $inputs) { allowed } }";
const PAGE_INFO = "pageInfo { hasNextPage endCursor }";
const ORGANIZATIONS = `query ($userId: ID!, $permission: String) {
  user(id: $userId) { organizations(permission: $permission) { nodes { id name } ${PAGE_INFO} } } }`;
const ACCESS = `query ($organizationId: ID!, $permission: String) {
  organization(id: $organizationId) { access(permission: $permission) { nodes { user { id userName } } ${PAGE_INFO} } } }`;
const PAGE_SIZE = 100;
/** The plain model is slow at lists, so only the first few of a run are held against it. */
const VERIFIED_LISTS = 20;

function cycling(clients: number, bodies: string[], verify: (reply: string, index: number) => void): Scenario {
  return {
    clients,
    body: (nth) => bodies[nth % bodies.length],
    verify: (reply, nth) => verify(reply, nth % bodies.length),
  };
}

export function answerTo(view: View, { userId, permission, organizationId }: Question) {
  return { allowed: view.check(userId, permission, { organizationId }).allowed };
}

export function check(view: View, questions: Question[]): Scenario {
  const replies = questions.map((question) => `${JSON.stringify({ data: { check: answerTo(view, question) } })}\n`);
  return cycling(
    32,
    questions.map((input) => bodyOf(CHECK, { input })),
    (reply, index) => assert.equal(reply, replies[index]),
  );
}

export function checkAll(view: View, questions: Question[]): Scenario {
  const batches = Array.from({ length: questions.length / 100 }, (_, nth) =>
    questions.slice(nth * 100, nth * 100 + 100),
  );
  const replies = batches.map(
    (batch) => `${JSON.stringify({ data: { checkAll: batch.map((each) => answerTo(view, each)) } })}\n`,
  );
  return cycling(
    4,
    batches.map((inputs) => bodyOf(CHECK_ALL, { inputs })),
    (reply, index) => assert.equal(reply, replies[index]),
  );
}

/** `expected` gives the whole list's ids by their names. */
function lists(query: string, questions: Question[], expected: (question: Question) => [string, string][]): Scenario {
  const pages = questions.slice(0, VERIFIED_LISTS).map((question) =>
    expected(question)
      .sort(([a], [b]) => compareNames(a, b))
      .slice(0, PAGE_SIZE)
      .map(([, id]) => id),
  );
  return cycling(
    8,
    questions.map((question) => bodyOf(query, question)),
    (reply, index) => {
      if (pages[index])
        assert.deepEqual(
          [...reply.matchAll(/"id":"(\w+)"/g)].map(([, id]) => id),
          pages[index],
        );
    },
  );
}

export function organizationsOfUser(view: View, questions: Question[]): Scenario {
  return lists(ORGANIZATIONS, questions, ({ userId, permission }) =>
    view.organizationsOf(userId, permission).map((id) => [view.model.organizations.get(id)?.name as string, id]),
  );
}

export function accessToOrganization(view: View, questions: Question[]): Scenario {
  return lists(ACCESS, questions, ({ organizationId, permission }) =>
    view
      .access({ organizationId }, permission)
      .map(({ userId }) => [view.model.users.get(userId)?.userName as string, userId]),
  );
}

export const NESTED = `{ organizations(first: 40) { nodes { name members(first: 17) { nodes {
  user { userName } roles { scopeQualifier role { name } } } } } } }`;

interface Member {
  user: { userName?: string | null };
  roles: { scopeQualifier: string; role: { name?: string } }[];
}

export interface Nested {
  organizations: { nodes: { name: string; members: { nodes: Member[] } }[] };
}

/** Holds one reply against the plain model, and every other against that one. */
export function nested(view: View, data: Nested): Scenario {
  const { organizations, users, roles } = view.model;
  // The grants of one import are all as old, so their order is that of ids, which the model does not know.
  const inOrder = ({ user, roles }: Member) => ({ user, roles: roles.map((each) => JSON.stringify(each)).sort() });
  const membersOf = (organizationId: string) =>
    view
      .members({ organizationId })
      .map(({ userId, grants }) => ({
        user: { userName: users.get(userId)?.userName as string },
        roles: grants.map(({ scopeQualifier, roleId }) => ({
          scopeQualifier,
          role: { name: roles.get(roleId)?.name },
        })),
      }))
      .sort((a, b) => compareNames(a.user.userName, b.user.userName));
  assert.deepEqual(
    data.organizations.nodes.map(({ name, members }) => [name, members.nodes.map(inOrder)]),
    view
      .organizations()
      .map((id) => ({ id, name: organizations.get(id)?.name as string }))
      .sort((a, b) => compareNames(a.name, b.name))
      .slice(0, 40)
      .map(({ id, name }) => [name, membersOf(id).slice(0, 17).map(inOrder)]),
  );
  const expected = `${JSON.stringify({ data })}\n`;
  return cycling(4, [bodyOf(NESTED)], (reply) => assert.equal(reply, expected));
}
