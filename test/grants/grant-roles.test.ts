import { describe, expect, test } from "@jest/globals";
import { GrantRolesDocument, UpdateOrganizationDocument, type ScopeInput } from "../generated/operations.js";
import { World } from "../support/world.js";
import {
  eventsOf,
  grant,
  grantId,
  grantsOf,
  held,
  JUST_AFTER_SOON,
  label,
  labelsOf,
  LATER,
  person,
  PLACES,
  refusedGrant,
  SOON,
  tryGrant,
  type Item,
} from "./fixtures.js";

/** Ann is the reseller of mid. Bob, whose home is other, holds the given grants. */
async function bobWith(...items: Item[]) {
  const world = await World.start({
    ...PLACES,
    roles: [{ id: "owned", name: "owned", permissions: [], organizationId: "mid" }],
    users: [person("ann", "mid", "reseller"), person("bob", "other", "user"), person("cy", "mid", "admin")],
    grants: items.map((item) => held("bob", ...item)),
  });
  return { world, operator: world.operator, ann: await world.as("ann") };
}

describe("ADD", () => {
  test("stores a grant with its maker and its audit event, and a repeat changes nothing", async () => {
    const { world, ann } = await bobWith();
    const item: Item = ["user", "ORG_TREE mid", SOON];
    const events = await eventsOf(world, () => grant(ann, "bob", [item, item]));
    const stored = await grantsOf(world, "bob");
    expect(stored).toMatchObject([{ expiresAt: SOON, primary: false, grantedBy: { id: "ann" } }]);
    expect(events).toMatchObject([
      {
        action: "grant.created",
        actorId: "ann",
        subjectId: stored[0]!.id,
        before: null,
        after: { userId: "bob", roleId: "user", scopeQualifier: "ORG_TREE", organizationId: "mid", expiresAt: SOON },
      },
    ]);

    const before = await world.fingerprint();
    expect(await grant(ann, "bob", [item])).toMatchObject({ granted: [], unchanged: stored, removedIds: [] });
    expect(await world.fingerprint()).toEqual(before);
  });

  test("takes tags in any order, case and Unicode form as one scope", async () => {
    const { operator } = await bobWith(["user", "TAGS_ANYMATCH café gold"]);
    const { unchanged } = await grant(operator, "bob", [["user", "TAGS_ANYMATCH GOLD cafe\u0301 gold"]]);
    expect(unchanged.map(label)).toEqual(["user TAGS_ANYMATCH café gold"]);
  });

  test("with a new expiry keeps the grant's id and resets its creationDate", async () => {
    const { world, ann } = await bobWith(["user", "ORG_BASE mid", SOON]);
    const id = await grantId(world, "bob", "user ORG_BASE mid");
    for (const [from, to] of [
      [SOON, LATER],
      [LATER, undefined],
    ]) {
      await world.sql("UPDATE grants SET created_at = '2001-01-01Z'");
      const events = await eventsOf(world, () => grant(ann, "bob", [["user", "ORG_BASE mid", to]]));
      expect(events).toMatchObject([
        { action: "grant.updated", before: { expiresAt: from }, after: { expiresAt: to ?? null } },
      ]);
      expect(await grantsOf(world, "bob")).toMatchObject([
        { id, expiresAt: to ?? null, creationDate: events[0]!.time },
      ]);
    }
  });

  test("makes a new grant where an expired one was", async () => {
    const { world, ann } = await bobWith(["user", "ORG_BASE mid", SOON]);
    await world.sql("UPDATE grants SET expires_at = '2001-01-01Z' WHERE expires_at IS NOT NULL");
    expect(await eventsOf(world, () => grant(ann, "bob", [["user", "ORG_BASE mid"]]))).toMatchObject([
      { action: "grant.created" },
    ]);
    expect(await labelsOf(world, "bob")).toEqual(["user ORG_BASE mid"]);
  });

  test("counts the primary role as held, and gives it no expiry", async () => {
    const { operator } = await bobWith();
    expect(await refusedGrant(operator, "bob", [["user", "ORG_BASE other", SOON]])).toMatchObject({
      reason: "PRIMARY_ROLE",
    });
    expect((await grant(operator, "bob", [["user", "ORG_BASE other"]])).unchanged).toMatchObject([{ primary: true }]);
  });

  test("grants all or none", async () => {
    const { ann } = await bobWith();
    const fine: Item = ["user", "ORG_BASE leaf"];
    expect(await refusedGrant(ann, "bob", [fine, ["user", "GLOBAL"]])).toMatchObject({ reason: "MISSING_PERMISSION" });
    expect(await refusedGrant(ann, "bob", [fine, ["space_auditor", "SPACE mid-prod"]])).toMatchObject({
      reason: "NOT_A_MEMBER",
    });
    expect((await grant(ann, "bob", [fine])).granted).toHaveLength(1);
  });

  test("takes 1,000 items and no more", async () => {
    const { world, operator } = await bobWith();
    const items = Array.from({ length: 1001 }, (_, index): Item => ["user", `TAGS_ANYMATCH t${index}`]);
    expect(await refusedGrant(operator, "bob", items)).toMatchObject({ code: "LIMIT_EXCEEDED", limit: 1000 });
    expect((await grant(operator, "bob", items.slice(1))).granted).toHaveLength(1000);
    expect(await grantsOf(world, "bob")).toHaveLength(1000);
  });
});

