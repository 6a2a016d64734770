import { describe, expect, test } from "@jest/globals";
import {
  RemoveRoleDocument,
  RolesAssignableOverDocument,
  UpdateOrganizationDocument,
} from "../generated/operations.js";
import { World } from "../support/world.js";
import {
  grant,
  grantId,
  held,
  JUST_AFTER_SOON,
  LATER,
  person,
  PLACES,
  refusedGrant,
  scope,
  SOON,
  tryGrant,
  type Item,
} from "./fixtures.js";

const ROLES = [
  { id: "people", name: "people", permissions: ["users:manage"] },
  { id: "members", name: "members", permissions: ["spaces:members"] },
  { id: "reader", name: "reader", permissions: ["invoices:read"] },
  { id: "writer", name: "writer", permissions: ["invoices:write"] },
  { id: "clerk", name: "clerk", permissions: ["invoices:read", "invoices:write"] },
  { id: "owned", name: "owned", permissions: [], organizationId: "mid" },
  { id: "foreign", name: "foreign", permissions: [], organizationId: "other" },
];

/** Ann holds the given grants, and Bob is a default user beside her. */
async function annWith(...items: Item[]) {
  const world = await World.start({
    ...PLACES,
    roles: ROLES,
    users: [person("ann", "mid"), person("bob", "mid", "2")],
    grants: items.map((item) => held("ann", ...item)),
  });
  return { world, ann: await world.as("ann") };
}

describe("several grants", () => {
  test("each permission may come from a different grant", async () => {
    const { ann } = await annWith(["people", "ORG_TREE root"], ["reader", "GLOBAL"], ["writer", "TAGS_ANYMATCH gold"]);
    expect(await refusedGrant(ann, "bob", [["clerk", "ORG_BASE leaf"]])).toMatchObject({
      code: "FORBIDDEN",
      reason: "ESCALATION",
      permission: "invoices:write",
    });
    expect(await tryGrant(ann, "bob", [["clerk", "ORG_BASE mid"]])).toBe("allowed");
  });

  test("each tag may come from a different grant", async () => {
    const { ann } = await annWith(["admin", "TAGS_ANYMATCH gold"], ["organization_manager", "TAGS_ANYMATCH silver"]);
    expect(await refusedGrant(ann, "bob", [["admin", "TAGS_ANYMATCH gold silver"]])).toMatchObject({
      reason: "ESCALATION",
      permission: "roles:manage",
      scope: 'TAGS_ANYMATCH "silver"',
    });
    expect(await tryGrant(ann, "bob", [["space_developer", "TAGS_ANYMATCH gold silver"]])).toBe("allowed");
  });

  test("ORG_BASE and ORG_SUBS of one organization do not add up to its ORG_TREE", async () => {
    const { ann } = await annWith(["admin", "ORG_BASE mid"], ["admin", "ORG_SUBS mid"]);
    expect(await refusedGrant(ann, "bob", [["user", "ORG_TREE mid"]])).toMatchObject({ reason: "MISSING_PERMISSION" });
    expect(
      await tryGrant(ann, "bob", [
        ["user", "ORG_BASE mid"],
        ["user", "ORG_SUBS mid"],
      ]),
    ).toBe("allowed");
  });

  test("a space takes spaces:members, and any other scope users:manage", async () => {
    const { ann } = await annWith(
      ["people", "ORG_BASE leaf"],
      ["members", "ORG_BASE mid"],
      ["reader", "GLOBAL"],
      ["user", "GLOBAL"],
    );
    expect(await refusedGrant(ann, "bob", [["reader", "SPACE leaf-prod"]])).toMatchObject({
      permission: "spaces:members",
    });
    expect(await refusedGrant(ann, "bob", [["reader", "ORG_BASE mid"]])).toMatchObject({ permission: "users:manage" });
    expect(
      await tryGrant(ann, "bob", [
        ["reader", "SPACE mid-prod"],
        ["reader", "ORG_BASE leaf"],
      ]),
    ).toBe("allowed");
  });
});

