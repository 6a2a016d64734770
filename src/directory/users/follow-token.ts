import { userEvent } from "../../model/audit.js";
import { Refusal } from "../../model/errors.js";
import type { Holder } from "../../model/facts.js";
import { byId } from "../../model/lists.js";
import {
  claimsAfter,
  invitedNamesOf,
  provisionedNameOf,
  saySame,
  type Claims,
  type Identity,
  type Profile,
} from "../../model/profile.js";
import { blankUser, isWaiting, type User } from "../../model/records.js";
import { refusalOverMerge } from "../../policy/merging.js";
import { following, mayClaimById } from "../../policy/people.js";
import { deactivatedUser, unknownCredential } from "../../sign-in/authenticator.js";
import type { Credential } from "../../sign-in/credential.js";
import type { SignInHost } from "../../sign-in/host.js";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable, Transaction } from "../../store/connection/database.js";
import { findPerson, saveClaims } from "../../store/identities.js";
import { storedSettings } from "../../store/settings.js";
import { findProvisioned, findUsers, findUsersNamed } from "../../store/users.js";
import { Change } from "../request/change.js";
import { storeUser } from "./account.js";
import { idForSubject } from "./invitations.js";
import { storeMerge, wholeHolder } from "./merge.js";

/** What a token changes. */
interface Arrival {
  /** Its bearer as stored, or the waiting user whom they become. Null for a stranger. */
  readonly bearer: Holder | null;
  /** What the provider said before. */
  readonly last: Claims | null;
  /** The waiting users who are the same person. */
  readonly others: readonly Holder[];
}

/**
 * Brings the directory up to date with a token: makes or binds its user, merges in those who wait for them, and has
 * their profile follow. Someone who is `known` already is let in even if the database cannot be written to.
 */
export async function followToken(host: SignInHost, credential: Credential, known?: SignedIn): Promise<SignedIn> {
  const { admission, authenticator, database, writer } = host;
  const { profile } = credential;
  if (!profile) throw unknownCredential();
  try {
    await admission.writes.take(`${profile.issuer} ${profile.subject}`, async () => {
      // One who waits and cannot be merged is news at every request, and takes no writer's turn.
      if (!(await arrivalOf(database, profile))) return;
      await writer.run(async (tx) => {
        const arrival = await arrivalOf(tx, profile);
        return async () => void (arrival && (await storeArrival(tx, profile, arrival)));
      });
    });
  } catch (error) {
    if (known && error instanceof Refusal && error.code === "UNAVAILABLE") return known;
    throw error;
  }
  return authenticator.identify(credential);
}

/** Null if the token changes nothing. */
async function arrivalOf(db: Queryable, profile: Profile): Promise<Arrival | null> {
  const person = await findPerson(db, profile);
  const last = person && hasIdentity(person.user, profile) ? person.claims : null;
  if (last && profile.claims.issuedAt < last.issuedAt) return null;

  const users = [...(person ? [person.user] : []), ...(await waitingFor(db, profile))];
  const [bearer = null, ...waiting] = await Promise.all(users.map((user) => wholeHolder(db, user)));
  if ((person ? [person.user] : users).some(({ active }) => !active)) throw deactivatedUser();
  // One who cannot be merged goes on waiting, for an operator.
  const others = waiting.filter((other) => bearer && !refusalOverMerge(bearer, other));
  const hasNoNews = person && (!hasIdentity(person.user, profile) || saySame(last, claimsAfter(last, profile.claims)));
  return hasNoNews && others.length === 0 ? null : { bearer, last, others };
}

/** By id, then by name, then by verified email. */
async function waitingFor(db: Queryable, profile: Profile): Promise<User[]> {
  const withId = [...(await findUsers(db, [profile.subject])).values()].filter((user) => mayClaimById(profile, user));
  const named = await findUsersNamed(db, invitedNamesOf(profile), profile.origin ?? "");
  const provisioned = await findProvisioned(db, provisionedNameOf(profile));
  return [...byId([...withId, ...named.filter(isWaiting), ...provisioned]).values()];
}

function hasIdentity(user: User, { issuer, subject }: Identity): boolean {
  return user.issuer === issuer && user.subject === subject;
}

async function storeArrival(tx: Transaction, profile: Profile, arrival: Arrival): Promise<void> {
  const settings = await storedSettings(tx);
  const change = new Change(tx, SignedIn.system, settings, settings.now);
  const { issuer, subject } = profile;

  let { bearer } = arrival;
  for (const other of arrival.others) {
    if (bearer && !refusalOverMerge(bearer, other)) bearer = await storeMerge(change, bearer, other);
  }
  const before = bearer?.user ?? null;
  const user = before ?? blankUser(await idForSubject(tx, subject, profile.isOfMainProvider), change.now);
  if (isWaiting(user) || hasIdentity(user, profile)) {
    const claims = claimsAfter(arrival.last, profile.claims);
    const after = { ...following(user, arrival.last, claims), issuer, subject, updatedAt: change.now };
    if (userEvent(before, after)) await storeUser(change, before, after);
    await saveClaims(tx, user.id, claims);
  }
  await change.flush(user.id);
}
