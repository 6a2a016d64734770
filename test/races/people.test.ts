import { describe } from "@jest/globals";
import { rest } from "../support/rest.js";
import { base } from "../support/tenants.js";
import {
  applying,
  create,
  deactivate,
  ensure,
  erase,
  grant,
  join,
  merge,
  mutation,
  on,
  removeFrom,
  setHome,
  update,
} from "./mutations.js";
import { by, racing, type Stage } from "./race.js";

const race = racing({ ROLEGRAPH_MAX_PENDING_INVITATIONS: "1" });

const ANYTHING = ["{ __typename }", {}] as const;

describe("users", () => {
  race("two tenants that create one local name", ["DUPLICATE", "DUPLICATE"], () => [
    by("ann", create("User", { userName: "new", organizationId: "acme" })),
    by("rex", create("User", { userName: "NEW", organizationId: "rival" })),
  ]);

  race("two tenants that invite one new name", ["done", "done"], () => {
    const user = { userName: "new", origin: "oidc" };
    return [
      by("ann", grant(user, "user", on("acme"), { invite: true })),
      by("rex", grant(user, "user", on("rival"), { invite: true })),
    ];
  });

  race("two tenants that invite one new id", ["done", "done"], () => [
    by("ann", grant("new", "user", on("acme"), { invite: true })),
    by("rex", grant("new", "user", on("rival"), { invite: true })),
  ]);

  race("a grant by name against a rename in another tree", ["NOT_FOUND", "done"], () => [
    by("rex", grant({ userName: "pat" }, "user", on("rival"))),
    by("ann", update("User", "pat", { userName: "patricia" })),
  ]);

  race("a grant by name against a namesake in another tree", ["AMBIGUOUS_USER", "done"], () => [
    by("operator", grant({ userName: "lee" }, "user", on("rival"))),
    by("ann", grant({ userName: "lee", origin: "oidc" }, "user", on("acme"), { invite: true })),
  ]);

  race("an edit of a user against their deactivation", ["done", "done"], () => [
    by("ann", update("User", "pat", { firstName: "Patricia" })),
    by("abe", deactivate("pat")),
  ]);

  race("a deactivation against a grant that protects the user", ["ESCALATION", "done"], async ({ given }) => {
    await given({ grants: [{ userId: "kim", ...base("admin", "acme") }] });
    return [by("kim", deactivate("pat")), by("ann", grant("pat", "reseller", on("acme")))];
  });

  race("a reactivation against a grant in another tree", ["ESCALATION", "done"], async ({ run }) => {
    await run(deactivate("pat"));
    return [by("ann", update("User", "pat", { active: true })), by("rex", grant("pat", "admin", on("rival")))];
  });

  race("a change of home against a grant that protects the user", ["ESCALATION", "done"], async ({ given }) => {
    await given({ grants: ["acme", "lab"].map((id) => ({ userId: "kim", ...base("admin", id) })) });
    return [by("kim", setHome("pat", "lab")), by("ann", grant("pat", "reseller", on("acme")))];
  });

  race("a change of home against a primary role", ["done", "done"], () => [
    by("operator", setHome("pat", "rival")),
    by("operator", mutation("setPrimaryRole", { userId: "pat", roleId: "admin" })),
  ]);

  race("a change of home against a deletion by the old home", ["NOT_FOUND", "NOT_FOUND"], () => [
    by("operator", setHome("pat", "rival")),
    by("ann", erase("User", "pat")),
  ]);

  race("a merge against a grant to the user who goes", ["done", "done"], () => [
    by("operator", merge("kim", "pat")),
    by("rex", grant("kim", "user", on("rival"))),
  ]);

  race("a merge against the same grant to the user who stays", ["done", "done"], async ({ run }) => {
    await run(grant("kim", "user", on("rival")));
    return [by("operator", merge("kim", "pat")), by("rex", grant("pat", "user", on("rival")))];
  });

  race("a merge against joining a group", ["done", "done"], () => [
    by("operator", merge("kim", "lee")),
    by("ann", join("crew", "kim")),
  ]);

  race("crossing merges", ["INVALID_VALUE", "INVALID_VALUE"], () => [
    by("operator", merge("kim", "pat")),
    by("operator", merge("pat", "kim")),
  ]);
});

