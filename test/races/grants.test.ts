import { describe } from "@jest/globals";
import { base, role, tagged, tree } from "../support/tenants.js";
import {
  applying,
  bulkGrant,
  create,
  deactivate,
  erase,
  grant,
  grantToGroup,
  importing,
  join,
  leave,
  mutation,
  on,
  over,
  removeFrom,
  setHome,
  setting,
  update,
  wherever,
  within,
} from "./mutations.js";
import { by, racing } from "./race.js";

const race = racing();

describe("grants", () => {
  race("the same grant twice", ["done", "done"], () => [
    by("ann", grant("kim", "user", on("lab"))),
    by("abe", grant("kim", "user", on("lab"))),
  ]);

  race("two settings of one member's roles", ["done", "done"], () => {
    const only = (roleId: string) =>
      mutation("setMemberRoles", { organizationId: "acme", userId: "pat", roleIds: [roleId] });
    return [by("ann", only("user")), by("abe", only("admin"))];
  });

  race("two replacements of all of a user's grants, each in another tree", ["done", "done"], () => [
    by("operator", grant("kim", "user", on("acme"), { mode: "REPLACE" })),
    by("operator", grant("kim", "user", on("rival"), { mode: "REPLACE" })),
  ]);

  race("two primary roles for one user", ["done", "done"], () => [
    by("ann", mutation("setPrimaryRole", { userId: "pat", roleId: "user" })),
    by("abe", mutation("setPrimaryRole", { userId: "pat", roleId: "admin" })),
  ]);

  for (const [name, ending, ifLater] of [
    ["removal", removeFrom("ann", "acme"), "NOT_FOUND"],
    ["deactivation", deactivate("ann"), "UNAUTHENTICATED"],
  ] as const) {
    race(`a grant against its granter's ${name}`, [ifLater, "done"], () => [
      by("ann", grant("kim", "admin", on("lab"))),
      by("abe", ending),
    ]);
  }

  for (const [name, ending] of Object.entries({
    "loses its granter": leave("crew", "lee"),
    "is deleted": erase("Group", "crew"),
  })) {
    race(
      `a grant as the group of another tree that empowers it ${name}`,
      ["MISSING_PERMISSION", "done"],
      async ({ given }) => {
        await given({
          memberships: [{ groupId: "crew", userId: "lee" }],
          grants: [{ groupId: "crew", ...base("admin", "rival") }],
        });
        return [by("lee", grant("kim", "user", on("rival"))), by("operator", ending)];
      },
    );
  }

  race("a grant against the deletion of its user, by another tree", ["NOT_FOUND", "done"], () => [
    by("rex", grant("pat", "user", on("rival"))),
    by("ann", erase("User", "pat")),
  ]);

  race("a grant against turning names off", ["NOT_FOUND", "done"], () => [
    by("rex", grant("kim", "user", on("rival"))),
    by("operator", setting({ setRolesByUsername: false })),
  ]);

  race("two changes of different settings", ["done", "done"], () => [
    by("operator", setting({ keepAnAdministrator: true })),
    by("operator", setting({ setRolesByUsername: false })),
  ]);
});

describe("a space grant", () => {
  const spaceGrant = by("ann", grant("kim", "space_developer", within("prod")));
  const member = { grants: [{ userId: "kim", ...base("organization_user", "europe") }] };

  race("against removal from the organization", ["NOT_A_MEMBER", "done"], async ({ given }) => {
    await given(member);
    return [spaceGrant, by("abe", removeFrom("kim", "europe"))];
  });

  race("against the removal of the grant that it rests on", ["NOT_A_MEMBER", "SPACE_ROLES_REMAIN"], async ({ run }) => {
    const { granted } = await run(grant("kim", "organization_user", on("europe")));
    return [spaceGrant, by("abe", mutation("removeRole", granted[0]))];
  });

  for (const [name, ending] of Object.entries({ leaving: leave("staff", "kim"), deleting: erase("Group", "staff") })) {
    race(`against ${name} the group that it rests on`, ["NOT_A_MEMBER", "SPACE_ROLES_REMAIN"], async ({ given }) => {
      await given({
        groups: [{ id: "staff", name: "Staff", organizationId: "europe" }],
        memberships: [{ groupId: "staff", userId: "kim" }],
      });
      return [spaceGrant, by("abe", ending)];
    });
  }

  race("against leaving the home that it rests on", ["NOT_A_MEMBER", "SPACE_ROLES_REMAIN"], async ({ run }) => {
    await run(setHome("kim", "europe"));
    return [spaceGrant, by("operator", setHome("kim", "rival"))];
  });

  race("against the deletion of its space", ["NOT_FOUND", "done"], async ({ given }) => {
    await given(member);
    return [spaceGrant, by("abe", erase("Space", "prod"))];
  });

  race("against an import that moves its space", ["NOT_A_MEMBER", "INVALID_VALUE"], async ({ given }) => {
    await given(member);
    return [spaceGrant, by("operator", importing({ spaces: [{ id: "prod", name: "Prod", organizationId: "lab" }] }))];
  });
});

