import { userEvent } from "../../model/audit.js";
import { OPERATOR } from "../../model/built-in-roles.js";
import { enforce, invalidValue } from "../../model/errors.js";
import type { Holder } from "../../model/facts.js";
import { blankUser, type User } from "../../model/records.js";
import { parseId } from "../../model/text.js";
import { refusalToEnsureUser, refusalToSpeakForProduct } from "../../policy/applications.js";
import { refusalToWrite } from "../../policy/keys.js";
import { refusalOverMerge } from "../../policy/merging.js";
import { findPrimaryGrants } from "../../store/grants.js";
import { findProvisioned, findUsers } from "../../store/users.js";
import { write } from "../request/change.js";
import type { Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { storeUser } from "../users/account.js";
import { storeMerge, wholeHolder } from "../users/merge.js";
import { withProfile, type ProfileInput } from "../users/write.js";

export interface EnsureUserInput extends ProfileInput {
  readonly id: string;
  readonly emailVerified?: boolean | null;
}

/**
 * Makes the product's user, or brings them up to date, and merges in the one whom a SCIM connection made for their
 * verified email. It is called at every login, so with no news it only reads.
 */
export async function ensureUser(session: Session, input: EnsureUserInput): Promise<User> {
  enforce(refusalToWrite(session.caller) ?? refusalToSpeakForProduct(session.caller, "ensure a user"));
  parseId("id", input.id);
  // The user may have typed the stored one themself.
  if (input.emailVerified && input.email == null)
    throw invalidValue("emailVerified needs the email that was verified.");
  const { before, after, merge } = await ensured(session, input, new Date());
  if (before && !userEvent(before, after) && !merge) return before;

  return write(session, async (situation) => {
    const { before, after, merge } = await ensured(situation, input, situation.now);
    return async (change) => {
      if (userEvent(before, after)) await storeUser(change, before, after);
      return merge ? (await storeMerge(change, merge.into, merge.from)).user : after;
    };
  });
}

async function ensured(
  { db, caller }: Reader,
  input: EnsureUserInput,
  now: Date,
): Promise<{ before: User | null; after: User; merge: { into: Holder; from: Holder } | null }> {
  const before = (await findUsers(db, [input.id])).get(input.id) ?? null;
  const user = before ?? blankUser(input.id, now);
  const primary = before && (await findPrimaryGrants(db, [user.id], caller)).get(user.id);
  enforce(refusalToEnsureUser(caller, user, primary?.roleId === OPERATOR));
  const after = { ...withProfile(user, input, input.emailVerified ?? undefined), updatedAt: now };
  const [waiting] = await findProvisioned(db, after.emailVerified ? after.email : null);
  if (!waiting) return { before, after, merge: null };
  const [into, from] = await Promise.all([wholeHolder(db, after), wholeHolder(db, waiting)]);
  return { before, after, merge: refusalOverMerge(into, from) ? null : { into, from } };
}
