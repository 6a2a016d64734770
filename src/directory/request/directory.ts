import type { Limits } from "../../model/limits.js";
import { Admission } from "../../sign-in/admission.js";
import { Authenticator } from "../../sign-in/authenticator.js";
import type { SignInHost } from "../../sign-in/host.js";
import type { ProviderSettings } from "../../sign-in/provider-settings.js";
import type { Database } from "../../store/connection/database.js";
import type { Standbys } from "../../store/connection/standbys/standbys.js";
import { Memory } from "../../store/memory/memory.js";
import { storedSettings } from "../../store/settings.js";
import { Writer } from "../../store/writes/writer.js";
import { EventWatch } from "../audit/event-watch.js";

/** What all the sessions of one process share. It holds no data of its own, so any number of instances may serve one database. */
export class Directory implements SignInHost {
  readonly admission: Admission;
  readonly authenticator: Authenticator;
  readonly memory: Memory;
  readonly writer: Writer;
  readonly events: EventWatch;
  /** Set on a server that sends the invitations' mail. */
  mailer: { wake(): void } | null = null;

  constructor(
    readonly database: Database,
    readonly standbys: Standbys,
    readonly limits: Limits,
    providers: readonly ProviderSettings[],
    cacheBytes: number,
  ) {
    this.writer = new Writer(database);
    this.admission = new Admission(limits, database.poolSize, this.writer.width);
    this.memory = new Memory(database, cacheBytes, standbys);
    this.authenticator = new Authenticator(database, this.memory, providers);
    this.events = new EventWatch(database);
  }

  /** Whether the database answers. */
  isReady(): Promise<boolean> {
    return storedSettings(this.database).then(
      () => true,
      () => false,
    );
  }
}