describe("REPLACE", () => {
  test("removes the other visible grants of the named roles, and nothing else", async () => {
    const { world, ann } = await bobWith(
      ["user", "ORG_BASE mid"],
      ["user", "ORG_SUBS mid"],
      ["user", "ORG_BASE root"],
      ["guest", "ORG_BASE mid"],
    );
    const id = await grantId(world, "bob", "user ORG_BASE mid");
    const events = await eventsOf(world, async () => {
      const result = await grant(
        ann,
        "bob",
        [
          ["user", "ORG_SUBS mid"],
          ["user", "ORG_BASE leaf"],
        ],
        { mode: "REPLACE" },
      );
      expect([result.granted.map(label), result.unchanged.map(label), result.removedIds]).toEqual([
        ["user ORG_BASE leaf"],
        ["user ORG_SUBS mid"],
        [id],
      ]);
    });
    expect(await labelsOf(world, "bob")).toEqual([
      "guest ORG_BASE mid",
      "user ORG_BASE leaf",
      "user ORG_BASE root",
      "user ORG_SUBS mid",
    ]);
    expect(events).toMatchObject([
      { action: "grant.removed", subjectId: id, after: null },
      { action: "grant.created" },
    ]);
  });

  test("leaves the primary role", async () => {
    const { operator } = await bobWith();
    expect((await grant(operator, "bob", [["user", "ORG_BASE mid"]], { mode: "REPLACE" })).removedIds).toEqual([]);
  });

  test("is refused whole if one grant is beyond the caller, unless within leaves that one out", async () => {
    const { world } = await bobWith(
      ["owned", "ORG_TREE mid"],
      ["owned", "ORG_BASE mid"],
      ["owned", "ORG_BASE leaf"],
      ["owned", "SPACE mid-test"],
    );
    const cy = await world.as("cy");
    const items: Item[] = [["owned", "SPACE mid-prod"]];
    expect(await refusedGrant(cy, "bob", items, { mode: "REPLACE" })).toMatchObject({
      reason: "MISSING_PERMISSION",
      scope: 'ORG_TREE of "Mid"',
    });
    await grant(cy, "bob", items, { mode: "REPLACE", within: "mid" });
    expect(await labelsOf(world, "bob")).toEqual(["owned ORG_BASE leaf", "owned ORG_TREE mid", "owned SPACE mid-prod"]);
  });

  test("alone takes within, which must be visible", async () => {
    const { ann } = await bobWith();
    const items: Item[] = [["user", "ORG_BASE mid"]];
    expect(await refusedGrant(ann, "bob", items, { within: "mid" })).toMatchObject({ reason: "INVALID_VALUE" });
    expect(await refusedGrant(ann, "bob", items, { mode: "REPLACE", within: "other" })).toMatchObject({
      code: "NOT_FOUND",
    });
    expect(await tryGrant(ann, "bob", items, { mode: "REPLACE", within: "mid" })).toBe("allowed");
  });
});

