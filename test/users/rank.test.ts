import { expect, test } from "@jest/globals";
import {
  deactivate,
  deleteUser,
  grant,
  removeFrom,
  setPrimaryRole,
  tag,
  updateRole,
  updateUser,
} from "../support/calls.js";
import { base, conflict, escalation, everywhere, outranked, role, tagged, tenants } from "../support/tenants.js";

const [SERVICE_ADMIN, ADMIN, USER_ADMIN, USER_MANAGE, DEFAULT] = ["4", "1", "3", "7", "2"];
const RANK = { code: "FORBIDDEN", reason: "RANK" };

const typed = (primaryRoleId: string, ...holds: object[]) => ({ organizationId: "europe", primaryRoleId, holds });
const manager = typed(DEFAULT, base(USER_MANAGE, "europe"));

test("a user type works on weaker types only, and a user-manager on other managers too", async () => {
  const types = [
    typed(SERVICE_ADMIN),
    typed(ADMIN),
    typed(USER_ADMIN),
    manager,
    typed(DEFAULT),
    { organizationId: "europe" },
  ];
  const { world } = await tenants(
    Object.fromEntries(
      types.flatMap((type, level) => [
        [`caller${level}`, type],
        [`user${level}`, type],
      ]),
    ),
  );
  const allowed = [
    [1, 2, 3, 4, 5],
    [2, 3, 4, 5],
    [3, 4, 5],
    [3, 4, 5],
  ];
  for (const [level, weaker] of allowed.entries()) {
    const caller = await world.as(`caller${level}`);
    for (const other of types.keys()) {
      const call = updateUser(`user${other}`, { lastName: `Edited by ${level}` });
      if (weaker.includes(other)) await caller.run(...call);
      else expect(await caller.refusal(...call)).toMatchObject(outranked("users:manage", 'ORG_BASE of "Europe"'));
    }
  }
});

test("a user-manager never acts on themself", async () => {
  const { ann, bob } = await tenants({ ann: manager, bob: manager });
  expect(await ann.refusal(...grant("ann", "user", "europe"))).toMatchObject(RANK);
  expect(await ann.refusal(...deactivate("ann"))).toMatchObject(RANK);
  await bob.run(...grant("ann", "user", "europe"));
  await bob.run(...deactivate("ann"));
});

test("a user-admin and a user-manager act only on users of their own home", async () => {
  const { userAdmin, userManager, admin } = await tenants({
    userAdmin: typed(USER_ADMIN),
    userManager: manager,
    admin: typed(ADMIN),
    colleague: typed(DEFAULT),
    outsider: { organizationId: "rival" },
  });
  for (const caller of [userAdmin, userManager]) {
    expect(await caller.refusal(...grant("outsider", "user", "europe"))).toMatchObject(RANK);
    await caller.run(...grant("colleague", "user", "europe"));
  }
  await admin.run(...grant("outsider", "user", "europe"));
});

test("a user type is handed out by a stronger one or an operator, and user-manage by a user-manager too", async () => {
  const { plain, userAdmin, userManager, admin, operator } = await tenants({
    plain: [everywhere("reseller")],
    userAdmin: typed(USER_ADMIN),
    userManager: manager,
    admin: typed(ADMIN),
    pat: { organizationId: "europe" },
  });
  expect(await plain.refusal(...setPrimaryRole("pat", DEFAULT))).toMatchObject(RANK);
  await userAdmin.run(...setPrimaryRole("pat", DEFAULT));

  expect(await plain.refusal(...grant("pat", USER_MANAGE, "europe"))).toMatchObject(RANK);
  await userManager.run(...grant("pat", USER_MANAGE, "europe"));
  expect(await admin.refusal(...setPrimaryRole("pat", USER_ADMIN))).toMatchObject(conflict("IN_USE"));
  await userManager.run(...removeFrom("pat", "europe"));

  expect(await userAdmin.refusal(...setPrimaryRole("pat", USER_ADMIN))).toMatchObject(RANK);
  await admin.run(...setPrimaryRole("pat", USER_ADMIN));
  expect(await admin.refusal(...setPrimaryRole("pat", ADMIN))).toMatchObject(RANK);
  await operator.run(...setPrimaryRole("pat", ADMIN));
});

