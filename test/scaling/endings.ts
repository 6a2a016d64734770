import {
  applying,
  deactivate,
  erase,
  grant,
  join,
  leave,
  merge,
  move,
  mutation,
  on,
  over,
  removeFrom,
  update,
  wherever,
} from "../races/mutations.js";
import { activating } from "../scim/acme.js";
import { patchOf } from "../scim/client.js";
import { role, tree } from "../support/tenants.js";
import {
  empowering,
  granting,
  ofCredential,
  ofGrant,
  ofMembership,
  ofScim,
  onlyApplication,
  onlyKey,
  revoking,
  switching,
  type Ending,
} from "./courses.js";
import { bearing, PERMISSIONS, type Scene } from "./scene.js";

/** Empties a table, and puts back the rows that are not the user's, which the later tests need. */
const truncating = (s: Scene, table: string, columns: string) =>
  s.sql(`
    CREATE TEMPORARY TABLE kept ON COMMIT DROP AS SELECT ${columns} FROM ${table} WHERE user_id IN ('operator', 'witness');
    TRUNCATE ${table} CASCADE;
    INSERT INTO ${table} (${columns}) TABLE kept`);

export const ENDINGS: Record<string, Ending> = {
  "a removed grant": (s) => {
    let id: string;
    return {
      give: async () => ([{ id }] = (await granting(s)).granted),
      end: () => s.run(mutation("removeRole", { id })),
    };
  },
  "a removal from the organization": ofGrant((s) => s.run(removeFrom(s.user, s.top))),
  "a replacement of grants": ofGrant((s) => s.run(grant(s.user, s.role, on(s.away), { mode: "REPLACE" }))),
  "a removal after an accepted invitation": async (s) => {
    const input = { organizationId: s.top, roles: [{ roleId: s.role, scope: over(s.top) }] };
    const { secret } = await s.run(mutation("invite", { input }, "secret"));
    return {
      give: () => s.run(mutation("acceptInvitation", { secret }), s.callers.key(s.world)),
      end: () => s.run(mutation("setMemberRoles", { organizationId: s.top, userId: s.user, roleIds: [] })),
    };
  },

  "a revoked key, with its token": ofCredential(async (s) => ({ end: revoking(s, (await onlyKey(s)).id) })),
  "a revoked parent key": ofCredential(async (s) => {
    const parent = await onlyKey(s);
    const child = await s.newKey({}, s.callers.keyToken(s.world));
    s.callers = { child: bearing(child.secret), childToken: bearing(await s.keyToken(child.secret)) };
    return { end: revoking(s, parent.id) };
  }),
  "a revoked application key, with its tokens": ofCredential(async (s) => ({
    end: revoking(s, (await onlyApplication(s)).id),
  })),
  "the deactivation of an application key's user": ofCredential(async (s) => {
    const id = `${s.name}-keeper`;
    await s.import({ users: [{ id }] });
    await onlyApplication(s, id);
    await s.run(deactivate(id));
    return { give: () => s.run(update("User", id, { active: true })), end: () => s.run(deactivate(id)) };
  }),
  "making an operator of someone who is acted as": ofCredential(async (s) => {
    await onlyApplication(s);
    return { end: () => s.run(mutation("setPrimaryRole", { userId: s.user, roleId: "operator" })) };
  }),

  "an ended membership": ofMembership((s) => s.run(leave(s.group, s.user))),
  "a deleted group": ofMembership((s) => s.run(erase("Group", s.group))),
  "the deletion of a group's organization": ofMembership((s) => s.run(erase("Organization", s.away))),
  "a group's removed grant": async (s) => {
    await s.run(join(s.group, s.user));
    async function end() {
      const [grantOfGroup] = await s.sql("SELECT id FROM grants WHERE group_id = $1", s.group);
      await s.run(mutation("removeGroupRole", grantOfGroup));
    }
    return { give: () => empowering(s), end };
  },

  "a role's edit": switching((s, isOn) => s.run(update("Role", s.role, { permissions: isOn ? PERMISSIONS : [] }))),
  "an access model": switching((s, isOn) =>
    s.run(applying({ permissions: ["pay"], roles: { [s.role]: { permissions: isOn ? PERMISSIONS : [] } } })),
  ),
  "a tag": switching(
    (s, isOn) => s.run(update("Organization", s.place, { tags: isOn ? [s.name] : [] })),
    (s) => wherever(s.name),
  ),
  "a move of the place": switching((s, isOn) => s.run(move(s.place, isOn ? s.middle : s.away))),
  "a move of its parent": switching((s, isOn) => s.run(move(s.middle, isOn ? s.top : s.away))),
  "a move from the top level": switching(
    (s, isOn) => s.run(move(s.place, isOn ? null : s.away)),
    () => ({ qualifier: "ORG_TOPLEVEL" }),
  ),
  "a deleted space": (s) => ({ give: () => granting(s), end: () => s.run(erase("Space", s.space)), onlyInSpace: true }),
  "a deleted organization": ofGrant((s) => s.run(erase("Organization", s.place))),

  "a deactivation": switching((s, active) => s.run(update("User", s.user, { active }))),
  "a deleted user": ofGrant((s) => s.run(erase("User", s.user))),
  "a removal after a merge brought the grant": async (s) => {
    const id = `${s.name}-other`;
    await s.import({ users: [{ id }], grants: [{ userId: id, ...tree(s.role, s.top) }] });
    return { give: () => s.run(merge(id, s.user)), end: () => s.run(removeFrom(s.user, s.top)) };
  },
  "the deactivation of whom the user was merged into": async (s) => {
    const id = `${s.name}-other`;
    await s.import({ users: [{ id }], grants: [{ userId: id, ...tree(s.role, s.top) }] });
    return { give: () => s.run(merge(s.user, id)), end: () => s.run(deactivate(id)) };
  },

  "SCIM's removal from a group": ofScim((scim, _record, group) =>
    scim.expect(204, "PATCH", `/Groups/${group}`, patchOf({ op: "remove", path: "members" })),
  ),
  "SCIM's deactivation": ofScim((scim, record) => scim.expect(200, ...activating(record, false))),
  "SCIM's deletion": ofScim((scim, record) => scim.expect(204, "DELETE", `/Users/${record}`)),
  "a deleted SCIM connection": ofScim((scim, _record, _group, s) => s.run(erase("ScimConnection", scim.connectionId))),

  "a grant's expiry": (s) => ({
    give: () => granting(s),
    expire: (time) => s.sql("UPDATE grants SET expires_at = $2 WHERE user_id = $1", s.user, time),
  }),
  "the expiry of a group's grant": (s) => ({
    give: () => empowering(s).then(() => s.run(join(s.group, s.user))),
    expire: (time) => s.sql("UPDATE grants SET expires_at = $2 WHERE group_id = $1", s.group, time),
  }),
  "a membership's expiry": (s) => ({
    give: () => empowering(s).then(() => s.run(join(s.group, s.user))),
    expire: (time) => s.sql("UPDATE memberships SET expires_at = $2 WHERE user_id = $1", s.user, time),
  }),
  "a key's expiry": ofCredential(async (s) => {
    const { id } = await onlyKey(s);
    return { expire: (time) => s.sql("UPDATE api_keys SET expires_at = $2 WHERE id = $1", id, time) };
  }),
  "an application key's expiry": ofCredential(async (s) => {
    const { id } = await onlyApplication(s);
    return { expire: (time) => s.sql("UPDATE api_keys SET expires_at = $2 WHERE id = $1", id, time) };
  }),

  "an imported end of a grant": switching((s, isOn) =>
    s.import({ grants: [{ userId: s.user, ...tree(s.role, s.top, isOn ? undefined : "2000-01-01T00:00:00Z") }] }),
  ),
  "an imported role": switching((s, isOn) => s.import({ roles: [role(s.role, isOn ? PERMISSIONS : [])] })),
  "an imported deactivation": switching((s, active) => s.import({ users: [{ id: s.user, active }] })),
  "an imported move": switching((s, isOn) =>
    s.import({ organizations: [{ id: s.middle, name: s.middle, parentId: isOn ? s.top : s.away }] }),
  ),
  "an imported move of a space": async (s) => ({
    ...(await switching((_, isOn) =>
      s.import({ spaces: [{ id: s.space, name: "Space", organizationId: isOn ? s.place : s.away }] }),
    )(s)),
    onlyInSpace: true,
  }),

  "SQL that deletes a grant": ofGrant((s) => s.sql("DELETE FROM grants WHERE user_id = $1", s.user)),
  "SQL that deletes a role": ofGrant((s) => s.sql("DELETE FROM roles WHERE id = $1", s.role)),
  "SQL that deletes a user": ofGrant((s) => s.sql("DELETE FROM users WHERE id = $1", s.user)),
  "SQL that deletes a group": ofMembership((s) => s.sql("DELETE FROM groups WHERE id = $1", s.group)),
  "SQL that gives a grant to someone else": switching((s, isOn) =>
    s.sql(
      "UPDATE grants SET (user_id, user_key) = (SELECT id, sort_key FROM users WHERE id = $2) WHERE role_id = $1",
      s.role,
      isOn ? s.user : "witness",
    ),
  ),
  "SQL that updates a role": switching((s, isOn) =>
    s.sql("UPDATE roles SET permissions = $2 WHERE id = $1", s.role, isOn ? PERMISSIONS : []),
  ),
  "SQL that updates a user": switching((s, isOn) => s.sql("UPDATE users SET active = $2 WHERE id = $1", s.user, isOn)),
  "SQL that updates a tag": switching(
    (s, isOn) => s.sql("UPDATE organizations SET tags = $2 WHERE id = $1", s.place, isOn ? [s.name] : []),
    (s) => wherever(s.name),
  ),
  "SQL that updates a key's secret": ofCredential(async (s) => {
    const { id, secret } = await s.newKey({ userId: s.user });
    s.callers = { key: bearing(secret) };
    const flip = () => s.sql("UPDATE api_keys SET secret_hash = reverse(secret_hash) WHERE id = $1", id);
    await flip();
    return { give: flip, end: flip };
  }),
  "SQL that truncates the memberships": ofMembership((s) => s.sql("TRUNCATE memberships")),
  "SQL that truncates the grants": ofGrant((s) =>
    truncating(s, "grants", "id, user_id, user_key, role_id, qualifier, organization_id, tags, is_primary, created_at"),
  ),
  "SQL that truncates the keys": ofCredential(async (s) => {
    await onlyKey(s);
    return { end: () => truncating(s, "api_keys", "id, user_id, name, secret_hash, read_only, kind, created_at") };
  }),
};
