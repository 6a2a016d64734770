import type { Database } from "../store/connection/database.js";
import type { Writer } from "../store/writes/writer.js";
import type { Admission } from "./admission.js";
import type { Authenticator } from "./authenticator.js";

/** What signing in needs of the process. */
export interface SignInHost {
  readonly database: Database;
  readonly writer: Writer;
  readonly authenticator: Authenticator;
  readonly admission: Admission;
}
