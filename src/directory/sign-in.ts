import { randomUUID } from "node:crypto";
import { deactivatedUser, unknownCredential } from "../access/authenticator.js";
import type { Caller } from "../access/caller.js";
import type { Credential, Profile } from "../access/credential.js";
import { userEvent } from "../model/audit.js";
import { unauthenticated, type Refusal } from "../model/errors.js";
import { blankUser, isLocal, type User } from "../model/records.js";
import { appendEvents } from "../store/audit.js";
import type { Transaction } from "../store/database.js";
import { storedSettings } from "../store/settings.js";
import { findUserBySubject, findUsers, saveUsers, usersCalled } from "../store/users.js";
import type { AddressOf } from "./admission.js";
import type { Directory } from "./directory.js";
import { Session } from "./session.js";

export function missingCredential(): Refusal {
  return unauthenticated("This needs a credential. Send an API key or a token.");
}

/** The secret in an `Authorization` header, if there is one. */
export function bearerSecret(header: string | undefined): string | undefined {
  if (!header?.trim()) return undefined;
  const secret = /^\s*bearer +(\S+)\s*$/i.exec(header)?.[1];
  if (secret) return secret;
  throw unauthenticated(`The Authorization header must be "Bearer", a space, and an API key or a token.`);
}

/** Opens a session for the bearer of an API key or a token, and counts that as one request of theirs. */
export async function signIn(directory: Directory, secret: string | undefined, addressOf: AddressOf): Promise<Session> {
  if (!secret) throw missingCredential();
  const { admission, authenticator } = directory;
  try {
    const credential = await authenticator.verify(secret);
    const caller = (await authenticator.find(credential)) ?? (await firstSignIn(directory, credential));
    admission.countRequest(caller);
    return new Session(directory, credential, caller);
  } catch (error) {
    throw admission.failedSignIn(error, addressOf);
  }
}

async function firstSignIn({ authenticator, database }: Directory, credential: Credential): Promise<Caller> {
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
  const sameName = mayUseName ? (await usersCalled(tx, "userName", userName, origin)).at(0) : undefined;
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
