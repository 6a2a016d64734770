import { randomUUID } from "node:crypto";
import { enforce, invalidValue } from "../../model/errors.js";
import { blankUser, isLocal, type User } from "../../model/records.js";
import { parseId, parseName } from "../../model/text.js";
import { refusalToInvite } from "../../policy/naming.js";
import type { Situation } from "../request/change.js";
import type { UserRef } from "./naming.js";

/** The new user whom a reference would find, if the caller may invite them. */
export function invitedUser({ caller, settings, now }: Situation, ref: UserRef): User {
  enforce(refusalToInvite(caller, settings));
  if ("id" in ref) return blankUser(parseId("The user's id", ref.id), now);
  if (ref.origin === null || isLocal(ref.origin)) {
    throw invalidValue(`An invitation by name needs the origin that the user will sign in from, other than "local".`);
  }
  const name = { userName: parseName("userName", ref.userName), origin: parseName("origin", ref.origin) };
  return { ...blankUser(randomUUID(), now), ...name };
}