describe("duration", () => {
  test.each([
    [
      "the managing permission",
      "MISSING_PERMISSION",
      "reader",
      [
        ["people", "ORG_BASE mid", SOON],
        ["reader", "GLOBAL"],
      ],
    ],
    [
      "a permission of the role",
      "ESCALATION",
      "reader",
      [
        ["people", "GLOBAL"],
        ["reader", "ORG_BASE mid", SOON],
      ],
    ],
    [
      "a role in grantableBy",
      "ESCALATION",
      "space_developer",
      [
        ["people", "GLOBAL"],
        ["space_manager", "GLOBAL", SOON],
      ],
    ],
  ] as [string, string, string, Item[]][])(
    "%s must last as long as the grant",
    async (_what, reason, roleId, items) => {
      const { ann } = await annWith(...items);
      expect(await refusedGrant(ann, "bob", [[roleId, "ORG_BASE mid"]])).toMatchObject({ reason });
      expect(await refusedGrant(ann, "bob", [[roleId, "ORG_BASE mid", JUST_AFTER_SOON]])).toMatchObject({ reason });
      expect(await tryGrant(ann, "bob", [[roleId, "ORG_BASE mid", SOON]])).toBe("allowed");
    },
  );

  test("nobody extends their own grant, though they may shorten it", async () => {
    const { ann } = await annWith(["admin", "ORG_BASE mid", JUST_AFTER_SOON]);
    expect((await refusedGrant(ann, "ann", [["admin", "ORG_BASE mid", LATER]])).message).toContain(
      "Set an earlier expiry",
    );
    expect(await tryGrant(ann, "ann", [["admin", "ORG_BASE mid", SOON]])).toBe("allowed");
  });

  test("an expiring grant may remove a permanent one", async () => {
    const { world, ann } = await annWith(["admin", "ORG_BASE mid", SOON]);
    await grant(world.operator, "bob", [["user", "ORG_BASE mid"]]);
    const id = await grantId(world, "bob", "user ORG_BASE mid");
    expect((await ann.run(RemoveRoleDocument, { id })).removeRole.removedIds).toEqual([id]);
  });

  test("an expired grant gives no authority", async () => {
    const { world, ann } = await annWith(["admin", "ORG_BASE mid", SOON]);
    expect(await tryGrant(ann, "bob", [["guest", "ORG_BASE mid", SOON]])).toBe("allowed");
    await world.sql("UPDATE grants SET expires_at = now() - interval '1 second' WHERE user_id = 'ann'");
    expect(await refusedGrant(ann, "bob", [["user", "ORG_BASE mid", SOON]])).toMatchObject({
      reason: "MISSING_PERMISSION",
    });
  });
});

