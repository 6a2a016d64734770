import { base, role, tagged, tree } from "../support/tenants.js";
import {
  applying,
  create,
  erase,
  grant,
  importing,
  move,
  mutation,
  on,
  over,
  setHome,
  update,
  wherever,
} from "./mutations.js";
import { by, racing } from "./race.js";

const race = racing();

const child = (parentId: string, name = "New") => create("Organization", { parentId, name });
const suspend = (id: string) => by("operator", update("Organization", id, { suspended: true }));

/** A line of organizations under a root, from `${name}1` down. */
const chain = (name: string, length: number) =>
  Array.from({ length }, (_, above) => ({
    id: `${name}${above + 1}`,
    name: `${name}${above + 1}`,
    parentId: above === 0 ? null : `${name}${above}`,
  }));

race("crossing moves", ["CYCLE", "CYCLE"], () => [by("ann", move("europe", "lab")), by("abe", move("lab", "europe"))]);

race("crossing moves of two roots, each under the other's leaf", ["CYCLE", "CYCLE"], () => [
  by("operator", move("acme", "paris")),
  by("operator", move("rival", "berlin")),
]);

race("a move against an import that crosses it", ["CYCLE", "INVALID_VALUE"], () => [
  by("operator", move("acme", "paris")),
  by("operator", importing({ organizations: [{ id: "rival", name: "Rival", parentId: "berlin" }] })),
]);

race("two moves of one tree", ["NOT_FOUND", "done"], () => [
  by("ann", move("europe", "lab")),
  by("operator", move("europe", "paris")),
]);

for (const [name, arrival] of Object.entries({
  "a creation": (parentId: string) => by("ann", child(parentId)),
  "a move": (parentId: string) => by("ann", move("lab", parentId)),
})) {
  race(`${name} under an organization against its deletion`, ["NOT_FOUND", "IN_USE"], () => [
    arrival("berlin"),
    by("abe", erase("Organization", "berlin")),
  ]);

  race(`${name} under an organization against its suspension`, ["ORGANIZATION_SUSPENDED", "done"], () => [
    arrival("berlin"),
    suspend("berlin"),
  ]);

  race(`${name} under an organization against a move of its parent`, ["done", "done"], async ({ given }) => {
    await given({ organizations: [{ id: "asia", name: "Asia", parentId: "acme" }] });
    return [arrival("berlin"), by("abe", move("europe", "asia"))];
  });
}

race(
  "a creation at the depth limit against a move of the root",
  ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"],
  async ({ given }) => {
    await given({ organizations: chain("deep", 63) });
    return [by("operator", child("deep63")), by("operator", move("deep1", "rival"))];
  },
);

race("two moves that together pass the depth limit", ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"], async ({ given }) => {
  await given({ organizations: chain("deep", 62) });
  return [by("operator", move("rival", "deep62")), by("operator", move("deep1", "acme"))];
});

race("two tenants that derive an entry point from one name", ["done", "done"], () => [
  by("ann", child("acme", "Shop")),
  by("rex", child("rival", "Shop")),
]);

for (const kind of ["Organization", "Space"]) {
  race(`two tenants that choose one id for a new ${kind.toLowerCase()}`, ["DUPLICATE", "DUPLICATE"], () => {
    // An organization's id is never used twice, and the audit trail outlasts a round.
    const rounds = [0, 0];
    const choosing =
      (nth: number, userId: string, place: string): ReturnType<typeof by> =>
      async (instance) => {
        const id = `00000000-0000-4000-8000-${String(rounds[nth]++).padStart(12, "0")}`;
        const input = { id, name: userId, [kind === "Space" ? "organizationId" : "parentId"]: place };
        return by("application", create(kind, input), userId)(instance);
      };
    return [choosing(0, "ann", "acme"), choosing(1, "rex", "rival")];
  });
}

race("a rename against a suspension", ["ORGANIZATION_SUSPENDED", "done"], () => [
  by("ann", update("Organization", "lab", { name: "Works" })),
  suspend("lab"),
]);

race("a tag against a move of the parent", ["done", "done"], () => [
  by("ann", update("Organization", "berlin", { tags: ["gold"] })),
  by("abe", move("europe", "lab")),
]);

