import { describe, expect, test } from "@jest/globals";
import { GrantRolesDocument, MeDocument } from "../generated/operations.js";
import {
  allowNames,
  createUser,
  deactivate,
  deleteUser,
  grant,
  reactivate,
  removeFrom,
  setPrimaryRole,
  updateUser,
} from "../support/calls.js";
import {
  base,
  conflict,
  escalation,
  everywhere,
  inSpace,
  LATER,
  missing,
  NOT_FOUND,
  role,
  SOON,
  tenants,
  tree,
} from "../support/tenants.js";

describe("creating a local user", () => {
  test("needs users:manage on the home, or GLOBAL with none", async () => {
    const { user, admin, global, trail } = await tenants({
      user: [base("user", "europe")],
      admin: [base("admin", "europe")],
      global: [everywhere("admin")],
    });
    const call = createUser({ userName: "pat", organizationId: "europe", primaryRoleId: "user" });
    expect(await user.refusal(...call)).toMatchObject(missing("users:manage", 'ORG_BASE of "Europe"'));
    for (const origin of [undefined, " LOCAL "]) {
      expect(await admin.refusal(...createUser({ userName: "sam", origin }))).toMatchObject(
        missing("users:manage", "GLOBAL"),
      );
    }
    expect(await admin.refusal(...createUser({ userName: "sam", organizationId: "rival" }))).toMatchObject(NOT_FOUND);

    const { createUser: pat } = await admin.run(...call);
    expect(pat).toMatchObject({ origin: "local", primaryRole: { role: { id: "user" }, scopeQualifier: "ORG_BASE" } });
    expect(await global.refusal(...createUser({ userName: "PAT" }))).toMatchObject(conflict("DUPLICATE"));
    await global.run(...createUser({ userName: "sam" }));
    expect(await trail("admin")).toMatchObject([
      { action: "user.created", subjectId: pat.id },
      { action: "grant.created", after: { userId: pat.id, primary: true } },
    ]);
  });

  test("with a primary role passes the hand-out rule, which takes permanent authority", async () => {
    const { admin, temp } = await tenants({ admin: [tree("admin", "europe")], temp: [base("admin", "europe", LATER)] });
    const pat = (primaryRoleId?: string) =>
      createUser({ userName: `pat ${primaryRoleId}`, organizationId: "europe", primaryRoleId });
    expect(await admin.refusal(...pat("reseller"))).toMatchObject(
      escalation("organizations:create", 'ORG_TREE of "Europe"'),
    );
    expect(await admin.refusal(...pat("operator"))).toMatchObject(missing("users:manage", "GLOBAL"));
    expect(await temp.refusal(...pat("guest"))).toMatchObject(missing("users:manage", 'ORG_BASE of "Europe"'));
    await admin.run(...pat("admin"));
    await temp.run(...pat());
  });
});

describe("inviting a user", () => {
  const pat = { userName: "pat", origin: "ldap" };

  test("needs users:manage anywhere, while setRolesByUsername is on", async () => {
    const { user, admin, operator } = await tenants({ user: [everywhere("user")], admin: [base("admin", "berlin")] });
    expect(await user.refusal(...createUser(pat))).toMatchObject({
      reason: "MISSING_PERMISSION",
      permission: "users:manage",
    });
    await operator.run(...allowNames(false));
    expect(await admin.refusal(...createUser(pat))).toMatchObject({ reason: "FEATURE_DISABLED" });
    await operator.run(...createUser({ ...pat, userName: "sam" }));
    await operator.run(...allowNames(true));
    const { createUser: invited } = await admin.run(...createUser({ ...pat, email: "pat@example.com" }));
    expect(invited).toMatchObject({ ...pat, email: "pat@example.com", organization: null });
  });

  test("into a home needs users:manage GLOBAL", async () => {
    const { admin, global } = await tenants({ admin: [tree("admin", "acme")], global: [everywhere("admin")] });
    const call = createUser({ ...pat, organizationId: "europe" });
    expect(await admin.refusal(...call)).toMatchObject(missing("users:manage", "GLOBAL"));
    expect((await global.run(...call)).createUser.organization).toEqual({ id: "europe" });
  });
});

test("a tenant adds an active user, one who has never signed in, and a deactivated one", async () => {
  const { admin, operator, may } = await tenants({
    admin: [base("admin", "europe")],
    active: { organizationId: "rival" },
    away: { organizationId: "rival", active: false },
  });
  const roles = [{ roleId: "user", scope: { qualifier: "ORG_BASE" as const, organizationId: "europe" } }];
  const add = async (user: object, invite?: boolean) =>
    (await admin.run(GrantRolesDocument, { input: { user, roles, invite } })).grantRoles.user.id;

  expect(await may(await add({ userName: "active" }), "users:read", "europe")).toBe(true);

  const newcomer = { userName: "newcomer", origin: "ldap" };
  expect(await admin.refusal(GrantRolesDocument, { input: { user: newcomer, roles } })).toMatchObject(NOT_FOUND);
  expect(await may(await add(newcomer, true), "users:read", "europe")).toBe(true);
  expect(await may(await add({ id: "known-by-id" }, true), "users:read", "europe")).toBe(true);

  expect(await may(await add({ userName: "away" }), "users:read", "europe")).toBe(false);
  await operator.run(...reactivate("away"));
  expect(await may("away", "users:read", "europe")).toBe(true);
});

