import { expect, test } from "@jest/globals";
import { PreviewChangeDocument, RemoveRoleDocument } from "../generated/operations.js";
import { removeFrom } from "../support/calls.js";
import { base, escalation, everywhere, inSpace, subs, tagged, tenants, tree } from "../support/tenants.js";
import { grantId, label, labelsOf } from "./fixtures.js";

const BELOW = [base("user", "europe"), inSpace("space_developer", "prod"), tree("guest", "berlin")];
const BELOW_LABELS = ["guest ORG_TREE berlin", "space_developer SPACE prod", "user ORG_BASE europe"];
const labels = (grants: Parameters<typeof label>[0][]) => grants.map(label).sort();

test("a removal from one organization says what is left below it, as far as the caller sees", async () => {
  const { world, wide, narrow } = await tenants({
    wide: [tree("admin", "acme")],
    narrow: [base("admin", "acme")],
    pat: [base("user", "acme"), base("guest", "acme"), base("user", "rival"), ...BELOW],
  });
  const { removeRole } = await wide.run(RemoveRoleDocument, { id: await grantId(world, "pat", "guest ORG_BASE acme") });
  expect([labels(removeRole.remainingRoles), labels(removeRole.remainingBelow)]).toEqual([
    ["user ORG_BASE acme"],
    BELOW_LABELS,
  ]);

  const unseeing = (await narrow.run(...removeFrom("pat", "acme"))).removeUserFromOrganization;
  expect(unseeing).toEqual({ removedIds: [expect.any(String)], remainingRoles: [], remainingBelow: [] });
  expect(labels((await wide.run(...removeFrom("pat", "acme"))).removeUserFromOrganization.remainingBelow)).toEqual(
    BELOW_LABELS,
  );
});

test("with descendants it clears the tree, and lists what still reaches any of it", async () => {
  const { world, ann, trail } = await tenants({
    ann: [everywhere("admin")],
    pat: {
      organizationId: "berlin",
      primaryRoleId: "user",
      holds: [subs("user", "acme"), base("user", "rival"), tagged("guest", ["gold"]), ...BELOW],
    },
  });
  const change = { removeUserFromOrganization: { userId: "pat", organizationId: "acme", descendants: true } };
  const { previewChange } = await ann.run(PreviewChangeDocument, { change });
  expect(previewChange.differences.nodes.flatMap(({ lost }) => lost)).toContain("apps:deploy");

  const removal = (await ann.run(...removeFrom("pat", "acme", true))).removeUserFromOrganization;
  expect(await labelsOf(world, "pat")).toEqual(["guest TAGS_ANYMATCH gold", "user ORG_BASE rival"]);
  expect(labels(removal.remainingRoles)).toEqual(["guest TAGS_ANYMATCH gold", "user ORG_BASE berlin"]);
  expect(removal.remainingBelow).toEqual([]);
  expect((await trail("ann")).map(({ action }) => action)).toEqual(Array(4).fill("grant.removed"));
});

test("with descendants it removes all that the caller sees, or nothing", async () => {
  const { world, ann, pat } = await tenants({
    ann: [tree("admin", "acme")],
    pat: [base("user", "acme"), base("payer", "berlin")],
  });
  expect(await ann.refusal(...removeFrom("pat", "acme", true))).toMatchObject(
    escalation("pay", 'ORG_BASE of "Berlin"'),
  );
  await pat.run(...removeFrom("pat", "acme", true));
  expect(await labelsOf(world, "pat")).toEqual([]);
});
