import { describe } from "@jest/globals";
import { base } from "../support/tenants.js";
import {
  deactivate,
  erase,
  grant,
  importing,
  leave,
  mutation,
  on,
  removeFrom,
  setHome,
  setting,
  update,
  type Call,
} from "./mutations.js";
import { by, racing, type Stage } from "./race.js";

const race = racing();

describe("the last two operators, of two tenants", () => {
  const demote = (userId: string) => mutation("setPrimaryRole", { userId, roleId: "guest" });
  const importInactive = (id: string) => importing({ users: [{ id, active: false }] });
  const twice = (outcome: string): [string, string] => [outcome, outcome];
  const PAIRS: [string, Call, Call, [string, string]][] = [
    ["demote each other", demote("lee"), demote("pat"), twice("NOT_FOUND")],
    ["deactivate each other", deactivate("lee"), deactivate("pat"), twice("UNAUTHENTICATED")],
    ["delete each other", erase("User", "lee"), erase("User", "pat"), twice("UNAUTHENTICATED")],
    ["both step down", demote("pat"), demote("lee"), twice("LAST_OPERATOR")],
    ["deactivate themselves", deactivate("pat"), deactivate("lee"), twice("LAST_OPERATOR")],
    ["delete themselves", erase("User", "pat"), erase("User", "lee"), twice("LAST_OPERATOR")],
    ["leave, one by deletion", demote("pat"), erase("User", "lee"), twice("LAST_OPERATOR")],
    ["leave, one by an import", demote("pat"), importInactive("lee"), twice("LAST_OPERATOR")],
  ];
  for (const [name, pats, lees, ifLater] of PAIRS) {
    race(name, ifLater, async ({ given, run }) => {
      await given({ users: ["pat", "lee"].map((id) => ({ id, primaryRoleId: "operator" })) });
      await run(deactivate("operator"));
      return [by("pat", pats), by("lee", lees)];
    });
  }
});

describe("the last two administrators", () => {
  /** Of Team, which is Pat's home and not Kim's. */
  async function team({ given, run }: Stage, { keepAnAdministrator = true, kimsRole = "admin" } = {}) {
    await given({
      organizations: [{ id: "team", name: "Team" }],
      roles: [{ id: "boss", name: "Boss", permissions: ["users:read", "users:manage"], organizationId: "team" }],
      users: [{ id: "pat", organizationId: "team" }],
      grants: [
        { userId: "pat", ...base("admin", "team") },
        { userId: "kim", ...base(kimsRole, "team") },
      ],
    });
    await run(setting({ keepAnAdministrator }));
  }
  const kimLeaves = by("kim", mutation("setMemberRoles", { organizationId: "team", userId: "kim", roleIds: [] }));
  const patLeaves = by("pat", mutation("setMemberRoles", { organizationId: "team", userId: "pat", roleIds: [] }));

  race("remove each other", ["NOT_FOUND", "NOT_FOUND"], async (stage) => {
    await team(stage, { keepAnAdministrator: false });
    return [by("kim", removeFrom("pat", "team")), by("pat", removeFrom("kim", "team"))];
  });

  race("take each other out of the group that empowers them", ["NOT_FOUND", "NOT_FOUND"], async ({ given }) => {
    await given({
      memberships: ["kim", "lee"].map((userId) => ({ groupId: "crew", userId })),
      grants: [{ groupId: "crew", ...base("admin", "acme") }],
    });
    return [by("kim", leave("crew", "lee")), by("lee", leave("crew", "kim"))];
  });

  for (const [name, patGoes] of Object.entries({
    "both leave": patLeaves,
    "one leaves as the other deactivates themself": by("pat", deactivate("pat")),
    "one leaves as the other deletes themself": by("pat", erase("User", "pat")),
  })) {
    race(name, ["LAST_ADMINISTRATOR", "LAST_ADMINISTRATOR"], async (stage) => {
      await team(stage);
      return [kimLeaves, patGoes];
    });
  }

  race(
    "one leaves as the other's home, in another tree, deactivates them",
    ["LAST_ADMINISTRATOR", "done"],
    async (stage) => {
      await team(stage);
      await stage.run(setHome("kim", "rival"));
      return [patLeaves, by("rex", deactivate("kim"))];
    },
  );

  race("one leaves as the other's role stops managing people", ["LAST_ADMINISTRATOR", "done"], async (stage) => {
    await team(stage, { kimsRole: "boss" });
    return [patLeaves, by("operator", update("Role", "boss", { permissions: ["users:read"] }))];
  });

  race(
    "one leaves as the other's role is given an expiry",
    ["LAST_ADMINISTRATOR", "LAST_ADMINISTRATOR"],
    async (stage) => {
      await team(stage);
      const roles = [{ roleId: "admin", scope: on("team"), expiresAt: "2090-01-01T00:00:00Z" }];
      return [kimLeaves, by("pat", grant("pat", "admin", on("team"), { roles }))];
    },
  );

  race("the very last leaves as keepAnAdministrator is turned on", ["LAST_ADMINISTRATOR", "done"], async (stage) => {
    await team(stage, { keepAnAdministrator: false, kimsRole: "user" });
    return [patLeaves, by("operator", setting({ keepAnAdministrator: true }))];
  });
});
