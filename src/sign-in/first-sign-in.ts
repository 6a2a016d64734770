import { randomUUID } from "node:crypto";
import { userEvent } from "../model/audit.js";
import { blankUser, isLocal, type User } from "../model/records.js";
import { appendEvents } from "../store/audit.js";
import type { Queryable, Transaction } from "../store/connection/database.js";
import { storedSettings } from "../store/settings.js";
import { findUserByName, findUserBySubject, findUsers, saveUsers } from "../store/users.js";
import { deactivatedUser, unknownCredential } from "./authenticator.js";
import type { Credential, Profile } from "./credential.js";
import type { SignInHost } from "./host.js";
import type { SignedIn } from "./signed-in.js";

export async function firstSignIn(host: SignInHost, credential: Credential): Promise<SignedIn> {
  const { admission, authenticator, database } = host;
  const { profile } = credential;
  if (!profile) throw unknownCredential();
  // The first look is without the lock, which a refusal does not need.
  await admission.writes.take(`subject ${profile.subject}`, async () => {
    if (await bindingOf(database, profile)) await database.write((tx) => bind(tx, profile));
  });
  return authenticator.identify(credential);
}

async function bind(tx: Transaction, profile: Profile): Promise<void> {
  const binding = await bindingOf(tx, profile);
  if (!binding) return;
  const { invited, user } = binding;
  await saveUsers(tx, [user]);
  await appendEvents(
    tx,
    [userEvent(invited, user)].filter((event) => event !== null),
    user.id,
    user.updatedAt,
  );
}

/** A token's subject goes to the user who was invited under its id or name, or else to a new one. Null if it is bound. */
async function bindingOf(db: Queryable, profile: Profile): Promise<{ invited: User | null; user: User } | null> {
  const { subject, userName, origin } = profile;
  if (await findUserBySubject(db, subject)) return null;

  const { now } = await storedSettings(db);
  const sameId = (await findUsers(db, [subject])).get(subject);
  const mayUseName = userName !== null && !isLocal(origin);
  const sameName = mayUseName ? await findUserByName(db, userName, origin) : undefined;
  const invited = [sameId, sameName].find((user) => user?.subject === null && !isLocal(user.origin)) ?? null;
  if (invited?.active === false) throw deactivatedUser();

  const base = invited ?? blankUser(sameId ? randomUUID() : subject, now);
  // An email that an operator vouched for names its user in grants, so a mere claim does not displace it.
  const takesEmail = profile.email !== null && (profile.emailVerified || !base.emailVerified);
  const user: User = {
    ...base,
    ...(base.userName === null && mayUseName && !sameName && { userName, origin }),
    ...(takesEmail && { email: profile.email, emailVerified: profile.emailVerified }),
    firstName: profile.firstName ?? base.firstName,
    lastName: profile.lastName ?? base.lastName,
    subject,
    updatedAt: now,
  };
  return { invited, user };
}
