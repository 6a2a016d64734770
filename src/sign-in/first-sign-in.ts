import { randomUUID } from "node:crypto";
import { userEvent } from "../model/audit.js";
import { blankUser, isLocal, type User } from "../model/records.js";
import { appendEvents } from "../store/audit.js";
import type { Transaction } from "../store/connection/database.js";
import { storedSettings } from "../store/settings.js";
import { findUserByName, findUserBySubject, findUsers, saveUsers } from "../store/users.js";
import { deactivatedUser, unknownCredential } from "./authenticator.js";
import type { Credential, Profile } from "./credential.js";
import type { SignInHost } from "./host.js";
import type { SignedIn } from "./signed-in.js";

export async function firstSignIn({ authenticator, database }: SignInHost, credential: Credential): Promise<SignedIn> {
  const { profile } = credential;
  if (!profile) throw unknownCredential();
  await database.write((tx) => bindOnFirstSignIn(tx, profile));
  return authenticator.identify(credential);
}

/** Binds a token's subject to the user who was invited under its id or name, or else makes a user with no roles. */
async function bindOnFirstSignIn(tx: Transaction, profile: Profile): Promise<void> {
  const { subject, userName, origin } = profile;
  if (await findUserBySubject(tx, subject)) return;

  const { now } = await storedSettings(tx);
  const sameId = (await findUsers(tx, [subject])).get(subject);
  const mayUseName = userName !== null && !isLocal(origin);
  const sameName = mayUseName ? await findUserByName(tx, userName, origin) : undefined;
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
  await saveUsers(tx, [user]);
  await appendEvents(
    tx,
    [userEvent(invited, user)].filter((event) => event !== null),
    user.id,
    now,
  );
}
