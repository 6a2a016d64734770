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
