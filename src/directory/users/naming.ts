import { enforce, invalidValue, notFound } from "../../model/errors.js";
import type { Candidate } from "../../model/facts.js";
import type { User } from "../../model/records.js";
import { fold } from "../../model/text.js";
import { refusalOverAmbiguity, refusalToUseNames, usersMeant } from "../../policy/naming.js";
import { candidatesNamed, candidatesWithId } from "../../store/by-name.js";
import { storedSettings } from "../../store/settings.js";
import type { Situation } from "../request/change.js";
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

type Naming = Pick<Situation, "caller" | "settings">;

export function isInOrigin({ user }: Candidate, origin: string | null): boolean {
  return origin === null || (user.origin !== null && fold(user.origin) === fold(origin));
}

/** Everyone whom a reference may mean, hidden users too. */
export async function findCandidates({ db, caller }: Reader, ref: UserRef): Promise<Candidate[]> {
  if ("id" in ref) return candidatesWithId(db, ref.id, caller);
  const [candidates = []] = await candidatesNamed(db, [ref.userName], caller);
  return candidates.filter((candidate) => isInOrigin(candidate, ref.origin));
}

/** The one among them whom the caller means, and may name. */
export function chooseUser({ caller, settings }: Naming, ref: UserRef, candidates: readonly Candidate[]): User | null {
  const users = usersMeant(caller, settings, candidates);
  if ("userName" in ref) enforce(refusalToUseNames(caller, settings) ?? refusalOverAmbiguity(ref.userName, users));
  return users[0] ?? null;
}

export async function findNamedUser(situation: Reader & Naming, ref: UserRef): Promise<User | null> {
  return chooseUser(situation, ref, await findCandidates(situation, ref));
}

export async function requireNamedUser(situation: Situation, id: string): Promise<User> {
  const user = await findNamedUser(situation, { id });
  if (user) return user;
  throw notFound("user", id);
}

export async function userByName(
  { db, caller }: Session,
  userName: string,
  origin?: string | null,
): Promise<User | null> {
  return findNamedUser({ db, caller, settings: await storedSettings(db) }, parseUserRef({ userName, origin }));
}
