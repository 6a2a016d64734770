import { beforeAll, describe, expect, test } from "@jest/globals";
import { GrantsOfUserDocument, PreviewChangeDocument, type ChangeInput } from "../generated/operations.js";
import { pg } from "../support/built.js";
import { World } from "../support/world.js";
import { apply, preview } from "./previews.js";

const DIRECTORY = {
  organizations: [
    { id: "acme", name: "Acme" },
    { id: "lab", name: "Lab", parentId: "acme" },
    { id: "zeta", name: "Zeta", tags: ["gold"] },
  ],
  spaces: [{ id: "prod", name: "prod", organizationId: "lab" }],
  roles: [
    { id: "reader", name: "reader", permissions: ["read"] },
    { id: "writer", name: "writer", permissions: ["read", "write"] },
    { id: "librarian", name: "librarian", permissions: ["users:manage", "read"] },
  ],
  users: [
    { id: "ann", userName: "ann", organizationId: "acme" },
    { id: "bob", userName: "bob", organizationId: "zeta" },
    { id: "off", userName: "off", active: false },
    { id: "admin", userName: "admin", organizationId: "acme", primaryRoleId: "admin" },
  ],
  grants: [
    { userId: "ann", roleId: "reader", scopeQualifier: "ORG_TREE", organizationId: "acme" },
    { userId: "ann", roleId: "writer", scopeQualifier: "ORG_BASE", organizationId: "lab" },
    { userId: "bob", roleId: "writer", scopeQualifier: "TAGS_ANYMATCH", tags: ["gold"] },
    { userId: "off", roleId: "writer", scopeQualifier: "GLOBAL" },
  ],
};

const NOTHING = { usersGaining: 0, usersLosing: 0, permissionsGained: 0, permissionsLost: 0 };

function grant(id: string, roleId: string, organizationId: string, qualifier: "ORG_BASE" | "ORG_TREE" = "ORG_TREE") {
  return { grantRoles: { user: { id }, roles: [{ roleId, scope: { qualifier, organizationId } }] } };
}