describe("roles", () => {
  race("a grant against an edit of its role", ["ESCALATION", "ESCALATION"], async ({ given }) => {
    await given({ grants: [{ userId: "abe", ...base("payer", "acme") }] });
    return [
      by("ann", grant("kim", "clerk", on("berlin"))),
      by("abe", update("Role", "clerk", { permissions: ["pay"] })),
    ];
  });

  for (const [name, widening] of Object.entries({
    "an edit": update("Role", "reader", { permissions: ["pay"] }),
    "an import": importing({ roles: [role("reader", ["pay"])] }),
    "an access model": applying({ permissions: ["pay"], roles: { reader: { permissions: ["pay"] } } }),
  })) {
    race(`a grant against ${name} that widens a role of all tenants`, ["ESCALATION", "done"], () => [
      by("rex", grant("kim", "reader", on("paris"))),
      by("operator", widening),
    ]);
  }

  race("a grant against an access model that retires its role", ["ROLE_NOT_ASSIGNABLE", "done"], async ({ run }) => {
    await run(applying({ roles: { member: {}, other: {} } }));
    return [by("rex", grant("kim", "member", on("paris"))), by("application", applying({ roles: { other: {} } }))];
  });

  race(
    "a grant against an edit of the role that empowers its granter",
    ["MISSING_PERMISSION", "done"],
    async ({ given }) => {
      await given({
        roles: [role("boss", ["users:read", "users:manage"])],
        grants: [{ userId: "lee", ...base("boss", "paris") }],
      });
      return [
        by("lee", grant("kim", "reader", on("paris"))),
        by("operator", update("Role", "boss", { permissions: ["users:read"] })),
      ];
    },
  );

  race("a grant against the end of the delegation that allows it", ["ESCALATION", "done"], async ({ run }) => {
    await run(update("Role", "payer", { grantableBy: ["reseller"] }));
    return [
      by("rex", grant("kim", "payer", on("paris"))),
      by("operator", update("Role", "payer", { grantableBy: [] })),
    ];
  });

  for (const [name, write] of Object.entries({
    "a grant": grant("kim", "reader", on("paris")),
    "a bulk grant": bulkGrant(["kim", "reader", "paris"], ["lee", "reader", "rival"]),
  })) {
    race(`${name} against the deletion of its role`, ["NOT_FOUND", "IN_USE"], () => [
      by("rex", write),
      by("operator", erase("Role", "reader")),
    ]);
  }

  race("two edits of different fields of a role", ["done", "done"], () => [
    by("ann", update("Role", "clerk", { name: "Scribe" })),
    by("abe", update("Role", "clerk", { permissions: [] })),
  ]);

  for (const [name, write, ifLater] of [
    ["an edit that widens it", update("Role", "clerk", { permissions: [] }), "done"],
    ["its deletion", erase("Role", "clerk"), "NOT_FOUND"],
  ] as const) {
    race(`naming another tree's role in grantableBy against ${name}`, [ifLater, "done"], async ({ given }) => {
      await given({
        roles: [role("vault", ["spaces:read"], "rival")],
        grants: [{ userId: "rex", ...base("guest", "acme") }],
      });
      return [by("rex", update("Role", "vault", { grantableBy: ["clerk"] })), by("ann", write)];
    });
  }

  race("a new role that names another tree's against an edit that widens that", ["done", "done"], async ({ given }) => {
    await given({ grants: [{ userId: "rex", ...base("guest", "acme") }] });
    const input = { name: "Vault", organizationId: "rival", permissions: ["spaces:read"], grantableBy: ["clerk"] };
    return [by("rex", create("Role", input)), by("ann", update("Role", "clerk", { permissions: [] }))];
  });

  race(
    "renaming a role against an edit in another tree that drops its delegate",
    ["done", "done"],
    async ({ given }) => {
      await given({ roles: [role("vault", ["spaces:read"], "rival", ["clerk"])] });
      return [
        by("rex", update("Role", "vault", { name: "Safe" })),
        by("ann", update("Role", "clerk", { permissions: [] })),
      ];
    },
  );
});

describe("groups", () => {
  for (const [name, scope] of Object.entries({
    "in its own tree": over("acme"),
    "in another tree": on("paris"),
    "by a tag": wherever("gold"),
  })) {
    race(`joining a group against a grant to it ${name}`, ["ESCALATION", "done"], () => [
      by("ann", join("crew", "pat")),
      by("operator", grantToGroup("crew", "payer", scope)),
    ]);
  }

  race("joining a group against an edit of its role", ["ESCALATION", "done"], async ({ given }) => {
    await given({ grants: [{ groupId: "crew", ...tree("reader", "acme") }] });
    return [by("ann", join("crew", "pat")), by("operator", update("Role", "reader", { permissions: ["pay"] }))];
  });

  race(
    "joining a group against the suspension of a place where it has a role",
    ["ORGANIZATION_SUSPENDED", "done"],
    async ({ given }) => {
      await given({
        grants: [
          { groupId: "crew", ...base("user", "paris") },
          { userId: "ann", ...base("admin", "paris") },
        ],
      });
      return [by("ann", join("crew", "pat")), by("operator", update("Organization", "paris", { suspended: true }))];
    },
  );

  race("joining a group against its deletion", ["NOT_FOUND", "done"], () => [
    by("ann", join("crew", "pat")),
    by("abe", erase("Group", "crew")),
  ]);

  race("joining a group against the member's deletion, by another tree", ["NOT_FOUND", "done"], () => [
    by("ann", join("crew", "lee")),
    by("rex", erase("User", "lee")),
  ]);

  race("a grant to a group, in another tree, against its deletion", ["NOT_FOUND", "ESCALATION"], () => [
    by("operator", grantToGroup("crew", "payer", on("paris"))),
    by("abe", erase("Group", "crew")),
  ]);

  race(
    "two grants to a group, in two trees, that together pass its limit",
    ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"],
    async ({ given }) => {
      await given({
        grants: Array.from({ length: 999 }, (_, nth) => ({ groupId: "crew", ...tagged("user", [`t${nth}`]) })),
      });
      return [
        by("operator", grantToGroup("crew", "user", on("lab"))),
        by("operator", grantToGroup("crew", "user", on("paris"))),
      ];
    },
  );
});