test("naming a user type in grantableBy admits it and the stronger ones", async () => {
  const { userManager, userAdmin, admin } = await tenants(
    { userManager: manager, userAdmin: typed(USER_ADMIN), admin: typed(ADMIN), pat: typed(DEFAULT) },
    { roles: [role("cashier", ["pay"], undefined, [USER_ADMIN])] },
  );
  expect(await userManager.refusal(...grant("pat", "cashier", "europe"))).toMatchObject(
    escalation("pay", 'ORG_BASE of "Europe"'),
  );
  await userAdmin.run(...grant("pat", "cashier", "europe"));
  await admin.run(...removeFrom("pat", "europe"));
});

test("rank binds the holders whom a tag or a role edit affects", async () => {
  const { ann } = await tenants(
    {
      ann: typed(ADMIN, everywhere("tools")),
      peer: typed(ADMIN, tagged("user", ["peer"]), base("of-peer", "europe")),
      weaker: typed(USER_ADMIN, tagged("user", ["weaker"]), base("of-weaker", "europe")),
    },
    { roles: [role("tools", ["organizations:tag", "roles:manage"]), role("of-peer", []), role("of-weaker", [])] },
  );
  expect(await ann.refusal(...tag("europe", "peer"))).toMatchObject(RANK);
  expect(await ann.refusal(...updateRole("of-peer", { permissions: ["roles:manage"] }))).toMatchObject(RANK);
  await ann.run(...tag("europe", "weaker"));
  await ann.run(...updateRole("of-weaker", { permissions: ["roles:manage"] }));
});

test("a user type lends no permission to a caller who manages a stronger user through another role", async () => {
  const { ann } = await tenants(
    {
      ann: typed(ADMIN, everywhere("tools")),
      peer: typed(ADMIN, base("of-peer", "europe")),
      weaker: typed(USER_ADMIN, base("of-weaker", "europe")),
    },
    { roles: [role("tools", ["users:manage", "roles:manage"]), role("of-peer", []), role("of-weaker", [])] },
  );
  const refused = outranked("spaces:read", 'ORG_BASE of "Europe"');
  expect(await ann.refusal(...grant("peer", "user", "europe"))).toMatchObject(refused);
  expect(await ann.refusal(...updateRole("of-peer", { permissions: ["spaces:read"] }))).toMatchObject(refused);
  await ann.run(...grant("weaker", "user", "europe"));
  await ann.run(...updateRole("of-weaker", { permissions: ["spaces:read"] }));
});

test("nobody sheds their own user type by closing their account", async () => {
  const { ann, plain } = await tenants({
    ann: typed(USER_ADMIN, base("admin", "europe")),
    plain: typed("admin"),
  });
  expect(await ann.refusal(...deleteUser("ann"))).toMatchObject(RANK);
  await plain.run(...deleteUser("plain"));
});

test("a user-admin is refused an outsider's removal even when there is nothing to remove", async () => {
  const { ann } = await tenants({ ann: typed(USER_ADMIN), colleague: typed(DEFAULT), outsider: [] });
  expect(await ann.refusal(...removeFrom("outsider", "europe"))).toMatchObject(RANK);
  await ann.run(...removeFrom("colleague", "europe"));
});

test("a user-admin takes no role from an outsider, whom only their home can deactivate", async () => {
  const { ann, plain, local } = await tenants({
    ann: typed(USER_ADMIN, base("admin", "rival")),
    plain: typed("admin", base("admin", "rival")),
    outsider: { organizationId: "rival", holds: [base("user", "europe")] },
    local: typed(USER_ADMIN),
  });
  const refused = outranked("users:manage", 'ORG_BASE of "Europe"');
  expect(await ann.refusal(...removeFrom("outsider", "europe"))).toMatchObject(refused);
  expect(await local.refusal(...deactivate("outsider"))).toMatchObject({ reason: "MISSING_PERMISSION" });
  await ann.run(...deactivate("outsider"));
  await plain.run(...removeFrom("outsider", "europe"));
});

test("a user type above the default protects an account from its home's admin", async () => {
  const { admin } = await tenants({ admin: typed("admin"), ordinary: typed(DEFAULT), senior: typed(USER_ADMIN) });
  expect(await admin.refusal(...deactivate("senior"))).toMatchObject(RANK);
  await admin.run(...deactivate("ordinary"));
});