describe("a preview", () => {
  let world: World;
  beforeAll(async () => {
    world = await World.start(DIRECTORY);
  });

  const stored = async () => [await world.fingerprint(), await world.sql("SELECT last_value FROM audit_events_id_seq")];

  test.each<[string, ChangeInput, string[], Partial<typeof NOTHING>]>([
    [
      "a grant leaves out what is held already",
      grant("ann", "writer", "acme"),
      ["ann at acme +write"],
      { usersGaining: 1, permissionsGained: 1 },
    ],
    [
      "a grant reaches descendants and their spaces",
      grant("bob", "writer", "acme"),
      ["bob at acme +read +write", "bob at lab +read +write", "bob at prod +read +write"],
      { usersGaining: 1, permissionsGained: 6 },
    ],
    ["a grant to an inactive user is no difference", grant("off", "librarian", "acme"), [], {}],
    ["a grant to an operator is no difference", grant("operator", "writer", "acme"), [], {}],
    [
      "a replacement shows both sides",
      { grantRoles: { ...grant("ann", "writer", "acme", "ORG_BASE").grantRoles, mode: "REPLACE" } },
      ["ann at acme +write", "ann at lab -write", "ann at prod -write"],
      { usersGaining: 1, usersLosing: 1, permissionsGained: 1, permissionsLost: 2 },
    ],
    [
      "a removal leaves out what another grant still gives",
      { removeUserFromOrganization: { userId: "ann", organizationId: "lab" } },
      ["ann at lab -write", "ann at prod -write"],
      { usersLosing: 1, permissionsLost: 2 },
    ],
    [
      "a new tag does not pass to children",
      { setTags: { id: "acme", tags: [" Gold "] } },
      ["bob at acme +read +write"],
      { usersGaining: 1, permissionsGained: 2 },
    ],
    [
      "a removed tag",
      { setTags: { id: "zeta", tags: [] } },
      ["bob at zeta -read -write"],
      { usersLosing: 1, permissionsLost: 2 },
    ],
    [
      "a move into a tree",
      { moveOrganization: { id: "zeta", parentId: "lab" } },
      ["ann at zeta +read"],
      { usersGaining: 1, permissionsGained: 1 },
    ],
    ["a move out of a tree, made up for by another grant", { moveOrganization: { id: "lab" } }, [], {}],
    [
      "a role edit touches every holder",
      { updateRole: { id: "writer", input: { permissions: ["sign"] } } },
      ["ann at lab +sign -write", "ann at prod +sign -write", "bob at zeta +sign -read -write"],
      { usersGaining: 2, usersLosing: 2, permissionsGained: 3, permissionsLost: 4 },
    ],
  ])("is exact and changes nothing: %s", async (_name, change, lines, totals) => {
    const before = await stored();
    const expected = {
      allowed: true,
      refusal: null,
      lines,
      totalCount: lines.length,
      totals: { ...NOTHING, ...totals },
    };
    expect(await preview(world.operator, change, 2)).toEqual(expected);
    expect(await stored()).toEqual(before);
  });

  test("pages through the gains of someone whom the change would invite", async () => {
    const { roles } = grant("", "reader", "acme").grantRoles;
    const change = { grantRoles: { user: { userName: "new", origin: "ldap" }, invite: true, roles } };
    const before = await stored();
    for (let run = 0; run < 3; run++) {
      const { lines } = await preview(world.operator, change, 1);
      expect(lines).toEqual(["invitee at acme +read", "invitee at lab +read", "invitee at prod +read"]);
    }
    expect(await stored()).toEqual(before);
  });

  test.each<[string, string, ChangeInput]>([
    ["ESCALATION", "admin", grant("ann", "writer", "acme", "ORG_BASE")],
    ["MISSING_PERMISSION", "admin", grant("ann", "user", "acme")],
    ["MISSING_PERMISSION", "admin", { setTags: { id: "acme", tags: ["gold"] } }],
    ["NOT_FOUND", "admin", { setTags: { id: "zeta", tags: [] } }],
    ["NOT_FOUND", "operator", { removeRole: { id: "none" } }],
    ["CYCLE", "operator", { moveOrganization: { id: "acme", parentId: "lab" } }],
    ["FIXED_ROLE", "operator", { updateRole: { id: "admin", input: { permissions: [] } } }],
    ["DUPLICATE", "operator", { updateRole: { id: "writer", input: { name: "Reader" } } }],
    ["INVALID_VALUE", "operator", { setTags: { id: "acme", tags: [" "] } }],
    [
      "NOT_A_MEMBER",
      "operator",
      {
        grantRoles: {
          user: { id: "bob" },
          roles: [{ roleId: "reader", scope: { qualifier: "SPACE", spaceId: "prod" } }],
        },
      },
    ],
  ])("gives the mutation's own %s to %s, and no differences", async (cause, userId, change) => {
    const api = await world.as(userId);
    const answer = await preview(api, change);
    expect(answer.refusal?.reason ?? answer.refusal?.code).toBe(cause);
    expect(answer).toEqual({ ...(await apply(api, change)), lines: [], totalCount: 0, totals: NOTHING });
  });

  test("tells a read-only key what its mutation would be told", async () => {
    const api = await world.as("operator", { readOnly: true });
    const answer = await preview(api, grant("ann", "writer", "acme"));
    expect(answer).toMatchObject(await apply(api, grant("ann", "writer", "acme")));
    expect(answer.refusal?.reason).toBe("READ_ONLY_CREDENTIAL");
  });

  test("shows callers their own loss, though they may not read others", async () => {
    const { user } = await world.operator.run(GrantsOfUserDocument, { id: "bob" });
    const change = { removeRole: { id: user?.additionalRoles.nodes[0].id as string } };
    expect((await preview(await world.as("bob"), change)).lines).toEqual(["bob at zeta -read -write"]);
  });

  test.each([{}, { removeRole: null }, { removeRole: { id: "x" }, moveOrganization: { id: "lab" } }])(
    "takes exactly one change, not %j",
    async (change) => {
      expect(await world.operator.refusal(PreviewChangeDocument, { change })).toMatchObject({
        reason: "INVALID_VALUE",
      });
    },
  );
});

test("pages hold only places that the caller sees and may ask about, while totals count all", async () => {
  const grants = [
    { userId: "bob", roleId: "librarian", scopeQualifier: "ORG_TREE", organizationId: "acme" },
    { userId: "bob", roleId: "organization_user", scopeQualifier: "ORG_BASE", organizationId: "lab" },
  ];
  const world = await World.start({ ...DIRECTORY, grants });
  const change = grant("ann", "reader", "acme");
  const totals = { ...NOTHING, usersGaining: 1, permissionsGained: 3 };
  expect(await preview(world.operator, change)).toMatchObject({ totalCount: 3, totals });
  expect(await preview(await world.as("bob"), change, 1)).toMatchObject({
    lines: ["ann at lab +read"],
    totalCount: 1,
    totals,
  });
});

test("a statement that runs out of time is a failure of the preview, not a verdict on the change", async () => {
  const world = await World.start({ organizations: [{ id: "a", name: "A" }] });
  const { operator } = await world.secondInstance({ ROLEGRAPH_STATEMENT_TIMEOUT_MS: "2000" });
  const variables = { change: { setTags: { id: "a", tags: ["gold"] } } };
  const blocker = new pg.Client(world.databaseUrl);
  await blocker.connect();
  try {
    await blocker.query("BEGIN; SELECT FROM organizations FOR UPDATE");
    expect(await operator.refusal(PreviewChangeDocument, variables)).toMatchObject({ limitName: "statementTime" });
  } finally {
    await blocker.end();
  }
  expect((await world.operator.run(PreviewChangeDocument, variables)).previewChange.allowed).toBe(true);
});
