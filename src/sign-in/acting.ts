import { OPERATOR } from "../model/built-in-roles.js";
import { forbidden, quote, unauthenticated, type Refusal } from "../model/errors.js";
import type { CallerRow } from "../store/callers.js";
import type { Credential } from "./credential.js";

/** Whom a request's `Rolegraph-Act-As` header names. Its bytes are UTF-8, which Node has read as Latin-1. */
export function actAsOf(headers: Readonly<Record<string, unknown>>): string | undefined {
  const header = headers["rolegraph-act-as"];
  return typeof header === "string" ? Buffer.from(header, "latin1").toString() : undefined;
}

function notAnApplication(): Refusal {
  return forbidden("MISSING_PERMISSION", "Only an application key may act as a user. Leave out Rolegraph-Act-As.");
}

/** Only a key itself acts: no token, whoever issued it. */
export function actingAs(credential: Credential, userId: string | undefined): Credential {
  if (userId === undefined) return credential;
  if (credential.lookup.by !== "secretHash") throw notAnApplication();
  return { ...credential, actAs: userId };
}

/** An application acts as any active user who is no operator. Gives that user, with its key. */
export function rowOfAct(key: CallerRow, user: CallerRow | null | undefined, userId: string): CallerRow {
  if (key.keyKind !== "APPLICATION") throw notAnApplication();
  if (!user) throw unauthenticated(`No user has the id ${quote(userId)}. Call ensureUser first.`);
  if (user.grants.some(([roleId]) => roleId === OPERATOR)) {
    throw forbidden("ESCALATION", "An application cannot act as an operator.");
  }
  const { keyId, keyKind, keyParentId, keyReadOnly, keyIsBounded, keyExpiresAt } = key;
  return { ...user, keyId, keyKind, keyParentId, keyReadOnly, keyIsBounded, keyExpiresAt };
}
