import { randomUUID } from "node:crypto";
import { userEvent } from "../../model/audit.js";
import { forbidden, invalidValue } from "../../model/errors.js";
import { blankUser, isLocal, type User } from "../../model/records.js";
import { parseId, parseName } from "../../model/text.js";
import { holdsAnywhere } from "../../policy/authority.js";
import { saveUsers } from "../../store/users.js";
import type { Change } from "../request/change.js";
import { requireNamesEnabled, type UserRef } from "./naming.js";

/** Whoever manages users anywhere may make a place for someone who will sign in through the identity provider. */
export function requireMayInvite({ caller, settings }: Change): void {
  if (!holdsAnywhere(caller, "users:manage")) {
    const message = `To invite a user, you need "users:manage" somewhere. Ask someone who holds it.`;
    throw forbidden("MISSING_PERMISSION", message, { permission: "users:manage" });
  }
  requireNamesEnabled(caller, settings, "Inviting users");
}

/** Creates the user whom a reference would find. */
export async function inviteByRef(change: Change, ref: UserRef): Promise<User> {
  requireMayInvite(change);
  let user: User;
  if ("id" in ref) {
    user = blankUser(parseId("The user's id", ref.id), change.now);
  } else if (ref.origin === null || isLocal(ref.origin)) {
    throw invalidValue(`An invitation by name needs the origin that the user will sign in from, other than "local".`);
  } else {
    const name = { userName: parseName("userName", ref.userName), origin: parseName("origin", ref.origin) };
    user = { ...blankUser(randomUUID(), change.now), ...name };
  }
  await saveUsers(change.db, [user]);
  change.record(userEvent(null, user));
  return user;
}
