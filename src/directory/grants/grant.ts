import { randomUUID } from "node:crypto";
import { assignmentProblem } from "../../model/assignability.js";
import { grantEvent } from "../../model/audit.js";
import { badInput, conflict, invalidValue, notFound, quote } from "../../model/errors.js";
import { requireBatchSize } from "../../model/limits.js";
import { USER_TYPES } from "../../model/rank.js";
import { pathOf, sameTime, type Grant, type Role, type User } from "../../model/records.js";
import { anchorOf, fieldsOf, parseScope, type PlacedScope, type ScopeInput } from "../../model/scope.js";
import { parseExpiry } from "../../model/time.js";
import { requireNotSuspended } from "../../policy/authority.js";
import { requireManagesScope, requireMayHandOut } from "../../policy/hand-out.js";
import { eraseGrants, saveGrants } from "../../store/grants.js";
import { findRolesToHandOut } from "../../store/roles.js";
import { write, type Change } from "../request/change.js";
import { found, placer, requireOrganization } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { inviteByRef } from "../users/invitations.js";
import { parseUserRef, type UserRef, type UserRefInput } from "../users/naming.js";
import { findHolder, holderOf, identityOf, withdrawGrants, type Holder } from "./holder.js";
import { requireMembership } from "./invariants.js";

export interface RoleGrantInput {
  readonly roleId: string;
  readonly scope: ScopeInput;
  readonly expiresAt?: Date | null;
}

export interface GrantRolesInput {
  readonly user: UserRefInput;
  readonly roles: readonly RoleGrantInput[];
  readonly mode?: "ADD" | "REPLACE";
  readonly within?: string | null;
  /** Creates the user, as an invitation, if the reference finds none. */
  readonly invite?: boolean | null;
}

export interface GrantRolesResult {
  readonly user: User;
  readonly granted: readonly Grant[];
  readonly unchanged: readonly Grant[];
  readonly removedIds: readonly string[];
}

export interface Wanted {
  readonly role: Role;
  readonly scope: PlacedScope;
  readonly expiresAt: Date | null;
}

export function grantRoles(session: Session, input: GrantRolesInput): Promise<GrantRolesResult> {
  requireBatchSize(input.roles, session.limits);
  return write(session, (change) => applyGrants(change, input));
}

export async function applyGrants(change: Change, input: GrantRolesInput): Promise<GrantRolesResult> {
  const ref = parseUserRef(input.user);
  if (input.within != null && input.mode !== "REPLACE") throw invalidValue("within applies only to the mode REPLACE.");
  // Sent now to share a round trip, but not looked at until the caller has shown a right to ask.
  const named = findHolder(change, ref);
  named.catch(() => undefined);
  const wanted = await lookUpWanted(change, input.roles);
  const within = input.within == null ? null : await requireOrganization(change, input.within);
  for (const { role, scope } of wanted.values()) requireManagesScope(change.caller, scope, role.name);
  const holder = (await named) ?? (await holderOf(change, await inviteOrRefuse(change, ref, input.invite ?? false)));
  for (const each of wanted.values()) {
    requireAssignable(each, holder);
    requireMayGrant(change, each, holder);
  }

  const namedRoles = new Set(input.mode === "REPLACE" ? input.roles.map(({ roleId }) => roleId) : []);
  const replaced = holder.live.filter(
    (grant) =>
      grant.visible &&
      !grant.primary &&
      namedRoles.has(grant.roleId) &&
      !wanted.has(identityOf(grant)) &&
      (!within || isConfinedTo(grant, within.id)),
  );
  await withdrawGrants(change, holder, replaced);
  const { granted, unchanged } = storeWanted(change, holder, wanted);
  await requireMembership(change, holder, granted);
  return { user: holder.user, granted, unchanged, removedIds: replaced.map(({ id }) => id) };
}

