import { expect, test } from "@jest/globals";
import { ImportDirectoryDocument } from "../generated/operations.js";
import type { Operation } from "../support/api.js";
import {
  allowNames,
  createOrganization,
  createRole,
  createSpace,
  createUser,
  deactivate,
  deleteOrganization,
  deleteRole,
  deleteSpace,
  deleteUser,
  grant,
  move,
  reactivate,
  removeFrom,
  renameSpace,
  resume,
  setPrimaryRole,
  suspend,
  tag,
  updateOrganization,
  updateRole,
} from "../support/calls.js";
import { base, everywhere, missing, role, SUSPENDED, tenants, tree } from "../support/tenants.js";

type Call = readonly [Operation<unknown, never>, object];

test("suspending, resuming, settings and import need system:manage", async () => {
  const { ann, root, trail } = await tenants({ ann: [everywhere("reseller")], root: { primaryRoleId: "operator" } });
  const calls: Call[] = [
    suspend("europe"),
    resume("europe"),
    allowNames(false),
    [ImportDirectoryDocument, { document: {} }],
  ];
  for (const [operation, variables] of calls) {
    expect(await ann.refusal(String(operation), variables)).toMatchObject(missing("system:manage", "GLOBAL"));
    await root.run(String(operation), variables);
  }
  expect(await trail("root")).toMatchObject([
    { action: "organization.updated", after: { suspended: true } },
    { action: "organization.updated", after: { suspended: false } },
    { action: "settings.updated", after: { setRolesByUsername: false } },
  ]);
});

const CHANGES: Record<string, Call[]> = {
  itself: [updateOrganization("rival", { name: "Ally" }), tag("rival", "new"), move("rival", "acme")],
  "its existence": [deleteOrganization("rival")],
  "its spaces": [createSpace("rival", "New"), renameSpace("vault", "Safe"), deleteSpace("vault")],
  "its roles": [
    createRole({ name: "new", permissions: [], organizationId: "rival" }),
    updateRole("local", { name: "renamed" }),
    deleteRole("local"),
  ],
  "its grants": [grant("ann", "user", "rival"), reactivate("away"), removeFrom("member", "rival")],
  "what is under it": [createOrganization({ name: "New", parentId: "rival" }), move("america", "rival")],
};

test.each(Object.entries(CHANGES))(
  "a suspended organization refuses changes to %s until it resumes",
  async (_, calls) => {
    const { ann, operator } = await tenants(
      {
        ann: [everywhere("reseller")],
        member: [base("user", "rival")],
        away: { active: false, holds: [base("user", "rival")] },
      },
      { roles: [role("local", [], "rival")] },
    );
    await operator.run(...suspend("rival"));
    for (const [operation, variables] of calls)
      expect(await ann.refusal(String(operation), variables)).toMatchObject(SUSPENDED);
    await operator.run(...resume("rival"));
    for (const [operation, variables] of calls) await ann.run(String(operation), variables);
  },
);

test("only an operator changes who is at home in a suspended organization", async () => {
  const { ann, operator } = await tenants({ ann: [tree("admin", "acme")], pat: { organizationId: "europe" } });
  await operator.run(...suspend("europe"));
  const calls: Call[] = [createUser({ userName: "new", organizationId: "europe" }), setPrimaryRole("pat", "user")];
  for (const [operation, variables] of [deleteUser("pat"), ...calls]) {
    expect(await ann.refusal(String(operation), variables)).toMatchObject(SUSPENDED);
  }
  for (const [operation, variables] of [...calls, deleteUser("pat")]) await operator.run(String(operation), variables);
});

test("checks, deactivations and changes to its children go on while an organization is suspended", async () => {
  const { ann, operator, may } = await tenants({
    ann: [tree("reseller", "acme")],
    pat: { organizationId: "europe", primaryRoleId: "user" },
  });
  await operator.run(...suspend("europe"));
  expect(await may("pat", "users:read", "europe")).toBe(true);
  await ann.run(...createSpace("berlin", "New"));
  await ann.run(...createOrganization({ name: "Mitte", parentId: "berlin" }));
  await ann.run(...deactivate("pat"));
  expect(await may("pat", "users:read", "europe")).toBe(false);
});

test("a role in a suspended organization keeps no other home from deleting its user", async () => {
  const { ann, operator } = await tenants({
    ann: [base("admin", "europe")],
    pat: { organizationId: "europe", holds: [base("user", "rival")] },
  });
  await operator.run(...suspend("rival"));
  expect((await ann.run(...deleteUser("pat"))).deleteUser).toBe("pat");
});

test("a read-only key changes nothing, whoever holds it", async () => {
  const { world, operator } = await tenants({});
  const reader = await world.as("operator", { readOnly: true });
  expect(await reader.refusal(...suspend("europe"))).toMatchObject({ reason: "READ_ONLY_CREDENTIAL" });
  await operator.run(...suspend("europe"));
});
