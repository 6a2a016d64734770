import type DataLoader from "dataloader";
import type { Limits } from "../../model/limits.js";
import { Admission } from "../../sign-in/admission.js";
import { Authenticator } from "../../sign-in/authenticator.js";
import type { SignInHost } from "../../sign-in/host.js";
import type { ProviderSettings } from "../../sign-in/provider-settings.js";
import type { Database, Queryable } from "../../store/connection/database.js";
import { sharedBatch } from "../../store/connection/shared-batch.js";
import type { ReadSource, Standbys } from "../../store/connection/standbys/standbys.js";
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
  private readonly batches = new WeakMap<ReadSource, Map<string, DataLoader<unknown, unknown>>>();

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

  /** Loads a value together with every load of the same name from this source. So `read` must not depend on the caller. */
  loadShared<Key, Value>(
    source: ReadSource,
    name: string,
    key: Key,
    read: (db: Queryable, keys: readonly Key[]) => Promise<Value[]>,
  ): Promise<Value> {
    let batches = this.batches.get(source);
    if (!batches) this.batches.set(source, (batches = new Map<string, DataLoader<unknown, unknown>>()));
    let batch = batches.get(name);
    if (!batch) batches.set(name, (batch = sharedBatch((keys) => read(source, keys as Key[]))));
    return batch.load(key) as Promise<Value>;
  }

  /** Whether the database answers. */
  isReady(): Promise<boolean> {
    return storedSettings(this.database).then(
      () => true,
      () => false,
    );
  }
}