for (const [name, write, ifDeletedLater] of [
  ["a new space", create("Space", { organizationId: "lab", name: "New" }), "done"],
  ["a new role", create("Role", { organizationId: "lab", name: "New", permissions: [] }), "done"],
  ["a new user", create("User", { organizationId: "lab", userName: "new" }), "IN_USE"],
  ["a change of home", setHome("pat", "lab"), "IN_USE"],
  ["a grant", grant("kim", "user", on("lab")), "done"],
] as const) {
  race(`${name} against the deletion of its organization`, ["NOT_FOUND", ifDeletedLater], () => [
    by("ann", write),
    by("abe", erase("Organization", "lab")),
  ]);
}

race("an access model against the deletion of its parent of sign-ups", ["INVALID_VALUE", "IN_USE"], () => [
  by(
    "application",
    applying({ roles: { owner: { includes: ["admin"] } }, signUp: { role: "owner", parentId: "lab" } }),
  ),
  by("abe", erase("Organization", "lab")),
]);

race("a grant against a suspension", ["ORGANIZATION_SUSPENDED", "done"], () => [
  by("ann", grant("kim", "user", on("lab"))),
  suspend("lab"),
]);

race("a tag against a grant to that tag", ["ESCALATION", "done"], () => [
  by("ann", update("Organization", "lab", { tags: ["gold"] })),
  by("operator", grant("kim", "payer", wherever("gold"))),
]);

race("a tag against an edit of a role that it turns on", ["ESCALATION", "done"], async ({ given }) => {
  await given({ grants: [{ userId: "kim", ...tagged("reader", ["gold"]) }] });
  return [
    by("ann", update("Organization", "lab", { tags: ["gold"] })),
    by("operator", update("Role", "reader", { permissions: ["pay"] })),
  ];
});

race("a grant against the loss of the tag that empowers its granter", ["NOT_FOUND", "done"], async ({ given }) => {
  await given({
    organizations: [{ id: "lab", name: "Lab", tags: ["gold"] }],
    grants: [{ userId: "lee", ...tagged("admin", ["gold"]) }],
  });
  return [by("lee", grant("kim", "user", on("lab"))), by("ann", update("Organization", "lab", { tags: [] }))];
});

race("a grant against a move out of its granter's reach", ["NOT_FOUND", "done"], () => [
  by("ann", grant("kim", "user", on("berlin"))),
  by("operator", move("europe", "rival")),
]);

race("a move against a grant over its new parent's tree", ["ESCALATION", "done"], () => [
  by("ann", move("berlin", "lab")),
  by("operator", grant("kim", "payer", over("lab"))),
]);

race("a move against a grant over the tree that it leaves", ["ESCALATION", "done"], () => [
  by("ann", move("berlin", "lab")),
  by("operator", grant("kim", "payer", over("europe"))),
]);

race("a move against a delegation by its new parent", ["ESCALATION", "done"], async ({ given }) => {
  await given({ roles: [role("vault", ["pay"], "lab")] });
  return [by("ann", move("berlin", "lab")), by("operator", update("Role", "vault", { grantableBy: ["admin"] }))];
});

race("a move out of a role's tree against a grant of that role", ["IN_USE", "ROLE_NOT_ASSIGNABLE"], () => [
  by("operator", move("europe", "rival")),
  by("operator", grant("kim", "clerk", on("berlin"))),
]);

race(
  "a move out of a service account's tree against a grant to it",
  ["IN_USE", "ROLE_NOT_ASSIGNABLE"],
  async ({ given }) => {
    await given({ users: [{ id: "bot", userName: "bot", organizationId: "acme", isServiceAccount: true }] });
    return [by("operator", move("europe", "rival")), by("operator", grant("bot", "user", on("berlin")))];
  },
);

race(
  "a move against the loss of its mover's authority over the new parent",
  ["NOT_FOUND", "done"],
  async ({ given }) => {
    await given({
      grants: [
        { userId: "ann", ...tree("reseller", "paris") },
        { userId: "ann", ...tree("reseller", "lab") },
        { userId: "kim", ...base("user", "lab") },
      ],
    });
    return [
      by("ann", move("lab", "paris")),
      by("rex", mutation("removeUserFromOrganization", { userId: "ann", organizationId: "paris" })),
    ];
  },
);
