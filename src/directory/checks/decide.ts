import { OPERATOR } from "../../model/built-in-roles.js";
import type { Target } from "../../model/scope.js";
import type { SignedIn } from "../../sign-in/signed-in.js";
import type { SubjectRef } from "../../store/identities.js";
import {
  HOLDINGS,
  KEYS_OF,
  PERMISSIONS_OF_ROLE,
  subjectId,
  USER_OF_SUBJECT,
  type Holdings,
} from "../../store/memory/facts.js";
import type { Recall } from "../../store/memory/memory.js";

export type DecisionReason = "GRANTED" | "NO_MATCHING_ROLE" | "USER_INACTIVE" | "NOT_VISIBLE";

export interface Check<User = string> {
  readonly userId: User;
  readonly permission: string;
  readonly target: Target;
}

export interface Decision {
  readonly allowed: boolean;
  readonly reason: DecisionReason;
  /** With the user's own id, whatever named them. */
  readonly question: Check;
}

/** No user has this id. */
const NOBODY = "";

/** Answers "may they?", as far as the caller may know. What it gives while a fact is missing is a denial. */
export function decide(recall: Recall, caller: SignedIn, asked: Check<string | SubjectRef>): Decision {
  const { userId: named, permission, target } = asked;
  const givenId = typeof named === "string" ? named : (recall(USER_OF_SUBJECT, subjectId(named)) ?? NOBODY);
  const given = recall(HOLDINGS, givenId);
  const userId = given?.meantId ?? givenId;
  const holdings = userId === givenId ? given : recall(HOLDINGS, userId);
  const place = recall(KEYS_OF[target.kind], target.id);
  const question = { userId, permission, target };
  const reason = holdings && place ? reasonFor(recall, caller, question, holdings, place) : "NOT_VISIBLE";
  return { allowed: reason === "GRANTED", reason, question };
}

/** A caller learns about others where they hold `users:read`, and of their own denials on what they see. */
function reasonFor(
  recall: Recall,
  caller: SignedIn,
  { userId, permission, target }: Check,
  { isInactive, roleIds }: Holdings,
  place: readonly string[],
): DecisionReason {
  const isOwn = userId === caller.userId;
  if (!caller.seesAll && !isOwn && !overlap(caller.keysWith("users:read"), place)) return "NOT_VISIBLE";
  if (isInactive) return "USER_INACTIVE";
  const permits = (roleId: string): boolean =>
    roleId === OPERATOR || recall(PERMISSIONS_OF_ROLE, roleId)?.has(permission) === true;
  if (place.some((key) => roleIds.get(key)?.some(permits))) return "GRANTED";
  if (caller.seesAll || !isOwn) return "NO_MATCHING_ROLE";
  const seen = target.kind === "space" ? caller.spaceKeys : caller.organizationKeys;
  return overlap(seen, place) ? "NO_MATCHING_ROLE" : "NOT_VISIBLE";
}

/** A caller's keys may be thousands, and stay the same list from one request to the next. */
const sets = new WeakMap<readonly string[], ReadonlySet<string>>();

function overlap(callerKeys: readonly string[], place: readonly string[]): boolean {
  if (!sets.has(callerKeys)) sets.set(callerKeys, new Set(callerKeys));
  const set = sets.get(callerKeys);
  return place.some((key) => set?.has(key));
}
