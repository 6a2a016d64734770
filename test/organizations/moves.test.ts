import { describe, expect, test } from "@jest/globals";
import { move, removeFrom } from "../support/calls.js";
import {
  base,
  conflict,
  escalation,
  everywhere,
  LATER,
  missing,
  NOT_FOUND,
  role,
  SOON,
  subs,
  tenants,
  topLevel,
  tree,
} from "../support/tenants.js";

describe("moving an organization", () => {
  test("needs organizations:delete over the whole moved tree, even a leaf's", async () => {
    const { narrow, wide, trail } = await tenants({
      narrow: [base("reseller", "berlin"), base("reseller", "america")],
      wide: [tree("reseller", "berlin"), base("reseller", "america")],
    });
    expect(await narrow.refusal(...move("berlin", "america"))).toMatchObject(
      missing("organizations:delete", 'ORG_TREE of "Berlin"'),
    );
    expect((await wide.run(...move("berlin", "america"))).moveOrganization.parent).toEqual({ id: "america" });
    await wide.run(...move("berlin", "america"));
    expect(await trail("wide")).toMatchObject([
      {
        action: "organization.moved",
        subjectId: "berlin",
        before: { parentId: "europe" },
        after: { parentId: "america" },
      },
    ]);
  });

  test("needs organizations:create on the new parent, or GLOBAL for the top level", async () => {
    const { ann, global } = await tenants({
      ann: [tree("reseller", "europe"), base("admin", "america")],
      global: [everywhere("reseller")],
    });
    expect(await ann.refusal(...move("berlin", "america"))).toMatchObject(
      missing("organizations:create", 'ORG_BASE of "America"'),
    );
    expect(await ann.refusal(...move("berlin", null))).toMatchObject(missing("organizations:create", "GLOBAL"));
    expect(await ann.refusal(...move("berlin", "rival"))).toMatchObject(NOT_FOUND);
    await global.run(...move("berlin", "america"));
    expect((await global.run(...move("berlin", null))).moveOrganization.isTopLevel).toBe(true);
  });

  test("needs the right to hand out, over the moved tree, each role that gains reach", async () => {
    const { ann, paying, may } = await tenants({
      ann: [tree("reseller", "acme"), base("payer", "europe")],
      paying: [tree("reseller", "acme"), tree("payer", "europe")],
      clerk: [subs("payer", "america")],
    });
    expect(await ann.refusal(...move("europe", "america"))).toMatchObject(escalation("pay", 'ORG_TREE of "Europe"'));
    await paying.run(...move("europe", "america"));
    expect(await may("clerk", "pay", "berlin")).toBe(true);
  });

  test("cannot shake off a role that the caller could not remove, and a refusal names nothing above them", async () => {
    const { ann, operator, may } = await tenants({
      ann: [tree("reseller", "europe"), tree("reseller", "rival")],
      clerk: [tree("payer", "acme")],
    });
    const refusal = await ann.refusal(...move("europe", "rival"));
    expect(refusal).toMatchObject(escalation("pay", 'ORG_TREE of "Europe"'));
    expect(JSON.stringify(refusal)).not.toMatch(/acme|clerk/i);
    await operator.run(...move("europe", "rival"));
    expect(await may("clerk", "pay", "berlin")).toBe(false);
  });

  test("to or from the top level counts ORG_TOPLEVEL grants", async () => {
    const { ann } = await tenants({ ann: [everywhere("reseller")], clerk: [topLevel("payer")] });
    expect(await ann.refusal(...move("berlin", null))).toMatchObject(escalation("pay", 'ORG_TREE of "Berlin"'));
    expect(await ann.refusal(...move("rival", "acme"))).toMatchObject(escalation("pay", 'ORG_TREE of "Rival"'));
    await ann.run(...move("berlin", "acme"));
  });

  test("turns on only access that ends no later than the caller's", async () => {
    const { temp } = await tenants({
      temp: [tree("reseller", "acme", SOON), tree("reseller", "rival", SOON)],
      lasting: [tree("user", "america"), tree("user", "europe")],
      brief: [tree("user", "rival", SOON)],
    });
    expect(await temp.refusal(...move("berlin", "america"))).toMatchObject(
      escalation("users:manage", 'ORG_TREE of "Berlin"'),
    );
    await temp.run(...move("berlin", "rival"));
  });

  test("under the owner of a delegated role needs that role's permissions over the tree, for good", async () => {
    const { ann, temp, paying } = await tenants(
      {
        ann: [tree("reseller", "acme")],
        temp: [tree("reseller", "acme"), tree("payer", "berlin", LATER)],
        paying: [tree("reseller", "acme"), tree("payer", "berlin")],
      },
      { roles: [role("delegated", ["pay"], "america", ["admin"]), role("plain", ["refund"], "america")] },
    );
    for (const caller of [ann, temp]) {
      expect(await caller.refusal(...move("berlin", "america"))).toMatchObject(
        escalation("pay", 'ORG_TREE of "Berlin"'),
      );
    }
    await paying.run(...move("berlin", "america"));
  });

  test("makes no cycle", async () => {
    const { operator } = await tenants({});
    for (const parentId of ["europe", "berlin"]) {
      expect(await operator.refusal(...move("europe", parentId))).toMatchObject(conflict("CYCLE"));
    }
    await operator.run(...move("berlin", "acme"));
    const { moveOrganization } = await operator.run(...move("europe", "berlin"));
    expect(moveOrganization.ancestors.map(({ id }) => id).sort()).toEqual(["acme", "berlin"]);
  });

  test("strands no grant of a custom role outside its owner's tree", async () => {
    const { operator } = await tenants(
      { clerk: [base("local", "berlin"), base("local", "acme")] },
      { roles: [role("local", ["pay"], "acme")] },
    );
    expect(await operator.refusal(...move("europe", "rival"))).toMatchObject(conflict("IN_USE"));
    await operator.run(...move("europe", "america"));
    await operator.run(...removeFrom("clerk", "berlin"));
    await operator.run(...move("europe", "rival"));
  });

  test("keeps names unique among siblings", async () => {
    const { operator } = await tenants({}, { organizations: [{ id: "twin", name: "BERLIN", parentId: "america" }] });
    expect(await operator.refusal(...move("berlin", "america"))).toMatchObject(conflict("DUPLICATE"));
    await operator.run(...move("berlin", "rival"));
  });
});
