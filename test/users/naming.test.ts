import { describe, expect, test } from "@jest/globals";
import {
  BulkGrantDocument,
  GrantRolesShowingUserDocument,
  NamedUserDocument,
  NamingSettingDocument,
  UpdateSettingsDocument,
  UpdateUserDocument,
} from "../generated/operations.js";
import { createUser } from "../support/calls.js";
import { rest } from "../support/rest.js";
import { World } from "../support/world.js";
import {
  eventsOf,
  grant,
  granting,
  held,
  person,
  PLACES,
  refusedGrant,
  tryGrant,
  type Item,
} from "../grants/fixtures.js";

const GUEST: Item[] = [["guest", "ORG_BASE mid"]];
const OFF = { input: { setRolesByUsername: false } };

async function start() {
  const world = await World.start({
    ...PLACES,
    users: [
      person("ann", "mid", "admin"),
      person("bob", "mid", "user"),
      person("sam", "mid"),
      { id: "zoe", userName: "Zoë", email: "zoe@example.com", firstName: "Z", organizationId: "other" },
      { id: "pat-ldap", userName: "pat", origin: "ldap", email: "shared@example.com" },
      { id: "pat-saml", userName: "Pat", origin: "saml", email: "shared@example.com" },
      { id: "by-name", userName: "both@example.com" },
      { id: "by-email", userName: "kim", email: "both@example.com" },
      { id: "nameless", email: "nameless@example.com" },
    ],
    grants: [held("sam", "space_manager", "SPACE mid-prod")],
  });
  return { world, operator: world.operator, ann: await world.as("ann") };
}

