import { describe, expect, test } from "@jest/globals";
import { createRole, deleteRole, grant, removeFrom, updateRole } from "../support/calls.js";
import {
  badInput,
  base,
  conflict,
  escalation,
  everywhere,
  LATER,
  missing,
  NOT_FOUND,
  outranked,
  role,
  SOON,
  tenants,
  tree,
} from "../support/tenants.js";

describe("creating a role", () => {
  test("needs roles:manage on the owner, or GLOBAL with none", async () => {
    const { manager, admin, global, trail } = await tenants({
      manager: [base("organization_manager", "europe")],
      admin: [base("admin", "europe")],
      global: [everywhere("admin")],
    });
    const reader = { name: "reader", permissions: ["users:read"] };
    const owned = createRole({ ...reader, organizationId: "europe" });
    expect(await manager.refusal(...owned)).toMatchObject(missing("roles:manage", 'ORG_BASE of "Europe"'));
    expect(await admin.refusal(...createRole(reader))).toMatchObject(missing("roles:manage", "GLOBAL"));
    expect(await admin.refusal(...createRole({ ...reader, organizationId: "rival" }))).toMatchObject(NOT_FOUND);

    const { createRole: created } = await admin.run(...owned);
    expect(await admin.refusal(...owned)).toMatchObject(conflict("DUPLICATE"));
    await global.run(...createRole(reader));
    expect(await trail("admin")).toMatchObject([{ action: "role.created", subjectId: created.id, after: reader }]);
  });

  test("needs each of its permissions on the owner, and never takes system:manage", async () => {
    const { ann, operator } = await tenants({ ann: [tree("admin", "acme"), base("payer", "europe")] });
    const cashier = (organizationId: string) =>
      createRole({ name: "cashier", permissions: ["users:read", "pay"], organizationId });
    expect(await ann.refusal(...cashier("acme"))).toMatchObject(escalation("pay", 'ORG_BASE of "Acme"'));
    await ann.run(...cashier("europe"));
    expect(await operator.refusal(...createRole({ name: "root", permissions: ["system:manage"] }))).toMatchObject(
      badInput("INVALID_VALUE"),
    );
  });
});

