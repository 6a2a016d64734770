import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import * as operations from "../generated/operations.js";
import type { DirectoryDocument } from "../model/document.js";
import { pg } from "../support/built.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";

const FEW = 5;
const MANY = 500;

/** A reseller's customers, each with a space, a role and a user; and an auditor from outside, whom it meets in passing. */
function customers(count: number): DirectoryDocument {
  const each = <Row>(row: (id: string) => Row) => Array.from({ length: count }, (_, index) => row(`c${index}`));
  return {
    organizations: [{ id: "root", name: "Root" }, ...each((id) => ({ id, name: id, parentId: "root" }))],
    spaces: each((id) => ({ id, name: id, organizationId: id })),
    roles: each((id) => ({ id, name: id, permissions: ["apps:deploy"], organizationId: id, grantableBy: ["admin"] })),
    users: [
      { id: "tenant", userName: "tenant", organizationId: "root", primaryRoleId: "reseller" },
      { id: "auditor", userName: "auditor", email: "auditor@example.com" },
      ...each((id) => ({ id, userName: id, email: `${id}@example.com`, organizationId: id, primaryRoleId: "user" })),
    ],
    grants: [
      { userId: "auditor", roleId: "global_auditor", scopeQualifier: "GLOBAL" },
      ...each((id) => ({ userId: id, roleId: id, scopeQualifier: "SPACE" as const, spaceId: id })),
    ],
  };
}

type Ask = (api: Api, rows: number) => Promise<unknown>;

const QUERIES: [string, Ask][] = [
  ["organizations", (api) => api.run(operations.WideOrganizationsDocument)],
  ["spaces", (api) => api.run(operations.WideSpacesDocument)],
  ["users and grants", (api) => api.run(operations.WideUsersDocument)],
  ["roles", (api) => api.run(operations.WideRolesDocument)],
  ["audit events", (api) => api.run(operations.WideAuditEventsDocument)],
  [
    "explained checks",
    (api, rows) =>
      api.run(operations.ExplainAllDocument, {
        inputs: customers(rows).spaces.map(({ id }) => ({ userId: id, permission: "apps:deploy", spaceId: id })),
      }),
  ],
];

const worlds = new Map<number, World>();
beforeAll(async () => {
  for (const rows of [FEW, MANY]) worlds.set(rows, await World.start(customers(rows)));
});

async function measure(userId: string, rows: number, ask: Ask) {
  const api = await (worlds.get(rows) as World).as(userId);
  const query = jest.spyOn(pg.Client.prototype, "query");
  try {
    const reply = JSON.stringify(await ask(api, rows));
    return { statements: query.mock.calls.length, things: reply.split('"id"').length - 1 };
  } finally {
    query.mockRestore();
  }
}

describe.each(["operator", "tenant"])(
  "for the %s, the number of SQL statements does not grow with the rows",
  (userId) => {
    test.each(QUERIES)("%s, with all their relations", async (_name, ask) => {
      const few = await measure(userId, FEW, ask);
      const many = await measure(userId, MANY, ask);
      expect(many.things).toBeGreaterThanOrEqual(MANY);
      expect(few.statements).toBeGreaterThan(1);
      expect(many.statements).toBe(few.statements);
    });
  },
);