describe("naming a user", () => {
  test("takes an id, a whole name in any case, or a verified email", async () => {
    const { ann } = await start();
    for (const [user, id] of [
      [{ id: "zoe" }, "zoe"],
      [{ userName: " ZOE\u0308 " }, "zoe"],
      [{ userName: "Zoe@Example.com" }, "zoe"],
      [{ userName: "both@example.com" }, "by-email"],
      [{ userName: "nameless@example.com" }, "nameless"],
      [{ userName: "PAT", origin: "SAML" }, "pat-saml"],
      [{ userName: "shared@example.com", origin: "ldap" }, "pat-ldap"],
    ] as const) {
      expect((await grant(ann, user, GUEST)).user).toEqual({ id });
    }
    for (const user of [
      { id: "ZOE" },
      { id: "\0" },
      { userName: "Zo" },
      { userName: "Z%" },
      { userName: "" },
      { userName: "pat", origin: "local" },
    ]) {
      expect(await refusedGrant(ann, user, GUEST)).toMatchObject({ code: "NOT_FOUND" });
    }
    for (const user of [{}, { id: "zoe", userName: "Zoë" }, { id: "zoe", origin: "local" }, { origin: "ldap" }]) {
      expect(await refusedGrant(ann, user, GUEST)).toMatchObject({ reason: "INVALID_VALUE" });
    }
  });

  test("lets no hidden user's name or id capture a visible user or a verified email, in any API", async () => {
    const world = await World.start({
      ...PLACES,
      users: [
        person("ann", "mid", "admin"),
        person("rival", "other", "admin"),
        { id: "cfo", userName: "Cleo", origin: "sso", email: "cfo@a.example", organizationId: "mid" },
      ],
    });
    const [ann, rival] = [await world.as("ann"), await world.as("rival")];
    for (const text of ["cfo@a.example", "Cleo"]) {
      await rival.run(...createUser({ userName: text, organizationId: "other" }));
      await grant(rival, { id: text }, [["guest", "ORG_BASE other"]], { invite: true });

      expect((await grant(ann, { userName: text }, [["admin", "ORG_BASE mid"]])).user).toEqual({ id: "cfo" });
      expect((await ann.run(NamedUserDocument, { userName: text })).userByName).toMatchObject({ id: "cfo" });
      const file = Buffer.from(`user,role,scope,target\n${text},guest,ORG_BASE,mid`).toString("base64");
      expect((await ann.run(BulkGrantDocument, { file })).bulkGrant.rows).toMatchObject([
        { user: "Cleo", origin: "sso" },
      ]);
      const { body } = await rest(world, "GET", `/v3/users?usernames=${text}`, {
        headers: { authorization: `Bearer ${ann.secret}` },
      });
      expect(body.resources).toMatchObject([{ guid: "cfo" }]);
    }

    await grant(rival, "ann", [["user", "ORG_BASE other"]]);
    expect(await refusedGrant(ann, { userName: "cfo@a.example" }, GUEST)).toMatchObject({
      reason: "AMBIGUOUS_USER",
      origins: ["local", "sso"],
    });
    expect((await grant(ann, { userName: "cfo@a.example", origin: "sso" }, GUEST)).user).toEqual({ id: "cfo" });
  });

  test("lets no neighbour win a tie by showing its users, nor answer to a colleague's unverified email", async () => {
    const world = await World.start({
      ...PLACES,
      users: [
        person("ann", "mid", "admin"),
        person("rival", "other", "admin"),
        { id: "stranger", userName: "pat", origin: "sso" },
      ],
    });
    const [ann, rival] = [await world.as("ann"), await world.as("rival")];
    const listed = async (name: string) =>
      (await rest(world, "GET", `/v3/users?usernames=${name}`, { headers: { authorization: `Bearer ${ann.secret}` } }))
        .body.resources;
    await ann.run(...createUser({ userName: "alice", email: "Alice@a.example", organizationId: "mid" }));
    for (const userName of ["pat", "alice@a.example"])
      await rival.run(...createUser({ userName, organizationId: "other" }));
    expect(await refusedGrant(ann, { userName: "alice@a.example" }, GUEST)).toMatchObject({ code: "NOT_FOUND" });
    expect(await listed("alice@a.example")).toEqual([]);

    await grant(rival, "ann", [["admin", "ORG_BASE other"]]);
    for (const userName of ["pat", "alice@a.example"])
      expect(await tryGrant(ann, { userName }, GUEST)).not.toBe("allowed");
    expect(await listed("pat")).toHaveLength(2);
    expect((await grant(ann, { userName: "pat", origin: "sso" }, GUEST)).user).toEqual({ id: "stranger" });
  });

  test("lists the origins when a name or an email is ambiguous", async () => {
    const { ann } = await start();
    const ambiguous = { code: "BAD_USER_INPUT", reason: "AMBIGUOUS_USER", origins: ["ldap", "saml"] };
    for (const userName of ["pat", "shared@example.com"]) {
      expect(await refusedGrant(ann, { userName }, GUEST)).toMatchObject(ambiguous);
      expect(await ann.refusal(NamedUserDocument, { userName })).toMatchObject(ambiguous);
    }
  });

  test("ignores an email that the user set, and takes one that an operator set", async () => {
    const { world, operator, ann } = await start();
    await (await world.as("zoe")).run(UpdateUserDocument, { id: "zoe", input: { email: "boss@example.com" } });
    expect(await refusedGrant(ann, { userName: "boss@example.com" }, GUEST)).toMatchObject({ code: "NOT_FOUND" });
    await operator.run(UpdateUserDocument, { id: "bob", input: { email: "boss@example.com" } });
    expect((await grant(ann, { userName: "boss@example.com" }, GUEST)).user).toEqual({ id: "bob" });
  });

  test("shows a stranger's name alone, and only to those who may hand out a role", async () => {
    const { world, ann } = await start();
    const stranger = { id: "zoe", userName: "Zoë", origin: "local", email: null, organization: null };
    for (const api of [ann, await world.as("sam")]) {
      expect((await api.run(NamedUserDocument, { userName: "zoë" })).userByName).toEqual({
        ...stranger,
        firstName: null,
      });
    }
    expect((await ann.run(GrantRolesShowingUserDocument, granting("zoe", []))).grantRoles.user).toEqual(stranger);

    const bob = await world.as("bob");
    for (const userName of ["zoë", "pat"])
      expect((await bob.run(NamedUserDocument, { userName })).userByName).toBeNull();
    expect((await bob.run(NamedUserDocument, { userName: "ann" })).userByName?.id).toBe("ann");
  });

  test("with setRolesByUsername off takes only the id of a visible user, except from an operator", async () => {
    const { operator, ann } = await start();
    await operator.run(UpdateSettingsDocument, OFF);
    expect(await refusedGrant(ann, { userName: "bob" }, GUEST)).toMatchObject({ reason: "FEATURE_DISABLED" });
    expect(await ann.refusal(NamedUserDocument, { userName: "bob" })).toMatchObject({ reason: "FEATURE_DISABLED" });
    expect(await refusedGrant(ann, "zoe", GUEST)).toMatchObject({ code: "NOT_FOUND" });
    expect(await tryGrant(ann, "bob", GUEST)).toBe("allowed");
    expect(await tryGrant(operator, { userName: "zoë" }, GUEST)).toBe("allowed");
  });
});

