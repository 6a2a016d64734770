import { expect } from "@jest/globals";
import {
  CreateApiKeyDocument,
  GrantRolesDocument,
  RemoveRoleDocument,
  RevokeApiKeyDocument,
} from "../generated/operations.js";
import type { World } from "../support/world.js";

/** The rounds are shared among these, and run side by side. */
const PEOPLE = ["pat", "kim", "lee", "sam", "joe"];

export const DIRECTORY = {
  organizations: [{ id: "acme", name: "Acme" }],
  users: [
    ...PEOPLE.map((id) => ({ id, userName: id })),
    { id: "app", userName: "app", organizationId: "acme", primaryRoleId: "user" },
  ],
};

// One of each kind of read that concurrent requests may share.
const QUESTION = `query ($id: ID!) {
  check(input: { userId: $id, permission: "audit:read", organizationId: "acme" }) { allowed }
  user(id: $id) { organizations(permission: "audit:read") { nodes { id } } }
}`;
const ANSWERS = [false, true].map((allowed) => ({
  check: { allowed },
  user: { organizations: { nodes: allowed ? [{ id: "acme" }] : [] } },
}));

/** Keeps asking the very thing that changes, so that a read begun before a write is always in flight when it returns. */
async function underLoad(rounds: number, ask: () => Promise<unknown>, round: () => Promise<void>) {
  let left = rounds;
  async function load() {
    while (left > 0) await ask();
  }
  async function work() {
    for (; left > 0; left--) await round();
  }
  await Promise.all([load(), work().finally(() => (left = 0))]);
}

export async function revokeGrantsAndAsk(writer: World, reader: World, times: number) {
  const roles = [{ roleId: "organization_auditor", scope: { qualifier: "ORG_BASE" as const, organizationId: "acme" } }];
  const lanes = PEOPLE.map((id) => {
    const ask = () => reader.operator.run(QUESTION, { id });
    return underLoad(times / PEOPLE.length, ask, async () => {
      const { granted } = (await writer.operator.run(GrantRolesDocument, { input: { user: { id }, roles } }))
        .grantRoles;
      expect(await ask()).toEqual(ANSWERS[1]);
      await writer.operator.run(RemoveRoleDocument, { id: granted[0].id });
      expect(await ask()).toEqual(ANSWERS[0]);
    });
  });
  await Promise.all(lanes);
}

export async function revokeKeysAndAsk(writer: World, reader: World, times: number) {
  const lanes = PEOPLE.map(() => {
    let current = reader.operator;
    return underLoad(
      times / PEOPLE.length,
      () => current.attempt("{ __typename }"),
      async () => {
        const { secret, apiKey } = (
          await writer.operator.run(CreateApiKeyDocument, { input: { name: "brief", userId: "app" } })
        ).createApiKey;
        current = reader.withSecret(secret);
        expect((await current.attempt("{ me { id } }")).status).toBe(200);
        await writer.operator.run(RevokeApiKeyDocument, { id: apiKey.id });
        expect((await current.attempt("{ me { id } }")).status).toBe(401);
      },
    );
  });
  await Promise.all(lanes);
}