describe("grantableBy", () => {
  const delegated = { name: "cashier", permissions: ["pay"], organizationId: "europe", grantableBy: ["admin"] };

  test("is set only with the role's permissions over the owner's tree, and then lets others hand the role out", async () => {
    const { narrow, wide, admin, may } = await tenants({
      narrow: [tree("admin", "europe"), base("payer", "europe")],
      wide: [base("admin", "europe"), tree("payer", "europe")],
      admin: [base("admin", "berlin")],
      pat: [],
    });
    expect(await narrow.refusal(...createRole(delegated))).toMatchObject(escalation("pay", 'ORG_TREE of "Europe"'));
    const { id } = (await wide.run(...createRole({ ...delegated, grantableBy: [] }))).createRole;
    expect(await admin.refusal(...grant("pat", id, "berlin"))).toMatchObject(escalation("pay", 'ORG_BASE of "Berlin"'));
    await wide.run(...updateRole(id, { grantableBy: ["admin"] }));
    await admin.run(...grant("pat", id, "berlin"));
    expect(await may("pat", "pay", "berlin")).toBe(true);
  });

  test("lets a grantor hand the role out only for as long as they are one", async () => {
    const { ann } = await tenants(
      { ann: [base("admin", "europe"), base("guest", "europe", SOON)], pat: [] },
      { roles: [role("cashier", ["pay"], "europe", ["guest"])] },
    );
    expect(await ann.refusal(...grant("pat", "cashier", "europe", LATER))).toMatchObject(
      escalation("pay", 'ORG_BASE of "Europe"'),
    );
    await ann.run(...grant("pat", "cashier", "europe", SOON));
  });

  test("is set or widened only with permanent grants, and narrowed with any", async () => {
    const { temp, lasting } = await tenants(
      {
        temp: [tree("admin", "europe"), tree("payer", "europe", LATER)],
        lasting: [tree("admin", "europe"), tree("payer", "europe")],
      },
      { roles: [role("paying", ["pay"], "europe", ["admin", "user"]), role("empty", [], "europe", ["admin"])] },
    );
    const refused = escalation("pay", 'ORG_TREE of "Europe"');
    const wider = updateRole("paying", { grantableBy: ["admin", "guest"] });
    const stronger = updateRole("empty", { permissions: ["pay"] });
    expect(await temp.refusal(...createRole(delegated))).toMatchObject(refused);
    expect(await temp.refusal(...wider)).toMatchObject(refused);
    expect(await temp.refusal(...stronger)).toMatchObject(refused);
    await temp.run(...updateRole("paying", { grantableBy: ["admin"] }));
    await lasting.run(...createRole(delegated));
    await lasting.run(...wider);
    await lasting.run(...stronger);
  });

  test("is not set by someone who manages roles only for a while", async () => {
    const { temp, lasting } = await tenants({
      temp: [base("admin", "europe", LATER), tree("payer", "europe")],
      lasting: [base("admin", "europe"), tree("payer", "europe")],
    });
    expect(await temp.refusal(...createRole(delegated))).toMatchObject(
      escalation("roles:manage", 'ORG_BASE of "Europe"'),
    );
    expect(await temp.refusal(...createRole({ ...delegated, permissions: [] }))).toMatchObject(
      escalation("roles:manage", 'ORG_BASE of "Europe"'),
    );
    await temp.run(...createRole({ ...delegated, name: "plain", grantableBy: [] }));
    await lasting.run(...createRole(delegated));
  });

  test("is not set with the permissions of a user type, which are bound by rank", async () => {
    const { typed, plain } = await tenants(
      { typed: { primaryRoleId: "4", holds: [base("definer", "europe")] }, plain: [tree("admin", "europe")] },
      { roles: [role("definer", ["roles:manage"])] },
    );
    const call = createRole({ ...delegated, permissions: ["users:manage"] });
    expect(await typed.refusal(...call)).toMatchObject(outranked("users:manage", 'ORG_TREE of "Europe"'));
    await plain.run(...call);
  });

  test("guards the role's edit and deletion, and does not stand in for its permissions there", async () => {
    const { narrow, wide } = await tenants(
      {
        narrow: [tree("admin", "europe"), base("payer", "europe")],
        wide: [base("admin", "europe"), tree("payer", "europe")],
      },
      { roles: [role("cashier", ["pay"], "europe", ["admin"])] },
    );
    const refused = escalation("pay", 'ORG_TREE of "Europe"');
    expect(await narrow.refusal(...updateRole("cashier", { grantableBy: [] }))).toMatchObject(refused);
    expect(await narrow.refusal(...deleteRole("cashier"))).toMatchObject(refused);
    await wide.run(...updateRole("cashier", { grantableBy: [] }));
    await narrow.run(...deleteRole("cashier"));
  });

  test("names only roles that the caller sees, and no more than a batch of them", async () => {
    const { ann } = await tenants(
      { ann: [tree("admin", "acme")] },
      { roles: [role("secret", [], "rival"), role("own", [], "acme")] },
    );
    const many = Array(1001).fill("admin");
    expect(await ann.refusal(...updateRole("own", { grantableBy: ["secret"] }))).toMatchObject(NOT_FOUND);
    expect(await ann.refusal(...updateRole("own", { grantableBy: many }))).toMatchObject({ code: "LIMIT_EXCEEDED" });
    expect(await ann.refusal(...createRole({ ...delegated, permissions: [], grantableBy: many }))).toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
    await ann.run(...updateRole("own", { grantableBy: many.slice(1) }));
  });
});

