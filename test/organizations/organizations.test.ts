import { describe, expect, test } from "@jest/globals";
import { createOrganization, deleteOrganization, deleteUser, move, tag, updateOrganization } from "../support/calls.js";
import {
  badInput,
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
  subs,
  tagged,
  tenants,
  topLevel,
  tree,
} from "../support/tenants.js";

describe("creating an organization", () => {
  test("needs organizations:create on the parent, and the new one inherits what reaches its place", async () => {
    const { admin, reseller, may, trail } = await tenants({
      admin: [tree("admin", "acme")],
      reseller: [tree("reseller", "acme")],
    });
    const call = createOrganization({ name: "Paris Office", parentId: "europe" });
    expect(await admin.refusal(...call)).toMatchObject(missing("organizations:create", 'ORG_BASE of "Europe"'));
    expect(await reseller.refusal(...createOrganization({ name: "Spy", parentId: "rival" }))).toMatchObject(NOT_FOUND);

    const { createOrganization: paris } = await reseller.run(...call);
    expect(paris).toMatchObject({ entryPoint: "paris-office", parent: { id: "europe" }, isTopLevel: false });
    expect(await may("admin", "users:manage", paris.id)).toBe(true);
    expect(await trail("reseller")).toMatchObject([
      { action: "organization.created", subjectId: paris.id, before: null, after: { parentId: "europe" } },
    ]);
  });

  test("at the top level needs organizations:create GLOBAL", async () => {
    const { tops, global } = await tenants({ tops: [topLevel("reseller")], global: [everywhere("reseller")] });
    const call = createOrganization({ name: "Third" });
    expect(await tops.refusal(...call)).toMatchObject(missing("organizations:create", "GLOBAL"));
    expect((await global.run(...call)).createOrganization.isTopLevel).toBe(true);
  });

  test("gives its creator nothing on it, and still shows it to them", async () => {
    const { ann, may } = await tenants({ ann: [base("reseller", "europe")] });
    const { createOrganization: paris } = await ann.run(...createOrganization({ name: "Paris", parentId: "europe" }));
    expect(paris.name).toBe("Paris");
    expect(await may("ann", "users:read", paris.id)).toBe(false);
  });

  test("with tags passes the tag rule as on the parent's ORG_SUBS", async () => {
    const { narrow, wide, paying, may } = await tenants({
      narrow: [base("reseller", "europe")],
      wide: [tree("reseller", "europe"), base("payer", "europe")],
      paying: [tree("reseller", "europe"), subs("payer", "europe")],
      clerk: [tagged("payer", ["gold"])],
    });
    const call = createOrganization({ name: "Paris", parentId: "europe", tags: [" Gold "] });
    expect(await narrow.refusal(...call)).toMatchObject(missing("organizations:tag", 'ORG_SUBS of "Europe"'));
    expect(await wide.refusal(...call)).toMatchObject(escalation("pay", 'ORG_SUBS of "Europe"'));
    expect(await may("clerk", "pay", (await paying.run(...call)).createOrganization.id)).toBe(true);
  });

  test("needs a name that is free among its siblings and an entry point that is free everywhere", async () => {
    const { ann } = await tenants({ ann: [tree("reseller", "acme")] });
    for (const input of [{ name: "EUROPE" }, { name: "Asia", entryPoint: "rival" }]) {
      expect(await ann.refusal(...createOrganization({ ...input, parentId: "acme" }))).toMatchObject(
        conflict("DUPLICATE"),
      );
    }
    expect(await ann.refusal(...createOrganization({ name: " ", parentId: "acme" }))).toMatchObject(
      badInput("INVALID_VALUE"),
    );
    const { createOrganization: twin } = await ann.run(...createOrganization({ name: "Europe", parentId: "america" }));
    expect(twin.entryPoint).toMatch(/^europe-\w+$/);
  });

  test("or moving one stops at 64 levels", async () => {
    const chain = Array.from({ length: 63 }, (_, index) => ({
      id: `level${index + 2}`,
      name: `Level ${index + 2}`,
      parentId: index === 0 ? "acme" : `level${index + 1}`,
    }));
    const { ann } = await tenants({ ann: [tree("reseller", "acme")] }, { organizations: chain });
    const tooDeep = { code: "LIMIT_EXCEEDED", limit: 64 };
    expect(await ann.refusal(...createOrganization({ name: "Deep", parentId: "level64" }))).toMatchObject(tooDeep);
    expect(await ann.refusal(...move("europe", "level63"))).toMatchObject(tooDeep);
    await ann.run(...createOrganization({ name: "Deep", parentId: "level63" }));
    await ann.run(...move("europe", "level62"));
  });
});

