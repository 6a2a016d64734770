import { badInput, forbidden, invalidValue, quote } from "../../model/errors.js";
import type { Settings, User } from "../../model/records.js";
import { managesAnywhere } from "../../policy/hand-out.js";
import type { Caller } from "../../sign-in/signed-in.js";
import { storedSettings } from "../../store/settings.js";
import { findUsers, usersNamed } from "../../store/users.js";
import type { Sight } from "../../store/visibility.js";
import type { Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";

export interface UserRefInput {
  readonly id?: string | null;
  readonly userName?: string | null;
  readonly origin?: string | null;
}

export type UserRef = { readonly id: string } | { readonly userName: string; readonly origin: string | null };

export function parseUserRef({ id, userName, origin }: UserRefInput): UserRef {
  if (id != null && userName == null && origin == null) return { id };
  if (id == null && userName != null) return { userName: userName.trim(), origin: origin?.trim() ?? null };
  throw invalidValue("Name the user either by id, or by userName with an optional origin.");
}

export function mayUseNames(caller: Caller, settings: Settings): boolean {
  return settings.setRolesByUsername || caller.isOperator;
}

export function requireNamesEnabled(caller: Caller, settings: Settings, what: string): void {
  if (mayUseNames(caller, settings)) return;
  throw forbidden("FEATURE_DISABLED", `${what} is turned off (setRolesByUsername). Ask an operator.`);
}

/** The sight that limits whom the caller may name; none if they may name anyone. */
export function namingSight(caller: Caller, settings: Settings): Sight | undefined {
  return settings.setRolesByUsername && managesAnywhere(caller) ? undefined : caller;
}

/** The user whom the caller means, among those whom they may name. */
export async function findNamedUser({ db, caller }: Reader, settings: Settings, ref: UserRef): Promise<User | null> {
  const sight = namingSight(caller, settings);
  if ("id" in ref) return (await findUsers(db, [ref.id], sight)).get(ref.id) ?? null;

  requireNamesEnabled(caller, settings, "Naming users by name");
  const { userName, origin } = ref;
  const byName = await usersNamed(db, "userName", userName, origin, sight);
  const users = byName.length > 0 ? byName : await usersNamed(db, "verifiedEmail", userName, origin, sight);
  if (users.length <= 1) return users[0] ?? null;

  const origins = [...new Set(users.map((user) => user.origin ?? ""))];
  const advice = origins.length === users.length ? "Give the origin." : "Give the user's name or id.";
  const message = `${quote(userName)} matches several users, in the origins ${origins.map(quote).join(", ")}. ${advice}`;
  throw badInput("AMBIGUOUS_USER", message, { origins });
}

export async function userByName(session: Session, userName: string, origin?: string | null): Promise<User | null> {
  return findNamedUser(session, await storedSettings(session.db), parseUserRef({ userName, origin }));
}
