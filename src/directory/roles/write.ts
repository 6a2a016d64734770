import { randomUUID } from "node:crypto";
import { roleEvent } from "../../model/audit.js";
import { conflict, forbidden, quote } from "../../model/errors.js";
import { requireBatchSize } from "../../model/limits.js";
import { parseCustomPermissions } from "../../model/permissions.js";
import { blankRole, type Organization, type Role } from "../../model/records.js";
import { at, scopeOf, treeOf } from "../../model/scope.js";
import { parseDescription, parseName, sortedSet } from "../../model/text.js";
import {
  DELEGATING,
  firstLack,
  refusalOver,
  requireHeld,
  requireNotSuspended,
  requirePermission,
} from "../../policy/authority.js";
import { managingPermission } from "../../policy/hand-out.js";
import { areRolesInUse, grantsOfRole } from "../../store/affected-grants.js";
import { findOrganizations } from "../../store/organizations.js";
import { eraseRole, findRoles, rolesGrantableBy, saveRoles } from "../../store/roles.js";
import { write, type Change } from "../request/change.js";
import { found, optionalOrganization, placer, requireRole } from "../request/lookups.js";
import type { Session } from "../request/session.js";

/** A field that is left out stays. A null one stays too, but for the description, which it clears. */
export interface UpdateRoleInput {
  readonly name?: string | null;
  readonly description?: string | null;
  readonly permissions?: readonly string[] | null;
  readonly grantableBy?: readonly string[] | null;
}

export interface CreateRoleInput extends UpdateRoleInput {
  readonly name: string;
  readonly permissions: readonly string[];
  readonly organizationId?: string | null;
}

export function createRole(session: Session, input: CreateRoleInput): Promise<Role> {
  requireBatchSize(input.grantableBy ?? [], session.limits);
  return write(session, async (change) => {
    const owner = await optionalOrganization(change, input.organizationId);
    requireManagesRoles(change, owner);
    const blank = blankRole(randomUUID(), owner?.id ?? null);
    const role = await edited(change, blank, input);
    requireHoldsRole(change, owner, blank, role);
    await saveRoles(change.db, [role]);
    change.record(roleEvent(null, role));
    return role;
  });
}

export function updateRole(session: Session, id: string, input: UpdateRoleInput): Promise<Role> {
  requireBatchSize(input.grantableBy ?? [], session.limits);
  return write(session, async (change) => {
    const { role: before, owner } = await requireManagedRole(change, id);
    const after = await edited(change, before, input);
    requireHoldsRole(change, owner, before, after);
    await requireAuthorityOverHolders(change, before, after);
    await saveRoles(change.db, [after]);
    change.record(roleEvent(before, after));
    return after;
  });
}

export function deleteRole(session: Session, id: string): Promise<string> {
  return write(session, async (change) => {
    const { role, owner } = await requireManagedRole(change, id);
    requireHoldsRole(change, owner, role, role);
    if (await areRolesInUse(change.db, [id])) {
      throw conflict("IN_USE", `The role ${quote(role.name)} is in use. Remove its grants first.`);
    }
    await eraseRole(change.db, id);
    change.record(roleEvent(role, null));
    await dropFromGrantableBy(change, [role]);
    return id;
  });
}

/** Takes deleted roles out of every other role's `grantableBy`. */
export async function dropFromGrantableBy(change: Change, deleted: readonly Role[]): Promise<void> {
  const ids = deleted.map(({ id }) => id);
  for (const before of await rolesGrantableBy(change.db, ids)) {
    const after = { ...before, grantableBy: before.grantableBy.filter((id) => !ids.includes(id)) };
    await saveRoles(change.db, [after]);
    change.record(roleEvent(before, after));
  }
}

async function edited({ db, caller }: Change, role: Role, input: UpdateRoleInput): Promise<Role> {
  const grantableBy = input.grantableBy ? sortedSet(input.grantableBy) : null;
  if (grantableBy?.length) {
    const visible = await findRoles(db, grantableBy, caller);
    for (const id of grantableBy) found(visible, "role", id);
  }
  return {
    ...role,
    name: input.name == null ? role.name : parseName("name", input.name),
    description: input.description === undefined ? role.description : parseDescription(input.description),
    permissions: input.permissions ? parseCustomPermissions(input.permissions) : role.permissions,
    grantableBy: grantableBy ?? role.grantableBy,
  };
}

function requireManagesRoles({ caller }: Change, owner: Organization | null): void {
  requirePermission(caller, "roles:manage", at(owner), "manage roles");
  requireNotSuspended(caller, owner);
}

async function requireManagedRole(change: Change, id: string): Promise<{ role: Role; owner: Organization | null }> {
  const role = await requireRole(change, id);
  if (role.isFixed) throw forbidden("FIXED_ROLE", `${quote(role.name)} is built in. Create a custom role instead.`);
  const ownerId = role.organizationId;
  const owner = ownerId === null ? null : (await findOrganizations(change.db, [ownerId], change.caller)).get(ownerId);
  if (owner === undefined) {
    const message = `To manage this role, you need "roles:manage" on its owner, an organization that you cannot see.`;
    throw forbidden("MISSING_PERMISSION", message, { permission: "roles:manage" });
  }
  requireManagesRoles(change, owner);
  return { role, owner };
}

function added(before: readonly string[], after: readonly string[]): string[] {
  return after.filter((item) => !before.includes(item));
}

/** The caller holds the role's permissions, before and after: on its owner, and over the owner's tree if delegated. */
function requireHoldsRole({ caller }: Change, owner: Organization | null, before: Role, after: Role): void {
  const permissions = sortedSet([...before.permissions, ...after.permissions]);
  requireHeld(caller, permissions, at(owner), "manage a role with that permission");
  if (before.grantableBy.length + after.grantableBy.length === 0) return;

  const action = "manage a role that others may hand out";
  requireHeld(caller, permissions, treeOf(owner), action);
  if (after.grantableBy.length === 0) return;
  const newDelegates = added(before.grantableBy, after.grantableBy).length > 0;
  const newlyDelegated = newDelegates ? after.permissions : added(before.permissions, after.permissions);
  if (!newDelegates && newlyDelegated.length === 0) return;
  requireHeld(caller, newlyDelegated, treeOf(owner), action, DELEGATING);
  requireHeld(caller, ["roles:manage"], at(owner), action, DELEGATING);
}

/** An edit is a removal and a grant for everyone who holds the role, and `grantableBy` does not excuse it. */
async function requireAuthorityOverHolders({ db, caller }: Change, before: Role, after: Role): Promise<void> {
  if (caller.isOperator) return;
  const affected = await grantsOfRole(db, before.id, caller);
  const place = await placer(db, affected.map(scopeOf));
  const turnedOn = added(before.permissions, after.permissions);
  for (const grants of affected.toSorted((a, b) => Number(b.visible) - Number(a.visible))) {
    const scope = place(scopeOf(grants));
    const managing = managingPermission(scope);
    const lack =
      firstLack(caller, [managing, ...before.permissions], scope, { user: grants }) ??
      firstLack(caller, turnedOn.length > 0 ? [managing, ...turnedOn] : [], scope, {
        user: grants,
        until: grants.expiresAt,
      });
    if (!lack) continue;
    if (grants.visible) throw refusalOver(caller, lack, "ESCALATION", "edit a role that is granted there");
    const message = `To edit this role, you need ${quote(lack.permission)} wherever it is granted, and it is granted beyond your reach.`;
    throw forbidden("ESCALATION", message, { permission: lack.permission });
  }
}