describe("bad input", () => {
  test("a scope has exactly the field that its qualifier takes", async () => {
    const { operator } = await bobWith(["guest", "ORG_BASE mid"]);
    const fields = { organizationId: "mid", spaceId: "mid-prod", tags: ["gold"] };
    const takes = {
      ORG_BASE: "organizationId",
      ORG_TREE: "organizationId",
      ORG_SUBS: "organizationId",
      SPACE: "spaceId",
      TAGS_ANYMATCH: "tags",
      ORG_TOPLEVEL: "",
      GLOBAL: "",
    };
    for (const [qualifier, taken] of Object.entries(takes)) {
      const asking = (given: (field: string) => boolean) => {
        const scope = {
          qualifier,
          ...Object.fromEntries(Object.entries(fields).filter(([field]) => given(field))),
        } as ScopeInput;
        return { input: { user: { id: "bob" }, mode: "ADD" as const, roles: [{ roleId: "space_auditor", scope }] } };
      };
      for (const wrong of Object.keys(fields)) {
        const refusal = await operator.refusal(
          GrantRolesDocument,
          asking((field) => (field === taken) !== (field === wrong)),
        );
        expect(refusal).toMatchObject({
          code: "BAD_USER_INPUT",
          reason: "INVALID_SCOPE",
          message: expect.stringContaining(wrong),
        });
      }
      const { grantRoles } = await operator.run(
        GrantRolesDocument,
        asking((field) => field === taken),
      );
      expect(grantRoles.granted).toMatchObject([{ scopeQualifier: qualifier }]);
    }
  });

  test("odd values are refused by name", async () => {
    const { operator } = await bobWith();
    const cases: [Item[], string][] = [
      [[["user", "TAGS_ANYMATCH"]], "INVALID_SCOPE"],
      [[["user", "TAGS_ANYMATCH \t"]], "INVALID_VALUE"],
      [[["user", "TAGS_ANYMATCH a\0b"]], "INVALID_VALUE"],
      [[["user", "GLOBAL", "2001-01-01T00:00:00Z"]], "INVALID_VALUE"],
      [[["user", "GLOBAL", "tomorrow"]], "INVALID_VALUE"],
      [[["user", "GLOBAL", "9999-12-31T23:59:59-12:00"]], "INVALID_VALUE"],
      [
        [
          ["user", "GLOBAL", SOON],
          ["user", "GLOBAL"],
        ],
        "INVALID_VALUE",
      ],
      [[["us\0er", "GLOBAL"]], "NOT_FOUND"],
      [[["user", "ORG_BASE \ud800'"]], "NOT_FOUND"],
    ];
    for (const [items, expected] of cases) {
      const { reason, code } = await refusedGrant(operator, "bob", items);
      expect([items, reason ?? code]).toEqual([items, expected]);
    }
    expect(await tryGrant(operator, "bob", [["user", "GLOBAL", "9999-12-31T23:59:59Z"]])).toBe("allowed");
  });

  test("not even an operator grants a role where it does not fit", async () => {
    const { operator } = await bobWith();
    const misfits: Item[] = [
      ...["operator", "1", "4"].map((id): Item => [id, "GLOBAL"]),
      ...["2", "3"].map((id): Item => [id, "ORG_BASE other"]),
      ...["admin", "organization_user"].map((id): Item => [id, "SPACE other-prod"]),
      ...["ORG_BASE root", "ORG_SUBS root", "SPACE other-prod", "TAGS_ANYMATCH gold", "ORG_TOPLEVEL", "GLOBAL"].map(
        (where): Item => ["owned", where],
      ),
    ];
    for (const item of misfits)
      expect([item, (await refusedGrant(operator, "bob", [item])).reason]).toEqual([item, "ROLE_NOT_ASSIGNABLE"]);
    expect(
      await tryGrant(operator, "bob", [
        ["owned", "ORG_TREE leaf"],
        ["owned", "SPACE leaf-prod"],
        ["space_developer", "GLOBAL"],
      ]),
    ).toBe("allowed");
  });
});