describe("invite", () => {
  const invite = { invite: true };

  test("creates a user with no home, once, by name and origin or by id", async () => {
    const { world, ann } = await start();
    for (const [user, shown] of [
      [
        { userName: "New", origin: "ldap" },
        { userName: "New", origin: "ldap" },
      ],
      [{ id: "subject-1" }, { id: "subject-1", userName: null, origin: null }],
    ] as const) {
      expect(await refusedGrant(ann, user, GUEST)).toMatchObject({ code: "NOT_FOUND" });
      const events = await eventsOf(world, async () => {
        await grant(ann, user, GUEST, invite);
        const { grantRoles } = await ann.run(GrantRolesShowingUserDocument, granting(user, GUEST, invite));
        expect(grantRoles.user).toMatchObject({ ...shown, organization: null });
      });
      expect(events.map(({ action }) => action)).toEqual(["user.created", "grant.created"]);
    }
  });

  test("leaves nobody behind when it is refused", async () => {
    const { world, ann } = await start();
    for (const user of [
      { userName: "new" },
      { userName: "new", origin: "LOCAL" },
      { userName: " ", origin: "ldap" },
      { id: "" },
    ]) {
      expect(await refusedGrant(ann, user, GUEST, invite)).toMatchObject({ reason: "INVALID_VALUE" });
    }
    expect(await refusedGrant(ann, "new", [["reseller", "ORG_BASE mid"]], invite)).toMatchObject({
      reason: "ESCALATION",
    });
    expect(
      await refusedGrant(await world.as("sam"), "new", [["space_auditor", "SPACE mid-prod"]], invite),
    ).toMatchObject({ reason: "MISSING_PERMISSION", permission: "users:manage" });
    expect(await tryGrant(ann, "new", GUEST, invite)).toBe("allowed");
  });

  test("with setRolesByUsername off is for operators, and does not tell a hidden user from an unknown one", async () => {
    const { operator, ann } = await start();
    await operator.run(UpdateSettingsDocument, OFF);
    const refusal = await refusedGrant(ann, "new", GUEST, invite);
    expect(refusal).toMatchObject({ reason: "FEATURE_DISABLED" });
    expect(await refusedGrant(ann, "zoe", GUEST, invite)).toEqual(refusal);
    expect(await tryGrant(operator, "new", GUEST, invite)).toBe("allowed");
  });
});

test("only an operator changes the settings, which every instance then shows", async () => {
  const { world, operator, ann } = await start();
  const second = await world.secondInstance();
  expect((await second.operator.run(NamingSettingDocument)).settings).toEqual({ setRolesByUsername: true });
  expect(await ann.refusal(UpdateSettingsDocument, OFF)).toMatchObject({
    reason: "MISSING_PERMISSION",
    permission: "system:manage",
  });
  const events = await eventsOf(world, async () => {
    for (const variables of [OFF, OFF, { input: {} }]) await operator.run(UpdateSettingsDocument, variables);
  });
  expect(events).toMatchObject([
    { action: "settings.updated", before: { setRolesByUsername: true }, after: OFF.input },
  ]);
  expect((await second.operator.run(NamingSettingDocument)).settings).toEqual(OFF.input);
});
