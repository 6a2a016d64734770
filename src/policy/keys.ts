import type { Caller } from "../model/caller.js";
import { forbidden, type Refusal } from "../model/errors.js";
import { lastsUntil } from "../model/records.js";
import { refusalToOperate } from "./operators.js";

/** A read-only credential changes nothing, whoever holds it. */
export function refusalToWrite({ readOnly }: Caller): Refusal | null {
  return readOnly ? forbidden("READ_ONLY_CREDENTIAL", "This credential is read-only. Use one that may write.") : null;
}

/** Everyone manages their own keys, and an operator anyone's. */
export function refusalToManageKeys(caller: Caller, userId: string): Refusal | null {
  return userId === caller.userId ? null : refusalToOperate(caller, "manage another user's API keys");
}

/** A key expires no later than the credential that makes it. */
export function refusalOverKeyExpiry({ authorityEndsAt: end }: Caller, expiresAt: Date | null): Refusal | null {
  if (end === null || lastsUntil(end, expiresAt)) return null;
  const message = `A key cannot outlast the credential that makes it. Set expiresAt to ${end.toISOString()} or earlier.`;
  return forbidden("ESCALATION", message);
}

/**
 * A key made with a token is revoked with the key behind that token, and so are the keys that it makes. Any other
 * outlives its maker, so that keys can be rotated.
 */
export function parentOfNewKey({ key }: Caller): string | null {
  return key?.behindToken ? key.id : (key?.parentId ?? null);
}
