import { unauthenticated, type Refusal } from "../model/errors.js";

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