describe("membership", () => {
  const inSpace: Item = ["space_developer", "SPACE mid-prod"];

  test("comes from the home, or a grant of ORG_BASE or ORG_TREE anchored there, in any order", async () => {
    const { operator } = await bobWith();
    for (const where of ["ORG_SUBS mid", "ORG_TREE root", "TAGS_ANYMATCH gold", "GLOBAL"]) {
      expect(await refusedGrant(operator, "bob", [["user", where], inSpace])).toMatchObject({
        code: "CONFLICT",
        reason: "NOT_A_MEMBER",
      });
    }
    expect(await tryGrant(operator, "bob", [["space_developer", "SPACE other-prod"]])).toBe("allowed");
    expect(await tryGrant(operator, "bob", [inSpace, ["guest", "ORG_BASE mid"]])).toBe("allowed");
    expect(
      await tryGrant(operator, "bob", [
        ["guest", "ORG_TREE leaf"],
        ["space_developer", "SPACE leaf-prod"],
      ]),
    ).toBe("allowed");
  });

  test("must last as long as the space role", async () => {
    const { ann } = await bobWith(["guest", "ORG_BASE mid", SOON]);
    expect(await refusedGrant(ann, "bob", [inSpace])).toMatchObject({ reason: "NOT_A_MEMBER" });
    expect(await refusedGrant(ann, "bob", [["space_developer", "SPACE mid-prod", JUST_AFTER_SOON]])).toMatchObject({
      reason: "NOT_A_MEMBER",
    });
    expect(await tryGrant(ann, "bob", [["space_developer", "SPACE mid-prod", SOON]])).toBe("allowed");
  });

  test("cannot be shortened or replaced away under a space role", async () => {
    const { ann } = await bobWith(["guest", "ORG_BASE mid"], inSpace);
    expect(await refusedGrant(ann, "bob", [["guest", "ORG_BASE mid", SOON]])).toMatchObject({
      reason: "SPACE_ROLES_REMAIN",
    });
    expect(await refusedGrant(ann, "bob", [["guest", "ORG_BASE leaf"]], { mode: "REPLACE" })).toMatchObject({
      reason: "SPACE_ROLES_REMAIN",
    });
    expect(await tryGrant(ann, "bob", [["guest", "ORG_TREE mid"]], { mode: "REPLACE" })).toBe("allowed");
  });
});

test("only an operator changes the grants anchored at a suspended organization", async () => {
  const { operator, ann } = await bobWith(["guest", "ORG_BASE mid"]);
  await operator.run(UpdateOrganizationDocument, { id: "mid", input: { suspended: true } });
  const suspended = { code: "FORBIDDEN", reason: "ORGANIZATION_SUSPENDED" };
  for (const where of ["ORG_BASE mid", "ORG_SUBS mid", "SPACE mid-prod"]) {
    expect(await refusedGrant(ann, "bob", [["space_auditor", where]])).toMatchObject(suspended);
    expect(await tryGrant(operator, "bob", [["space_auditor", where]])).toBe("allowed");
  }
  expect(await refusedGrant(ann, "bob", [["guest", "ORG_BASE leaf"]], { mode: "REPLACE" })).toMatchObject(suspended);
  expect(await tryGrant(ann, "bob", [["guest", "ORG_BASE leaf"]])).toBe("allowed");
});
