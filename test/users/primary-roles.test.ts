import { describe, expect, test } from "@jest/globals";
import { GrantsOfUserDocument } from "../generated/operations.js";
import { deactivate, deleteUser, reactivate, setPrimaryRole } from "../support/calls.js";
import {
  badInput,
  base,
  conflict,
  escalation,
  everywhere,
  missing,
  role,
  SOON,
  tenants,
  tree,
} from "../support/tenants.js";

describe("setting a primary role", () => {
  test("is a removal and a grant, each under the hand-out rule", async () => {
    const { admin, reseller, trail } = await tenants({
      admin: [tree("admin", "europe")],
      reseller: [tree("reseller", "europe")],
      pat: { organizationId: "europe", primaryRoleId: "user" },
    });
    for (const call of [setPrimaryRole("pat", "reseller"), setPrimaryRole("pat", "guest")]) {
      expect(await admin.refusal(...call)).toMatchObject(escalation("organizations:create", 'ORG_TREE of "Europe"'));
      await reseller.run(...call);
    }
    await reseller.run(...setPrimaryRole("pat", "guest"));
    expect(await trail("reseller")).toMatchObject([
      { action: "grant.removed", before: { roleId: "user" } },
      { action: "grant.created", after: { roleId: "reseller", scopeQualifier: "ORG_TREE", primary: true } },
      { action: "grant.removed", before: { roleId: "reseller" } },
      { action: "grant.created", after: { roleId: "guest", scopeQualifier: "ORG_BASE", primary: true } },
    ]);
  });

  test("is refused without naming a home that the caller cannot see", async () => {
    const { admin, host } = await tenants({
      admin: [base("admin", "europe")],
      host: [base("admin", "rival")],
      visitor: { organizationId: "rival", holds: [base("user", "europe")] },
    });
    const refusal = await admin.refusal(...setPrimaryRole("visitor", "user"));
    expect(refusal).toMatchObject(missing("users:manage", "GLOBAL"));
    expect(JSON.stringify(refusal)).not.toMatch(/rival/i);
    await host.run(...setPrimaryRole("visitor", "user"));
  });

  test("is refused without naming an old one that the caller cannot see", async () => {
    const { blind, reseller } = await tenants(
      {
        blind: [base("blind", "europe")],
        reseller: [tree("reseller", "europe")],
        pat: { organizationId: "europe", primaryRoleId: "reseller", holds: [base("guest", "europe")] },
      },
      { roles: [role("blind", ["users:manage"])] },
    );
    const refusal = await blind.refusal(...setPrimaryRole("pat", "guest"));
    expect(refusal).toMatchObject({ reason: "ESCALATION" });
    expect(JSON.stringify(refusal)).not.toMatch(/reseller|ORG_TREE/);
    await reseller.run(...setPrimaryRole("pat", "guest"));
  });

  test("takes a built-in role with a primary scope, and a home if that scope needs one", async () => {
    const { operator } = await tenants({ pat: { organizationId: "europe" }, homeless: [] });
    for (const call of [
      setPrimaryRole("pat", "payer"),
      setPrimaryRole("pat", "space_manager"),
      setPrimaryRole("homeless", "user"),
    ]) {
      expect(await operator.refusal(...call)).toMatchObject(badInput("ROLE_NOT_ASSIGNABLE"));
    }
    await operator.run(...setPrimaryRole("pat", "user"));
    await operator.run(...setPrimaryRole("homeless", "operator"));
  });

  test("takes the place of the same grant held as an additional one, live or expired", async () => {
    const holder = { organizationId: "europe", holds: [base("admin", "europe", SOON)] };
    const { operator, world } = await tenants({ live: holder, expired: holder });
    await world.sql("UPDATE grants SET expires_at = now() - interval '1 second' WHERE user_id = 'expired'");
    for (const id of ["live", "expired"]) {
      await operator.run(...setPrimaryRole(id, "admin"));
      expect((await operator.run(GrantsOfUserDocument, { id })).user).toMatchObject({
        primaryRole: { role: { id: "admin" }, expiresAt: null },
        additionalRoles: { nodes: [] },
      });
    }
  });
});

describe("an operator", () => {
  test("is made and unmade only by an operator", async () => {
    const allElse = role("all-else", ["apps:deploy", "apps:operate", "apps:read", "billing:manage"]);
    const { ann, operator } = await tenants(
      { ann: [everywhere("reseller"), everywhere("all-else")], pat: { organizationId: "europe" } },
      { roles: [allElse] },
    );
    const refused = escalation("system:manage", "GLOBAL");
    expect(await ann.refusal(...setPrimaryRole("pat", "operator"))).toMatchObject(refused);
    await operator.run(...setPrimaryRole("pat", "operator"));
    expect(await ann.refusal(...setPrimaryRole("pat", "user"))).toMatchObject(refused);
    expect(await ann.refusal(...deactivate("pat"))).toMatchObject(refused);
    expect(await ann.refusal(...deleteUser("pat"))).toMatchObject(refused);
    await operator.run(...setPrimaryRole("pat", "user"));
  });

  test.each([
    ["deactivated", deactivate("operator")],
    ["deleted", deleteUser("operator")],
    ["demoted", setPrimaryRole("operator", "1")],
  ])("is %s only while another active one remains", async (_, [operation, variables]) => {
    const { operator } = await tenants({ spare: { primaryRoleId: "operator", active: false } });
    expect(await operator.refusal(String(operation), variables)).toMatchObject(conflict("LAST_OPERATOR"));
    await operator.run(...reactivate("spare"));
    await operator.run(String(operation), variables);
  });
});
