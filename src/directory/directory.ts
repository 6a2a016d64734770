import { Authenticator } from "../access/authenticator.js";
import { Decisions } from "../access/decisions.js";
import type { OidcSettings } from "../access/oidc.js";
import type { Limits } from "../model/limits.js";
import type { Database } from "../store/database.js";
import { readSettings } from "../store/settings.js";
import { EventWatch } from "./event-watch.js";

/** What all the sessions of one process share. It holds no data, so any number of instances may serve one database. */
export class Directory {
  readonly authenticator: Authenticator;
  readonly decisions: Decisions;
  readonly events: EventWatch;

  constructor(
    readonly database: Database,
    readonly limits: Limits,
    oidc: OidcSettings | null,
  ) {
    this.authenticator = new Authenticator(database, oidc);
    this.decisions = new Decisions(database);
    this.events = new EventWatch(database);
  }

  /** Whether the database answers. */
  isReady(): Promise<boolean> {
    return readSettings(this.database).then(
      () => true,
      () => false,
    );
  }
}
