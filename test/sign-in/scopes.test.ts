import { beforeAll, expect, test } from "@jest/globals";
import {
  CreateApiKeyDocument,
  CreateOrganizationDocument,
  MeDocument,
  UpdateUserDocument,
} from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { IdentityProvider } from "../support/identity-provider.js";
import { World } from "../support/world.js";

const DIRECTORY = {
  organizations: [{ id: "acme", name: "Acme" }],
  users: [{ id: "boss", primaryRoleId: "operator" }, { id: "nobody" }],
};

let provider: IdentityProvider;
beforeAll(async () => {
  provider = await IdentityProvider.start();
});

async function start(environment: Record<string, string> = {}) {
  const world = await World.start(DIRECTORY, { ...provider.environment, ...environment });
  const bearer = async (sub: string, scope: unknown, claims = {}) =>
    world.withSecret(await provider.token({ sub, scope, ...claims }));
  return { world, bearer };
}

let organizationsMade = 0;

/** What a credential comes to: whether it reads a tenant and the trail, and what an operator's write meets. */
async function powersOf(api: Api) {
  const { status, data } = await api.attempt<{ organization: object | null; auditEvents: { totalCount: number } }>(
    `{ organization(id: "acme") { id } auditEvents { totalCount } }`,
  );
  if (!data) return `refused with ${status}`;
  const seen = [data.organization && "tenant", data.auditEvents.totalCount > 0 && "trail"].filter(Boolean);
  const { errors } = await api.attempt(CreateOrganizationDocument, { input: { name: `New ${organizationsMade++}` } });
  return `sees ${seen.join(" and ") || "nothing"}, ${errors ? errors[0].extensions.reason : "writes"}`;
}

const EVERYTHING = "sees tenant and trail, writes";
const READING = "sees tenant and trail, READ_ONLY_CREDENTIAL";
const REFUSED = "refused with 403";

test.each<[string, Record<string, string>, [sub: string, scope: unknown, powers: string][]]>([
  [
    "a token's scope outranks its user's roles",
    {},
    [
      ["boss", "rolegraph.read", READING],
      ["boss", "openid cloud_controller.read", READING],
      ["boss", "rolegraph.write", EVERYTHING],
      ["boss", ["cloud_controller.read", "cloud_controller.write"], EVERYTHING],
      ["boss", "openid profile", REFUSED],
      ["boss", "rolegraph.writer not.rolegraph.write", REFUSED],
      ["boss", undefined, REFUSED],
      ["boss", { "rolegraph.write": true }, REFUSED],
      ["nobody", "rolegraph.write", "sees nothing, MISSING_PERMISSION"],
    ],
  ],
  [
    "default scopes apply only to a token with none of ours",
    { ROLEGRAPH_OIDC_DEFAULT_SCOPES: "rolegraph.read,rolegraph.write" },
    [
      ["boss", undefined, EVERYTHING],
      ["boss", "openid profile", EVERYTHING],
      ["boss", "rolegraph.read", READING],
      ["boss", "cloud_controller.admin_read_only", REFUSED],
    ],
  ],
  [
    "a read-only default does not hold back a writing token",
    { ROLEGRAPH_OIDC_DEFAULT_SCOPES: "rolegraph.read" },
    [
      ["boss", "openid", READING],
      ["boss", "rolegraph.write", EVERYTHING],
    ],
  ],
  [
    "admin scopes count for nothing by default",
    {},
    [
      ["nobody", "cloud_controller.admin", REFUSED],
      ["nobody", "cloud_controller.admin cloud_controller.write", "sees nothing, MISSING_PERMISSION"],
      ["nobody", "cloud_controller.admin_read_only rolegraph.read", "sees nothing, READ_ONLY_CREDENTIAL"],
      ["nobody", "cloud_controller.global_auditor rolegraph.read", "sees nothing, READ_ONLY_CREDENTIAL"],
    ],
  ],
  [
    "admin scopes count once they are turned on, and only for the token that has them",
    { ROLEGRAPH_OIDC_ADMIN_SCOPES: "true" },
    [
      ["nobody", "cloud_controller.admin", EVERYTHING],
      ["nobody", "cloud_controller.admin_read_only", READING],
      ["nobody", "cloud_controller.global_auditor", READING],
      ["boss", "cloud_controller.admin_read_only", READING],
      ["nobody", "cloud_controller.global_auditor rolegraph.write", "sees tenant and trail, MISSING_PERMISSION"],
      ["nobody", "rolegraph.write", "sees nothing, MISSING_PERMISSION"],
    ],
  ],
])("%s", async (_rule, environment, cases) => {
  const { bearer } = await start(environment);
  const found = [];
  for (const [sub, scope] of cases) found.push([sub, scope, await powersOf(await bearer(sub, scope))]);
  expect(found).toEqual(cases);
});

test("scopes are read from scope or scp, or else from the claim that a setting names", async () => {
  const usual = await start();
  expect(await powersOf(await usual.bearer("boss", undefined, { scp: ["rolegraph.read"] }))).toBe(READING);
  const { bearer } = await start({ ROLEGRAPH_OIDC_SCOPE_CLAIM: "permissions" });
  expect(await powersOf(await bearer("boss", "rolegraph.write", { permissions: ["rolegraph.read"] }))).toBe(READING);
});

test("a token with no scope of ours makes no user", async () => {
  const { bearer } = await start();
  const refusal = await (await bearer("new", "openid")).refusal(MeDocument);
  expect(refusal).toMatchObject({ code: "FORBIDDEN", message: expect.stringContaining("rolegraph.read") });
  expect((await (await bearer("new", "rolegraph.read")).run(MeDocument)).me.id).toBe("new");
});

test("a key made under an admin scope ends with the token, and does not carry the scope", async () => {
  const { world, bearer } = await start({ ROLEGRAPH_OIDC_ADMIN_SCOPES: "true" });
  const exp = Math.floor(Date.now() / 1000) + 600;
  const admin = await bearer("nobody", "cloud_controller.admin", { exp });
  await admin.run(MeDocument);
  const later = new Date((exp + 1) * 1000).toISOString();
  const refusal = await admin.refusal(CreateApiKeyDocument, { input: { name: "k", userId: "boss", expiresAt: later } });
  expect(refusal).toMatchObject({ code: "FORBIDDEN", reason: "ESCALATION" });

  const { createApiKey } = await admin.run(CreateApiKeyDocument, { input: { name: "k" } });
  expect(createApiKey.apiKey.expiresAt).toBe(new Date(exp * 1000).toISOString());
  expect(await powersOf(world.withSecret(createApiKey.secret))).toBe("sees nothing, MISSING_PERMISSION");
});

test("viewerCan counts what an auditor's scope lets its bearer read, and no more", async () => {
  const { bearer } = await start({ ROLEGRAPH_OIDC_ADMIN_SCOPES: "true" });
  const auditor = await bearer("nobody", "cloud_controller.global_auditor");
  const query = `{ organization(id: "acme") {
    audit: viewerCan(permission: "audit:read") manage: viewerCan(permission: "users:manage") } }`;
  expect(await auditor.run(query)).toEqual({ organization: { audit: true, manage: false } });
});

test("an admin scope does not let a deactivated user in", async () => {
  const { world, bearer } = await start({ ROLEGRAPH_OIDC_ADMIN_SCOPES: "true" });
  const admin = await bearer("nobody", "cloud_controller.admin");
  expect(await powersOf(admin)).toBe(EVERYTHING);
  await world.operator.run(UpdateUserDocument, { id: "nobody", input: { active: false } });
  expect(await powersOf(admin)).toBe("refused with 401");
});