describe("arrivals", () => {
  const signIn = async ({ provider }: Stage) =>
    by(await provider.token({ sub: "newcomer", preferred_username: "new" }), ANYTHING);

  race("ensureUser twice", ["done", "done"], () => [
    by("application", ensure("new", "new@example.com")),
    by("application", ensure("new", "new@example.com")),
  ]);

  race("ensureUser against an invitation of that id", ["done", "done"], () => [
    by("application", ensure("new", "new@example.com")),
    by("rex", grant("new", "user", on("rival"), { invite: true })),
  ]);

  race("a first sign-in twice", ["done", "done"], async (stage) => [await signIn(stage), await signIn(stage)]);

  race("a first sign-in against an invitation by name", ["done", "done"], async (stage) => [
    await signIn(stage),
    by("rex", grant({ userName: "new", origin: "oidc" }, "user", on("rival"), { invite: true })),
  ]);

  race("two sign-ups that together pass maxPerUser", ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"], async ({ run }) => {
    await run(applying({ roles: { owner: { includes: ["admin"] } }, signUp: { role: "owner", maxPerUser: 1 } }));
    const signUp = (name: string) => by("kim", mutation("signUpOrganization", { input: { name } }));
    return [signUp("North"), signUp("South")];
  });
});

describe("invitations", () => {
  const inviting = (roleId = "user") =>
    mutation(
      "invite",
      { input: { organizationId: "lab", roles: [{ roleId, scope: on("lab") }] } },
      "secret invitation { id }",
    );
  const accepting = (secret: string) => mutation("acceptInvitation", { secret });

  race("two people who accept one", ["INVITATION_CLOSED", "INVITATION_CLOSED"], async ({ run }) => {
    const { secret } = await run(inviting(), "ann");
    return [by("kim", accepting(secret)), by("lee", accepting(secret))];
  });

  for (const [name, ending, ifLater] of [
    [
      "its revocation",
      (id: string) => mutation("revokeInvitation", { id }),
      ["INVITATION_CLOSED", "INVITATION_CLOSED"],
    ],
    ["its resending", (id: string) => mutation("resendInvitation", { id }), ["NOT_FOUND", "INVITATION_CLOSED"]],
    ["the inviter's removal", () => removeFrom("ann", "acme"), ["ESCALATION", "done"]],
    ["the inviter's deactivation", () => deactivate("ann"), ["ESCALATION", "done"]],
    ["an edit of its role", () => update("Role", "reader", { permissions: ["pay"] }), ["ESCALATION", "done"]],
  ] as const) {
    race(`accepting one against ${name}`, [...ifLater], async ({ run }) => {
      const { secret, invitation } = await run(inviting("reader"), "ann");
      return [by("kim", accepting(secret)), by("operator", ending(invitation.id))];
    });
  }

  race("two that together pass an organization's limit", ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"], () => [
    by("ann", inviting()),
    by("abe", inviting()),
  ]);
});

describe("keys and service accounts", () => {
  const serviceAccount = (id: string) => ({ id, userName: id, organizationId: "acme", isServiceAccount: true });
  const newKey = (userId?: string) => create("ApiKey", { name: "New", userId }, "secret apiKey { id }");

  race("a service account's key against a grant to it", ["ESCALATION", "done"], async ({ given }) => {
    await given({ users: [serviceAccount("bot")] });
    return [by("ann", newKey("bot")), by("operator", grant("bot", "payer", on("berlin")))];
  });

  race(
    "two service accounts that together pass an organization's limit",
    ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"],
    async ({ given }) => {
      await given({ users: Array.from({ length: 999 }, (_, nth) => serviceAccount(`bot${nth}`)) });
      const making = (name: string) => create("ServiceAccount", { name, organizationId: "acme" });
      return [by("ann", making("one")), by("abe", making("other"))];
    },
  );

  race("a new key against the revocation of its parent", ["UNAUTHENTICATED", "done"], async ({ run, world }) => {
    const { secret, apiKey } = await run(newKey("kim"));
    const { body } = await rest(world, "POST", "/oauth/token", { body: `grant_type=password&password=${secret}` });
    return [by(body.access_token, newKey()), by("operator", mutation("revokeApiKey", apiKey))];
  });

  race("a new key against the deletion of its user", ["NOT_FOUND", "done"], () => [
    by("operator", newKey("pat")),
    by("ann", erase("User", "pat")),
  ]);

  race(
    "a grant against the revocation of the application key that acts for it",
    ["UNAUTHENTICATED", "done"],
    async ({ run }) => {
      const { secret, apiKey } = await run(
        create("ApiKey", { name: "New", kind: "APPLICATION" }, "secret apiKey { id }"),
      );
      return [by(secret, grant("kim", "user", on("rival")), "rex"), by("operator", mutation("revokeApiKey", apiKey))];
    },
  );
});
