import { randomUUID } from "node:crypto";
import { apiKeyEvent, grantEvent, userEvent } from "../../model/audit.js";
import { blankUser, isLocal, LOCAL_ORIGIN, type Organization, type User } from "../../model/records.js";
import { at, GLOBAL } from "../../model/scope.js";
import { parseEmail, parseName, parseOptionalName } from "../../model/text.js";
import { requireNotSuspended, requirePermission, standingOf } from "../../policy/authority.js";
import { apiKeysOf } from "../../store/api-keys.js";
import { eraseUser, saveUsers } from "../../store/users.js";
import type { Holder } from "../grants/holder.js";
import { requireOperatorRemains } from "../grants/invariants.js";
import { write, type Change } from "../request/change.js";
import { optionalOrganization } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { requireAuthorityOverGrants, visibleHolder, type AccountAction } from "./account.js";
import { requireMayInvite } from "./invitations.js";
import { swapPrimaryRole } from "./primary-role.js";

/** A field that is left out stays; a null one is cleared. */
interface ProfileInput {
  readonly email?: string | null;
  readonly firstName?: string | null;
  readonly lastName?: string | null;
}

export interface CreateUserInput extends ProfileInput {
  readonly userName: string;
  readonly origin?: string | null;
  readonly organizationId?: string | null;
  readonly primaryRoleId?: string | null;
}

export interface UpdateUserInput extends ProfileInput {
  readonly active?: boolean | null;
}

function withProfile({ caller }: Change, user: User, input: ProfileInput): User {
  const email = input.email === undefined ? user.email : parseEmail(input.email);
  // An email can name its user in a grant, so only an operator's word makes it count.
  const vouched = input.email !== undefined && caller.isOperator;
  return {
    ...user,
    email,
    emailVerified: email !== null && (vouched || (email === user.email && user.emailVerified)),
    firstName: input.firstName === undefined ? user.firstName : parseOptionalName("firstName", input.firstName),
    lastName: input.lastName === undefined ? user.lastName : parseOptionalName("lastName", input.lastName),
  };
}

export async function createUser(session: Session, input: CreateUserInput): Promise<User> {
  const userName = parseName("userName", input.userName);
  const origin =
    input.origin == null || isLocal(input.origin.trim()) ? LOCAL_ORIGIN : parseName("origin", input.origin);
  const created = await write(session, async (change) => {
    const { caller } = change;
    const home = await optionalOrganization(change, input.organizationId);
    const blank = { ...blankUser(randomUUID(), change.now), userName, origin, organizationId: home?.id ?? null };
    const user = withProfile(change, blank, input);
    const standing = standingOf(caller, user, []);

    if (origin === LOCAL_ORIGIN) {
      requirePermission(caller, "users:manage", at(home), "create a local user", { user: standing });
    } else {
      requireMayInvite(change);
      // Or else one tenant could claim another's people before they first sign in.
      if (home) requirePermission(caller, "users:manage", GLOBAL, "give an invited user a home", { user: standing });
    }
    requireNotSuspended(caller, home);

    await saveUsers(change.db, [user]);
    change.record(userEvent(null, user));
    if (input.primaryRoleId != null) {
      await swapPrimaryRole(change, { user, standing, live: [], expired: [] }, input.primaryRoleId);
    }
    return user;
  });
  session.revealedUserIds.add(created.id);
  return created;
}

async function requireMayControl(
  change: Change,
  holder: Holder,
  home: Organization | null,
  action: AccountAction,
): Promise<void> {
  requirePermission(change.caller, "users:manage", at(home), `${action} this user`, { user: holder.standing });
  await requireAuthorityOverGrants(change, holder, holder.live, action);
}

export async function updateUser(session: Session, id: string, input: UpdateUserInput): Promise<User> {
  const updated = await write(session, async (change) => {
    const { holder, home } = await visibleHolder(change, id);
    const before = holder.user;
    const after = {
      ...withProfile(change, before, input),
      active: input.active ?? before.active,
      updatedAt: change.now,
    };
    const action = after.active === before.active ? "edit" : after.active ? "reactivate" : "deactivate";
    if (action !== "edit" || !holder.standing.isCaller) await requireMayControl(change, holder, home, action);

    const event = userEvent(before, after);
    if (!event) return before;
    await saveUsers(change.db, [after]);
    change.record(event);
    if (action === "deactivate") await requireOperatorRemains(change);
    return after;
  });
  session.revealedUserIds.add(id);
  return updated;
}

export function deleteUser(session: Session, id: string): Promise<string> {
  return write(session, async (change) => {
    const { holder, home } = await visibleHolder(change, id);
    await requireMayControl(change, holder, home, "delete");
    requireNotSuspended(change.caller, home);

    change.record(holder.live.map((grant) => grantEvent(grant, null)));
    change.record((await apiKeysOf(change.db, id)).map((key) => apiKeyEvent(holder.user, key, null)));
    change.record(userEvent(holder.user, null));
    await eraseUser(change.db, id);
    await requireOperatorRemains(change);
    return id;
  });
}