describe("assignableRoles lists exactly what grantRoles accepts", () => {
  const ORGANIZATION = [
    "organization_auditor",
    "organization_billing_manager",
    "organization_manager",
    "organization_user",
  ];
  const SPACE = ["space_auditor", "space_developer", "space_manager", "space_supporter"];
  const MANAGERS = ["guest", "user", "global_auditor", "people", "members", ...ORGANIZATION, ...SPACE];
  const ALL = [
    ...MANAGERS,
    "admin",
    "reseller",
    "operator",
    "1",
    "2",
    "3",
    "4",
    "7",
    "reader",
    "clerk",
    "writer",
    "owned",
    "foreign",
  ];

  test.each([
    ["admin", "ORG_BASE mid", "ORG_BASE mid", [...MANAGERS, "admin", "owned"]],
    ["admin", "ORG_BASE mid", "SPACE mid-prod", [...SPACE, "people", "members", "owned"]],
    ["admin", "ORG_BASE mid", "ORG_TREE mid", []],
    ["admin", "ORG_BASE mid", "ORG_BASE other", []],
    ["organization_manager", "ORG_TREE root", "ORG_BASE root", MANAGERS],
    ["reseller", "TAGS_ANYMATCH gold", "TAGS_ANYMATCH gold", [...MANAGERS, "admin", "reseller"]],
    ["space_manager", "SPACE mid-prod", "SPACE mid-prod", [...SPACE, "members", "owned"]],
    ["user", "GLOBAL", "ORG_BASE mid", []],
  ])("for %s over %s, asking about %s", async (roleId, where, wanted, expected) => {
    const { ann } = await annWith([roleId, where]);
    const { assignableRoles } = await ann.run(RolesAssignableOverDocument, { scope: scope(wanted) });
    const accepted = [];
    for (const id of ALL) if ((await tryGrant(ann, "bob", [[id, wanted]])) === "allowed") accepted.push(id);

    expect(accepted.sort()).toEqual(expected.toSorted());
    expect(assignableRoles.map(({ id }) => id).sort()).toEqual(accepted);
  });

  test("which is nothing with a read-only key, or in a suspended organization", async () => {
    const { world, ann } = await annWith(["admin", "ORG_BASE mid"]);
    const variables = { scope: scope("ORG_BASE mid") };
    const readOnly = await world.as("ann", { readOnly: true });
    expect((await ann.run(RolesAssignableOverDocument, variables)).assignableRoles).toContainEqual({ id: "admin" });
    expect((await readOnly.run(RolesAssignableOverDocument, variables)).assignableRoles).toEqual([]);
    await world.operator.run(UpdateOrganizationDocument, { id: "mid", input: { suspended: true } });
    expect((await ann.run(RolesAssignableOverDocument, variables)).assignableRoles).toEqual([]);
  });
});

describe("refusals", () => {
  test("name the permission and the scope that are lacking", async () => {
    const { ann } = await annWith(["admin", "ORG_BASE mid"]);
    expect(await refusedGrant(ann, "bob", [["reader", "ORG_BASE mid"]])).toEqual({
      code: "FORBIDDEN",
      reason: "ESCALATION",
      permission: "invoices:read",
      scope: 'ORG_BASE of "Mid"',
      message:
        'To grant or remove the role "reader", you need "invoices:read" over ORG_BASE of "Mid". Ask someone who holds it.',
    });
  });

  test("treat a hidden organization, space or role as one that does not exist", async () => {
    const { ann } = await annWith(["admin", "ORG_BASE mid"]);
    const cases: [string, (id: string) => Item][] = [
      ["other", (id) => ["user", `ORG_BASE ${id}`]],
      ["other-prod", (id) => ["space_auditor", `SPACE ${id}`]],
      ["foreign", (id) => [id, "ORG_BASE mid"]],
    ];
    for (const [hidden, item] of cases) {
      const unknown = await refusedGrant(ann, "bob", [item("nothing")]);
      expect(unknown.code).toBe("NOT_FOUND");
      expect(await refusedGrant(ann, "bob", [item(hidden)])).toEqual({
        ...unknown,
        message: unknown.message.replace("nothing", hidden),
      });
    }
  });

  test("do not name a space whose grants alone the caller sees", async () => {
    const { world, ann } = await annWith(["members", "ORG_BASE mid"]);
    const { granted } = await grant(world.operator, "bob", [["reader", "SPACE mid-prod"]]);
    const refusal = await ann.refusal(RemoveRoleDocument, { id: granted[0]!.id });
    expect(refusal).toMatchObject({ reason: "ESCALATION", permission: "invoices:read" });
    expect(JSON.stringify(refusal)).not.toMatch(/mid.prod/i);
  });

  test("do not tell someone without authority whether a user exists", async () => {
    const { ann } = await annWith(["admin", "ORG_BASE leaf"]);
    const item: Item = ["guest", "ORG_BASE mid"];
    expect(await refusedGrant(ann, "nobody", [item])).toEqual(await refusedGrant(ann, "bob", [item]));
  });
});