describe("editing an organization", () => {
  test("needs organizations:update, even to change nothing", async () => {
    const { user, admin, trail } = await tenants({ user: [base("user", "europe")], admin: [base("admin", "europe")] });
    for (const input of [{ name: "EU" }, { entryPoint: "eu" }, {}]) {
      expect(await user.refusal(...updateOrganization("europe", input))).toMatchObject(
        missing("organizations:update", 'ORG_BASE of "Europe"'),
      );
    }
    expect(await admin.refusal(...updateOrganization("berlin", { name: "B" }))).toMatchObject(NOT_FOUND);

    await admin.run(...updateOrganization("europe", {}));
    await admin.run(...updateOrganization("europe", { name: "EU", entryPoint: "eu", tags: [], suspended: false }));
    expect(await trail("admin")).toMatchObject([
      { action: "organization.updated", before: { name: "Europe" }, after: { name: "EU", entryPoint: "eu" } },
    ]);
  });
});

describe("adding or removing a tag", () => {
  test("needs organizations:tag there, which allows no renaming", async () => {
    const { admin, tagger, trail } = await tenants(
      { admin: [base("admin", "america")], tagger: [base("tagger", "america")] },
      { roles: [role("tagger", ["organizations:tag"])] },
    );
    for (const call of [tag("america", "gold", "new"), tag("america")]) {
      expect(await admin.refusal(...call)).toMatchObject(missing("organizations:tag", 'ORG_BASE of "America"'));
    }
    expect(await tagger.refusal(...updateOrganization("america", { name: "US", tags: ["new"] }))).toMatchObject(
      missing("organizations:update", 'ORG_BASE of "America"'),
    );
    await tagger.run(...tag("america", "gold"));
    await tagger.run(...tag("america", "new"));
    expect(await trail("tagger")).toMatchObject([
      { action: "organization.updated", before: { tags: ["gold"] }, after: { tags: ["new"] } },
    ]);
  });

  test("needs the right to hand out each role that it turns on or off, and a refusal names no holder", async () => {
    const { ann, tagger, paying, may } = await tenants(
      {
        ann: [tree("reseller", "acme")],
        tagger: [tree("tagger", "acme"), tree("payer", "acme")],
        paying: [tree("reseller", "acme"), tree("payer", "acme")],
        clerk: [tagged("payer", ["gold"])],
      },
      { roles: [role("tagger", ["organizations:tag"])] },
    );
    const refusal = await ann.refusal(...tag("europe", "gold"));
    expect(refusal).toMatchObject(escalation("pay", 'ORG_BASE of "Europe"'));
    expect(JSON.stringify(refusal)).not.toMatch(/clerk|payer/);
    expect(await ann.refusal(...tag("america"))).toMatchObject(escalation("pay", 'ORG_BASE of "America"'));
    expect(await tagger.refusal(...tag("europe", "gold"))).toMatchObject(
      escalation("users:manage", 'ORG_BASE of "Europe"'),
    );

    await paying.run(...tag("europe", "gold"));
    await paying.run(...tag("america"));
    expect(await may("clerk", "pay", "europe")).toBe(true);
    expect(await may("clerk", "pay", "berlin")).toBe(false);
    expect(await may("clerk", "pay", "america")).toBe(false);
  });

  test("cannot draw on the authority that the tag itself would bring", async () => {
    const { ann } = await tenants({ ann: [tree("reseller", "acme"), tagged("payer", ["gold"])] });
    expect(await ann.refusal(...tag("europe", "gold"))).toMatchObject(escalation("pay", 'ORG_BASE of "Europe"'));
    await ann.run(...tag("america"));
  });

  test("ignores a grant that reaches there either way, or has expired", async () => {
    const { ann, world } = await tenants({
      ann: [tree("reseller", "acme")],
      clerk: [tagged("payer", ["gold", "silver"], SOON)],
    });
    await ann.run(...tag("america", "silver"));
    expect(await ann.refusal(...tag("europe", "silver"))).toMatchObject({ reason: "ESCALATION" });
    await world.sql("UPDATE grants SET expires_at = now() - interval '1 second' WHERE user_id = 'clerk'");
    await ann.run(...tag("europe", "silver"));
  });

  test("turns on only access that ends no later than the caller's, and turns off any", async () => {
    const { temp } = await tenants({
      temp: [tree("reseller", "acme", SOON)],
      brief: [tagged("user", ["brief", "longer", "gold"], SOON)],
      longer: [tagged("user", ["longer"], LATER)],
      lasting: [tagged("user", ["gold"])],
    });
    for (const name of ["longer", "gold"]) {
      const refusal = await temp.refusal(...tag("europe", name));
      expect(refusal).toMatchObject(escalation("users:manage", 'ORG_BASE of "Europe"'));
      expect(refusal.message).toContain("expires sooner");
    }
    await temp.run(...tag("europe", "brief"));
    await temp.run(...tag("america"));
  });
});

