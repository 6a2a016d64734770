import { describe } from "@jest/globals";
import { base, role, tagged, tree } from "../support/tenants.js";
import {
  create,
  deactivate,
  ensure,
  grant,
  grantToGroup,
  join,
  move,
  mutation,
  on,
  over,
  update,
} from "./mutations.js";
import { by, racing } from "./race.js";

// In each pair, one write changes a fact that the other reaches only through a group, a role, a tag or an ancestor.
const race = racing();

const widening = by("operator", update("Role", "reader", { permissions: ["pay"] }));
const inviting = (roleId: string, scope: { organizationId: string }) =>
  mutation("invite", { input: { organizationId: scope.organizationId, roles: [{ roleId, scope }] } });

describe("a deactivation against protection that comes", () => {
  const PROTECTIONS = [
    ["by a grant to the user's group", [], grantToGroup("crew", "reseller", on("lab"))],
    [
      "by an edit of their role",
      [base("reader", "lab")],
      update("Role", "reader", { permissions: ["organizations:tag"] }),
    ],
    ["by a tag on their home", [tagged("reseller", ["gold"])], update("Organization", "lab", { tags: ["gold"] })],
    ["by a move of their home", [tree("reseller", "paris")], move("lab", "paris")],
  ] as const;
  for (const [name, held, protection] of PROTECTIONS) {
    race(name, ["ESCALATION", "done"], async ({ given }) => {
      await given({
        users: [{ id: "pat", organizationId: "lab" }],
        memberships: [{ groupId: "crew", userId: "pat" }],
        grants: [{ userId: "kim", ...base("admin", "lab") }, ...held.map((each) => ({ userId: "pat", ...each }))],
      });
      return [by("kim", deactivate("pat")), by("operator", protection)];
    });
  }
});

race(
  "a reactivation against the first grant to the user's group in another tree",
  ["ESCALATION", "done"],
  async ({ given }) => {
    await given({ users: [{ id: "lee", active: false }], memberships: [{ groupId: "crew", userId: "lee" }] });
    return [by("rex", update("User", "lee", { active: true })), by("ann", grantToGroup("crew", "user", on("lab")))];
  },
);

race("a service account's key against an edit of its role", ["ESCALATION", "done"], async ({ given }) => {
  await given({
    users: [{ id: "bot", userName: "bot", organizationId: "acme", isServiceAccount: true }],
    grants: [{ userId: "bot", ...base("reader", "lab") }],
  });
  return [by("ann", create("ApiKey", { name: "New", userId: "bot" })), widening];
});

race("joining a group against a move of the place where it has a role", ["ESCALATION", "done"], async ({ given }) => {
  await given({ grants: [{ groupId: "crew", ...base("user", "berlin") }] });
  return [by("ann", join("crew", "pat")), by("operator", move("europe", "rival"))];
});

race("a move against an invitation to its new parent's tree", ["ESCALATION", "done"], () => [
  by("ann", move("berlin", "lab")),
  by("operator", inviting("payer", over("lab"))),
]);

race(
  "a move against an edit, in a tree above, of a role that it extends",
  ["ESCALATION", "done"],
  async ({ given }) => {
    await given({ grants: [{ userId: "kim", ...tree("clerk", "lab") }] });
    return [by("ann", move("berlin", "lab")), by("operator", update("Role", "clerk", { permissions: ["pay"] }))];
  },
);

race("a move against a delegation to a role of its new parent", ["ESCALATION", "done"], async ({ given }) => {
  await given({ roles: [role("officer", [], "lab"), role("vault", ["pay"], "acme")] });
  return [by("ann", move("berlin", "lab")), by("operator", update("Role", "vault", { grantableBy: ["officer"] }))];
});

race("an edit of a role against an invitation to it", ["ESCALATION", "ESCALATION"], async ({ given }) => {
  await given({ grants: [{ userId: "abe", ...base("payer", "acme") }] });
  return [by("ann", inviting("clerk", on("berlin"))), by("abe", update("Role", "clerk", { permissions: ["pay"] }))];
});

race("a grant by email against a second user who proves that address", ["AMBIGUOUS_USER", "done"], async ({ run }) => {
  await run(ensure("one", "new@example.com"));
  return [
    by("rex", grant({ userName: "new@example.com" }, "user", on("rival"))),
    by("application", ensure("other", "new@example.com")),
  ];
});

race(
  "a grant against the deactivation of the user whose application key acts for it",
  ["UNAUTHENTICATED", "done"],
  async ({ run }) => {
    const { secret } = await run(create("ApiKey", { name: "New", kind: "APPLICATION", userId: "pat" }, "secret"));
    return [by(secret, grant("kim", "user", on("rival")), "rex"), by("ann", deactivate("pat"))];
  },
);