describe("editing, deactivating, reactivating or deleting a user", () => {
  const steps = (id: string) =>
    [updateUser(id, { firstName: "New" }), deactivate(id), reactivate(id), deleteUser(id)].map(
      ([operation, variables]) => [String(operation), variables] as const,
    );

  test("needs users:manage on their home, and leaves an event for each step", async () => {
    const { user, admin, stranger, trail } = await tenants({
      user: [base("user", "europe")],
      admin: [base("admin", "europe")],
      stranger: [tree("admin", "rival")],
      pat: { organizationId: "europe", primaryRoleId: "user" },
    });
    for (const call of steps("pat")) {
      expect(await user.refusal(...call)).toMatchObject(missing("users:manage", 'ORG_BASE of "Europe"'));
      expect(await stranger.refusal(...call)).toMatchObject(NOT_FOUND);
      await admin.run(...call);
    }
    expect(await trail("admin")).toMatchObject([
      { action: "user.updated", before: { firstName: null }, after: { firstName: "New" } },
      { action: "user.updated", after: { active: false } },
      { action: "user.updated", after: { active: true } },
      { action: "grant.removed" },
      { action: "apiKey.revoked" },
      { action: "user.deleted", subjectId: "pat" },
    ]);
  });

  test("is not for a tenant that merely granted them a role, and a refusal hides their home", async () => {
    const { admin, global } = await tenants({
      admin: [base("admin", "europe")],
      global: [everywhere("admin")],
      homeless: [base("user", "europe")],
      visitor: { organizationId: "rival", holds: [base("user", "europe")] },
    });
    for (const call of [...steps("homeless"), ...steps("visitor")]) {
      const refusal = await admin.refusal(...call);
      expect(refusal).toMatchObject(missing("users:manage", "GLOBAL"));
      expect(JSON.stringify(refusal)).not.toMatch(/rival/i);
      await global.run(...call);
    }
  });

  test("is up to their home, whatever a neighbour granted them and whatever product roles they hold", async () => {
    const { admin, neighbour, trail } = await tenants({
      admin: [base("admin", "europe")],
      neighbour: [base("admin", "rival")],
      pat: {
        organizationId: "europe",
        primaryRoleId: "2",
        holds: [
          base("payer", "europe"),
          inSpace("space_developer", "prod"),
          tree("guest", "acme"),
          base("reseller", "berlin"),
        ],
      },
    });
    await neighbour.run(...grant("pat", "admin", "rival"));
    for (const call of [updateUser("pat", { firstName: "New" }), deactivate("pat"), deleteUser("pat")])
      await admin.run(String(call[0]), call[1]);
    expect(await trail("admin")).toContainEqual(
      expect.objectContaining({
        action: "grant.removed",
        before: expect.objectContaining({ organizationId: "rival" }),
      }),
    );
  });

  test("needs the enforced permissions that they hold on that home, and a refusal tells nothing of a hidden grant", async () => {
    const { admin, reseller } = await tenants({
      admin: [base("admin", "europe")],
      reseller: [everywhere("reseller")],
      near: { organizationId: "europe", holds: [tree("reseller", "acme"), base("reseller", "europe")] },
      far: { organizationId: "europe", holds: [tree("reseller", "acme")] },
    });
    for (const call of steps("near")) {
      expect(await admin.refusal(...call)).toMatchObject(escalation("organizations:create", 'ORG_BASE of "Europe"'));
      await reseller.run(...call);
    }
    for (const call of steps("far")) {
      const refusal = await admin.refusal(...call);
      expect(refusal).toMatchObject({ reason: "ESCALATION" });
      expect(JSON.stringify(refusal)).not.toMatch(/acme|reseller|organizations:/i);
      await reseller.run(...call);
    }
  });

  test("turns back on only what the caller could grant anew, and drops the rest on request", async () => {
    const { admin, operator, may, trail } = await tenants(
      {
        admin: [base("admin", "europe"), base("space-admin", "rival")],
        pat: {
          organizationId: "europe",
          primaryRoleId: "user",
          active: false,
          holds: [
            base("payer", "europe"),
            base("guest", "europe"),
            base("payer", "rival"),
            inSpace("space_auditor", "vault"),
          ],
        },
      },
      { roles: [role("space-admin", ["spaces:members", "spaces:read", "apps:read"])] },
    );
    expect(await admin.refusal(...reactivate("pat"))).toMatchObject({
      ...escalation("pay", 'ORG_BASE of "Europe"'),
      message: expect.stringContaining("dropUngrantableRoles"),
    });
    expect(await admin.refusal(...updateUser("pat", { dropUngrantableRoles: true }))).toMatchObject({
      reason: "INVALID_VALUE",
    });

    await admin.run(...reactivate("pat", true));
    expect([
      await may("pat", "users:read", "europe"),
      await may("pat", "pay", "europe"),
      await may("pat", "pay", "rival"),
    ]).toEqual([true, false, false]);
    // The space role could be granted anew, but not without the membership.
    const events = (await trail("admin")).map(
      ({ action, before }) => `${action} ${(before as { roleId?: string }).roleId}`,
    );
    expect(events.sort()).toEqual([
      "grant.removed payer",
      "grant.removed payer",
      "grant.removed space_auditor",
      "user.updated undefined",
    ]);

    await operator.run(...grant("pat", "payer", "europe"));
    await admin.run(...reactivate("pat", true));
    expect(await may("pat", "pay", "europe")).toBe(true);
  });

  test("drops no grant that protects the account", async () => {
    const { admin } = await tenants({
      admin: [base("admin", "europe")],
      boss: { organizationId: "europe", primaryRoleId: "reseller", active: false },
    });
    expect(await admin.refusal(...reactivate("boss", true))).toMatchObject(
      escalation("organizations:create", 'ORG_BASE of "Europe"'),
    );
  });

  test("is refused without naming a space that the caller cannot see", async () => {
    const { blind, sighted, paying } = await tenants(
      {
        blind: [base("blind", "europe")],
        sighted: [base("admin", "europe")],
        paying: [base("blind", "europe"), base("payer", "europe")],
        pat: { organizationId: "europe", active: false, holds: [inSpace("payer", "prod")] },
      },
      { roles: [role("blind", ["users:manage", "spaces:members"])] },
    );
    expect(await blind.refusal(...reactivate("pat"))).toMatchObject(escalation("pay", "a space that you cannot see"));
    expect(await sighted.refusal(...reactivate("pat"))).toMatchObject(escalation("pay", 'SPACE "Prod"'));
    await paying.run(...reactivate("pat"));
  });

  test("turns back on only access that ends no later than the caller's", async () => {
    const { temp, brief } = await tenants({
      temp: [base("admin", "europe", SOON)],
      brief: { organizationId: "europe", holds: [base("user", "europe", SOON)] },
      lasting: { organizationId: "europe", primaryRoleId: "user" },
    });
    await temp.run(...deactivate("lasting"));
    await temp.run(...deactivate("brief"));
    expect(await brief.refusal(MeDocument)).toMatchObject({ code: "UNAUTHENTICATED" });
    expect(await temp.refusal(...reactivate("lasting"))).toMatchObject(
      escalation("users:manage", 'ORG_BASE of "Europe"'),
    );
    await temp.run(...reactivate("brief"));
    expect((await brief.run(MeDocument)).me.active).toBe(true);
  });

  test("is open to anyone for their own names and email, and for nothing else", async () => {
    const { pat, admin } = await tenants({
      pat: { organizationId: "europe" },
      admin: { organizationId: "europe", primaryRoleId: "admin", holds: [base("payer", "rival")] },
    });
    const profile = { firstName: "Pat", lastName: "Doe", email: "pat@example.com" };
    expect((await pat.run(...updateUser("pat", { ...profile, active: true }))).updateUser).toMatchObject(profile);
    const refused = missing("users:manage", 'ORG_BASE of "Europe"');
    expect(await pat.refusal(...deactivate("pat"))).toMatchObject(refused);
    expect(await pat.refusal(...deleteUser("pat"))).toMatchObject(refused);
    expect(await pat.refusal(...setPrimaryRole("pat", "admin"))).toMatchObject(refused);
    expect((await admin.run(...deactivate("admin"))).updateUser.active).toBe(false);
  });

  test("makes an email name its user only on an operator's word", async () => {
    const { pat, operator } = await tenants({ pat: [] });
    const byEmail = (userName: string) =>
      [GrantRolesDocument, { input: { user: { userName }, roles: [] as [] } }] as const;
    await operator.run(...updateUser("pat", { email: "pat@example.com" }));
    await pat.run(...updateUser("pat", { firstName: "Pat" }));
    expect((await operator.run(...byEmail("pat@example.com"))).grantRoles.user.id).toBe("pat");

    await pat.run(...updateUser("pat", { email: "boss@example.com" }));
    await operator.run(...updateUser("pat", { lastName: "Doe" }));
    expect(await operator.refusal(...byEmail("boss@example.com"))).toMatchObject(NOT_FOUND);
  });
});

test("removing a user from an organization takes no grant that the caller cannot see, and strands none", async () => {
  const { blind, admin } = await tenants(
    {
      blind: [base("blind", "europe")],
      admin: [base("admin", "europe")],
      pat: [base("guest", "europe"), inSpace("space_developer", "prod")],
    },
    { roles: [role("blind", ["users:manage"])] },
  );
  expect(await blind.refusal(...removeFrom("pat", "europe"))).toMatchObject(conflict("SPACE_ROLES_REMAIN"));
  expect(await admin.refusal(...removeFrom("nobody", "europe"))).toMatchObject(NOT_FOUND);
  const { removeUserFromOrganization } = await admin.run(...removeFrom("pat", "europe"));
  expect(removeUserFromOrganization.removedIds).toHaveLength(2);
});