describe("deleting an organization", () => {
  test("needs organizations:delete, no children, and nobody at home there", async () => {
    const { admin, reseller } = await tenants({
      admin: [tree("admin", "acme")],
      reseller: [tree("reseller", "acme")],
      resident: { organizationId: "america" },
    });
    expect(await admin.refusal(...deleteOrganization("berlin"))).toMatchObject(
      missing("organizations:delete", 'ORG_BASE of "Berlin"'),
    );
    expect(await reseller.refusal(...deleteOrganization("rival"))).toMatchObject(NOT_FOUND);
    expect(await reseller.refusal(...deleteOrganization("europe"))).toMatchObject(conflict("IN_USE"));
    expect(await reseller.refusal(...deleteOrganization("america"))).toMatchObject(conflict("IN_USE"));

    await reseller.run(...deleteUser("resident"));
    for (const id of ["america", "berlin", "europe"]) {
      expect(await reseller.run(...deleteOrganization(id))).toEqual({ deleteOrganization: id });
    }
  });

  test("takes its spaces, roles and anchored grants along, each with an event", async () => {
    const { ann, world, trail } = await tenants(
      {
        ann: [tree("reseller", "rival")],
        dev: [base("local", "rival"), inSpace("space_developer", "vault"), base("user", "acme")],
      },
      { roles: [role("local", ["pay"], "rival"), role("shared", ["pay"], undefined, ["local", "admin"])] },
    );
    await ann.run(...deleteOrganization("rival"));
    expect(await world.sql("SELECT role_id FROM grants WHERE user_id <> 'operator'")).toEqual([{ role_id: "user" }]);
    expect(await world.sql("SELECT id FROM spaces ORDER BY id")).toEqual([{ id: "prod" }, { id: "test" }]);
    expect(await trail("ann")).toMatchObject([
      ...Array(3).fill({ action: "grant.removed" }),
      { action: "space.deleted", subjectId: "vault" },
      { action: "role.deleted", subjectId: "local" },
      { action: "role.updated", subjectId: "shared", after: { grantableBy: ["admin"] } },
      { action: "organization.deleted", subjectId: "rival", after: null },
    ]);
  });
});
