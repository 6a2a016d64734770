import { actingAs } from "../../sign-in/acting.js";
import type { AddressOf } from "../../sign-in/admission.js";
import { missingCredential } from "../../sign-in/bearer.js";
import { followToken } from "../users/follow-token.js";
import type { Directory } from "./directory.js";
import { Session } from "./session.js";

/** Opens a session for the bearer of a key or a token, or for the user whom they act as, and counts it as a request. */
export async function openSession(
  directory: Directory,
  secret: string | undefined,
  actAs: string | undefined,
  addressOf: AddressOf,
): Promise<Session> {
  if (!secret) throw missingCredential();
  const { admission, authenticator } = directory;
  try {
    const credential = actingAs(await authenticator.verify(secret), actAs);
    const found = await authenticator.find(credential);
    const session =
      found && !found.hasNews
        ? new Session(directory, credential, found.caller, found.moment)
        : new Session(directory, credential, await followToken(directory, credential, found?.caller));
    admission.countRequest(session.caller);
    return session;
  } catch (error) {
    throw admission.failedSignIn(error, addressOf);
  }
}
