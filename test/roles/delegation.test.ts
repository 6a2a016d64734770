import { expect, test } from "@jest/globals";
import { PreviewChangeDocument } from "../generated/operations.js";
import { grant, move, updateRole } from "../support/calls.js";
import { base, escalation, role, SOON, tenants, tree } from "../support/tenants.js";

test("an officer for an hour cannot empty that role, and so take the vault for good", async () => {
  const { ann, keeper, may } = await tenants(
    {
      ann: [tree("admin", "acme"), tree("officer", "acme", SOON)],
      keeper: [tree("admin", "acme"), tree("officer", "acme"), tree("vault", "acme")],
    },
    { roles: [role("officer", ["sign"], "acme"), role("vault", ["open"], "acme", ["officer"])] },
  );
  const refusal = await ann.refusal(...updateRole("officer", { permissions: [] }));
  expect(refusal).toMatchObject(escalation("open", 'ORG_TREE of "Acme"'));
  expect(refusal.message).toContain('"vault"');
  for (const roleId of ["officer", "vault"]) {
    expect(await ann.refusal(...grant("ann", roleId, "acme"))).toMatchObject({ reason: "ESCALATION" });
  }
  expect(await may("ann", "open", "acme")).toBe(false);
  await keeper.run(...updateRole("officer", { permissions: [] }));
});

test("nobody freezes a role by naming it: it drops out of their grantableBy, with an event", async () => {
  const { ann, trail } = await tenants(
    { ann: [tree("admin", "acme"), tree("officer", "acme")] },
    {
      roles: [
        role("officer", ["sign"], "acme"),
        role("below", ["open"], "berlin", ["admin", "officer"]),
        role("beside", ["open"], "rival", ["officer"]),
        role("harmless", ["sign"], "berlin", ["officer"]),
      ],
    },
  );
  const input = { permissions: [] };
  expect(
    (await ann.run(PreviewChangeDocument, { change: { updateRole: { id: "officer", input } } })).previewChange.allowed,
  ).toBe(true);
  await ann.run(...updateRole("officer", input));
  expect(await trail("ann")).toMatchObject([
    { action: "role.updated", after: { id: "officer" } },
    {
      action: "role.updated",
      before: { grantableBy: ["admin", "officer"] },
      after: { id: "below", grantableBy: ["admin"] },
    },
    { action: "role.updated", after: { id: "beside", grantableBy: [] } },
  ]);
});

test("a move under a role's owner is judged by the roles that name it", async () => {
  const { ann, operator, trail } = await tenants(
    { ann: [tree("reseller", "acme"), base("reseller", "rival"), tree("guest", "rival")] },
    {
      roles: [
        role("clerk", [], "rival"),
        role("vault", ["open"], undefined, ["clerk"]),
        role("safe", ["open"], "berlin", ["clerk"]),
      ],
    },
  );
  expect(await ann.refusal(...move("europe", "rival"))).toMatchObject(escalation("open", "GLOBAL"));
  await operator.run(...updateRole("vault", { grantableBy: [] }));
  await ann.run(...move("europe", "rival"));
  expect(await trail("ann")).toMatchObject([
    { action: "organization.moved" },
    { after: { id: "safe", grantableBy: [] } },
  ]);
});
