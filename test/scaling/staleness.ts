import { expect } from "@jest/globals";
import {
  CreateApiKeyDocument,
  GrantRolesDocument,
  RemoveRoleDocument,
  RevokeApiKeyDocument,
} from "../generated/operations.js";
import type { World } from "../support/world.js";

export const DIRECTORY = {
  organizations: [{ id: "acme", name: "Acme" }],
  users: [
    { id: "pat", userName: "pat" },
    { id: "app", userName: "app", organizationId: "acme", primaryRoleId: "user" },
  ],
};

// One of each kind of read that concurrent requests may share.
const QUESTION = `{
  check(input: { userId: "pat", permission: "audit:read", organizationId: "acme" }) { allowed }
  user(id: "pat") { organizations(permission: "audit:read") { nodes { id } } }
}`;
const ANSWERS = [false, true].map((allowed) => ({
  check: { allowed },
  user: { organizations: { nodes: allowed ? [{ id: "acme" }] : [] } },
}));

/** Keeps asking the very thing that changes, so that a read begun before a write is always in flight when it returns. */
async function underLoad(ask: () => Promise<unknown>, work: () => Promise<void>) {
  let busy = true;
  const load = Array.from({ length: 3 }, async () => {
    while (busy) await ask();
  });
  await work().finally(() => (busy = false));
  await Promise.all(load);
}

export function revokeGrantsAndAsk(writer: World, reader: World, times: number) {
  const input = {
    user: { id: "pat" },
    roles: [{ roleId: "organization_auditor", scope: { qualifier: "ORG_BASE" as const, organizationId: "acme" } }],
  };
  return underLoad(
    () => reader.operator.run(QUESTION),
    async () => {
      for (let round = 0; round < times; round++) {
        const { granted } = (await writer.operator.run(GrantRolesDocument, { input })).grantRoles;
        expect(await reader.operator.run(QUESTION)).toEqual(ANSWERS[1]);
        await writer.operator.run(RemoveRoleDocument, { id: granted[0].id });
        expect(await reader.operator.run(QUESTION)).toEqual(ANSWERS[0]);
      }
    },
  );
}

export function revokeKeysAndAsk(writer: World, reader: World, times: number) {
  let current = reader.operator;
  return underLoad(
    () => current.attempt("{ __typename }"),
    async () => {
      for (let round = 0; round < times; round++) {
        const { secret, apiKey } = (
          await writer.operator.run(CreateApiKeyDocument, { input: { name: "brief", userId: "app" } })
        ).createApiKey;
        current = reader.withSecret(secret);
        expect((await current.attempt("{ me { id } }")).status).toBe(200);
        await writer.operator.run(RevokeApiKeyDocument, { id: apiKey.id });
        expect((await current.attempt("{ me { id } }")).status).toBe(401);
      }
    },
  );
}