/** The grant is on this organization alone, or on one of its spaces. */
export function isConfinedTo({ qualifier, organizationId }: Grant, id: string): boolean {
  return organizationId === id && (qualifier === "ORG_BASE" || qualifier === "SPACE");
}

/** The distinct grants asked for, by their identity. */
async function lookUpWanted(
  { db, caller, now }: Change,
  inputs: readonly RoleGrantInput[],
): Promise<Map<string, Wanted>> {
  const parsed = inputs.map(({ roleId, scope, expiresAt }) => ({
    roleId,
    scope: parseScope(scope),
    expiresAt: parseExpiry(expiresAt, now),
  }));
  const [roles, place] = await Promise.all([
    findRolesToHandOut(
      db,
      parsed.map(({ roleId }) => roleId),
      caller,
    ),
    placer(
      db,
      parsed.map(({ scope }) => scope),
      caller,
    ),
  ]);

  const wanted = new Map<string, Wanted>();
  for (const { roleId, scope, expiresAt } of parsed) {
    const each = { role: found(roles, "role", roleId), scope: place(scope), expiresAt };
    const identity = identityOf({ roleId, ...fieldsOf(each.scope) });
    if (!sameTime((wanted.get(identity) ?? each).expiresAt, expiresAt)) {
      throw invalidValue(
        `The role ${quote(each.role.name)} is asked for twice over one scope, with different expiries.`,
      );
    }
    wanted.set(identity, each);
  }
  return wanted;
}

function inviteOrRefuse(change: Change, ref: UserRef, invite: boolean): Promise<User> {
  if (invite) return inviteByRef(change, ref);
  throw notFound("user", "id" in ref ? ref.id : ref.userName);
}

function requireAssignable({ role, scope }: Wanted, { user, live }: Holder): void {
  const anchor = anchorOf(scope);
  const isDefaultUser = live.some(({ primary, roleId }) => primary && roleId === USER_TYPES.default);
  const problem = assignmentProblem({
    roleId: role.id,
    qualifier: scope.qualifier,
    insideOwner: role.organizationId === null || (anchor !== null && pathOf(anchor).includes(role.organizationId)),
    atHomeOfDefaultUser: isDefaultUser && anchor?.id === user.organizationId,
  });
  if (problem) throw badInput("ROLE_NOT_ASSIGNABLE", problem);
}

export function requireMayGrant({ caller }: Change, { role, scope, expiresAt }: Wanted, { standing }: Holder): void {
  requireMayHandOut(caller, { role, scope, until: expiresAt, user: standing });
  requireNotSuspended(caller, anchorOf(scope));
}

export function newGrant({ caller, now }: Change, user: User, { role, scope, expiresAt }: Wanted): Grant {
  return {
    id: randomUUID(),
    userId: user.id,
    roleId: role.id,
    ...fieldsOf(scope),
    primary: false,
    expiresAt,
    grantedById: caller.userId,
    createdAt: now,
  };
}

function storeWanted(
  change: Change,
  holder: Holder,
  wanted: ReadonlyMap<string, Wanted>,
): Pick<GrantRolesResult, "granted" | "unchanged"> {
  const held = new Map(holder.live.map((grant) => [identityOf(grant), grant]));
  const granted: Grant[] = [];
  const unchanged: Grant[] = [];
  for (const [identity, each] of wanted) {
    const before = held.get(identity) ?? null;
    if (before && sameTime(before.expiresAt, each.expiresAt)) {
      unchanged.push(before);
      continue;
    }
    if (before?.primary) {
      throw conflict("PRIMARY_ROLE", `${quote(each.role.name)} is the user's primary role there, which cannot expire.`);
    }
    const after = { ...newGrant(change, holder.user, each), ...(before && { id: before.id }) };
    granted.push(after);
    change.record(grantEvent(before, after));
  }
  change.db.later(eraseGrants(change.db, holder.expired));
  change.db.later(saveGrants(change.db, granted));
  return { granted, unchanged };
}
