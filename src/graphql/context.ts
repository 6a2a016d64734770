import { Ctx } from "type-graphql";
import type { Session } from "../directory/session.js";
import { missingCredential } from "../directory/sign-in.js";

/** What resolvers get. A resolver can reach data only through a session, and a request with no credential has none. */
export class Context {
  constructor(private readonly signedIn: Session | null) {}

  get session(): Session {
    if (this.signedIn) return this.signedIn;
    throw missingCredential();
  }
}

export function CurrentSession(): ParameterDecorator {
  return Ctx("session") as ParameterDecorator;
}