describe("editing a role", () => {
  test("or deleting it needs roles:manage on its owner, whom a refusal names only if visible", async () => {
    const { below, user, admin, operator } = await tenants(
      { below: [tree("admin", "europe")], user: [base("user", "acme")], admin: [base("admin", "acme")] },
      { roles: [role("own", [], "acme"), role("secret", [], "rival")] },
    );
    const refusal = await below.refusal(...updateRole("own", { name: "mine" }));
    expect(refusal).toMatchObject({ reason: "MISSING_PERMISSION", permission: "roles:manage" });
    expect(refusal.message).toContain("an organization that you cannot see");
    expect(JSON.stringify(refusal)).not.toMatch(/acme/i);
    expect(await user.refusal(...deleteRole("own"))).toMatchObject(missing("roles:manage", 'ORG_BASE of "Acme"'));
    expect(await admin.refusal(...deleteRole("secret"))).toMatchObject(NOT_FOUND);
    expect(await operator.refusal(...updateRole("guest", { name: "visitor" }))).toMatchObject({ reason: "FIXED_ROLE" });
    expect(await operator.refusal(...deleteRole("guest"))).toMatchObject({ reason: "FIXED_ROLE" });
    await admin.run(...updateRole("own", { name: "mine" }));
    await admin.run(...deleteRole("own"));
  });

  test("needs its permissions on the owner, before and after", async () => {
    const { ann, paying, trail } = await tenants(
      { ann: [base("admin", "europe")], paying: [base("admin", "europe"), base("payer", "europe")] },
      { roles: [role("empty", [], "europe"), role("cashier", ["pay"], "europe")] },
    );
    for (const call of [updateRole("empty", { permissions: ["pay"] }), updateRole("cashier", { permissions: [] })]) {
      expect(await ann.refusal(...call)).toMatchObject(escalation("pay", 'ORG_BASE of "Europe"'));
      await paying.run(...call);
    }
    expect(await trail("paying")).toMatchObject([
      { action: "role.updated", subjectId: "empty", before: { permissions: [] }, after: { permissions: ["pay"] } },
      { action: "role.updated", subjectId: "cashier", before: { permissions: ["pay"] }, after: { permissions: [] } },
    ]);
  });

  test("needs them over every grant of it, with the right to manage people there", async () => {
    const { unpaid, unmanaging, both, may } = await tenants(
      {
        unpaid: [tree("admin", "europe"), base("payer", "europe")],
        unmanaging: [base("admin", "europe"), tree("payer", "europe"), tree("user", "europe")],
        both: [tree("admin", "europe"), tree("payer", "europe")],
        pat: [base("cashier", "berlin")],
      },
      { roles: [role("cashier", [], "europe")] },
    );
    for (const permissions of [["pay"], []]) {
      const call = updateRole("cashier", { permissions });
      expect(await unpaid.refusal(...call)).toMatchObject(escalation("pay", 'ORG_BASE of "Berlin"'));
      expect(await unmanaging.refusal(...call)).toMatchObject(escalation("users:manage", 'ORG_BASE of "Berlin"'));
      await both.run(...call);
      expect(await may("pat", "pay", "berlin")).toBe(permissions.includes("pay"));
    }
  });

  test("is refused without naming an organization that the caller cannot see", async () => {
    const { ann, wide } = await tenants(
      {
        ann: [base("admin", "europe")],
        wide: [tree("admin", "europe")],
        pat: [base("far", "berlin")],
      },
      { roles: [role("far", [], "europe")] },
    );
    const refusal = await ann.refusal(...updateRole("far", { permissions: ["users:read"] }));
    expect(refusal).toMatchObject({ reason: "ESCALATION", permission: "users:manage" });
    expect(JSON.stringify(refusal)).not.toMatch(/berlin/i);
    await wide.run(...updateRole("far", { permissions: ["users:read"] }));
  });

  test("needs only roles:manage if it changes no permission and no delegation, whoever holds the role", async () => {
    const { ann, manager } = await tenants(
      { ann: [base("admin", "acme")], manager: [tree("organization_manager", "acme")], pat: [base("far", "berlin")] },
      { roles: [role("far", ["pay"], "acme", ["admin"])] },
    );
    const edit = updateRole("far", {
      name: "renamed",
      description: "New",
      permissions: ["pay"],
      grantableBy: ["admin"],
    });
    expect(await manager.refusal(...edit)).toMatchObject(missing("roles:manage", 'ORG_BASE of "Acme"'));
    expect((await ann.run(...edit)).updateRole).toMatchObject({ name: "renamed", description: "New" });
    for (const input of [{ permissions: [] }, { grantableBy: [] }]) {
      expect(await ann.refusal(...updateRole("far", input))).toMatchObject(escalation("pay", 'ORG_BASE of "Acme"'));
    }
  });

  test("adds a permission only for as long as the caller holds it, and removes one at any time", async () => {
    const { temp, tempAdmin } = await tenants(
      {
        temp: [base("admin", "europe"), base("payer", "europe", SOON)],
        tempAdmin: [base("admin", "europe", SOON), base("payer", "europe")],
        pat: [base("brief", "europe", SOON), base("long", "europe", SOON), base("cashier", "europe")],
        sam: [base("long", "europe", LATER)],
      },
      { roles: [role("brief", [], "europe"), role("long", [], "europe"), role("cashier", ["pay"], "europe")] },
    );
    const call = updateRole("long", { permissions: ["pay"] });
    expect(await temp.refusal(...call)).toMatchObject(escalation("pay", 'ORG_BASE of "Europe"'));
    expect(await tempAdmin.refusal(...call)).toMatchObject(escalation("users:manage", 'ORG_BASE of "Europe"'));
    await temp.run(...updateRole("brief", { permissions: ["pay"] }));
    await tempAdmin.run(...updateRole("cashier", { permissions: [] }));
  });
});

describe("deleting a role", () => {
  test("needs its permissions and no live grant of it, and takes it out of every grantableBy", async () => {
    const { ann, paying, trail } = await tenants(
      {
        ann: [base("admin", "europe")],
        paying: [base("admin", "europe"), base("payer", "europe")],
        pat: [base("cashier", "europe")],
      },
      { roles: [role("cashier", ["pay"], "europe"), role("trainee", [], "europe", ["cashier"])] },
    );
    expect(await paying.refusal(...deleteRole("cashier"))).toMatchObject(conflict("IN_USE"));
    await paying.run(...removeFrom("pat", "europe"));
    expect(await ann.refusal(...deleteRole("cashier"))).toMatchObject(escalation("pay", 'ORG_BASE of "Europe"'));
    await paying.run(...deleteRole("cashier"));
    expect(await trail("paying")).toMatchObject([
      { action: "grant.removed" },
      { action: "role.deleted", subjectId: "cashier" },
      { action: "role.updated", subjectId: "trainee", after: { grantableBy: [] } },
    ]);
  });
});
