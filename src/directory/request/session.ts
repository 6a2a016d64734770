import DataLoader from "dataloader";
import { enforce, limitExceeded, type Refusal } from "../../model/errors.js";
import type { Limits } from "../../model/limits.js";
import { forever } from "../../model/time.js";
import { refusalThroughGateway } from "../../policy/applications.js";
import { refusalOverKeyKind, type KeyUse } from "../../policy/keys.js";
import type { Credential } from "../../sign-in/credential.js";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable } from "../../store/connection/database.js";
import type { ReadSource } from "../../store/connection/standbys/standbys.js";
import type { Moment, Recall } from "../../store/memory/memory.js";
import type { Directory } from "./directory.js";

export type { KeyUse };

/** One request's view of the directory: who is calling, what has been loaded, and how much more may be. */
export class Session {
  /** Users whom a mutation's result shows whole, whether or not the caller sees them. */
  readonly revealedUserIds = new Set<string>();
  private readonly loaders = new Map<string, DataLoader<never, unknown, unknown>>();
  private readonly remembered = new Map<string, unknown>();
  private lastRead: Promise<unknown> = Promise.resolve();
  private keepsToPrimary = false;
  private isAbandoned = false;
  private nodesLoaded = 0;
  private nodesServed = 0;
  private budgetRefusal: Refusal | undefined;

  constructor(
    readonly directory: Directory,
    /** Null for the command line. */
    readonly credential: Credential | null,
    public caller: SignedIn,
    /** The probe that began after the request arrived, and after its last write. */
    private moment: Moment | Promise<Moment> | null = null,
    readonly rehearsing = false,
  ) {}

  /** A session with an operator's powers, for whoever has the database's own credentials. */
  static system(directory: Directory): Session {
    return new Session(directory, null, SignedIn.system);
  }

  /** The same caller's session, in which every write runs for real and is then rolled back. */
  rehearsal(): Session {
    return new Session(this.directory, this.credential, this.caller, null, true);
  }

  get db(): Queryable {
    return { query: async (statement) => this.dbOn(await this.readSource()).query(statement) };
  }

  dbOn(source: ReadSource): Queryable {
    return { query: (statement) => this.withConnection(() => source.query(statement)) };
  }

  /** Reads from one unchanging view of the data. `work` must use nothing but the view that it is given, and may run twice. */
  async snapshot<Result>(work: (db: Queryable) => Promise<Result>): Promise<Result> {
    const source = await this.readSource();
    return this.withConnection(() => source.snapshot(work));
  }

  /** The primary, or a standby that is fresh enough for this request. */
  async readSource(): Promise<ReadSource> {
    const { database, memory, standbys } = this.directory;
    if (this.keepsToPrimary || !standbys.areNamed) return database;
    return (await (this.moment ??= memory.probe())).source;
  }

  /** Until `forget`, no standby is asked. It might lack what a read that is later than the probe refers to. */
  keepToPrimary(): void {
    this.keepsToPrimary = true;
  }

  /** Answers from memory. */
  async recall<Result>(work: (recall: Recall) => Result): Promise<Result> {
    return (await (this.moment ??= this.directory.memory.probe())).recall(work);
  }

  get limits(): Limits {
    return this.directory.limits;
  }

  /** Gives the session, if its key is of a kind that may be put to this use. A transport asks before every call. */
  for(use: KeyUse): this {
    enforce(refusalOverKeyKind(this.caller, use));
    return this;
  }

  /** Gives the session, if a gateway may bring its caller. */
  throughGateway(): this {
    enforce(refusalThroughGateway(this.caller));
    return this;
  }

  /** The caller as of now. */
  async identify(tx?: Queryable): Promise<SignedIn> {
    return this.credential ? this.directory.authenticator.identify(this.credential, tx) : this.caller;
  }

  /**
   * Loads one value, in a batch with every other load of the same name. So the name must say all that `read` depends
   * on besides its keys. Batches take turns: a request holds one connection at most, and each batch knows how much of
   * the budget the earlier ones left.
   */
  load<Key, Value>(name: string, key: Key, read: (keys: readonly Key[]) => Promise<Value[]>): Promise<Value> {
    if (this.isAbandoned) return forever();
    let loader = this.loaders.get(name) as DataLoader<Key, Value, unknown> | undefined;
    if (!loader) {
      loader = new DataLoader<Key, Value, unknown>((keys) => this.inTurn(() => read(keys)), { cacheKeyFn });
      this.loaders.set(name, loader);
    }
    return loader.load(key);
  }

  /** Loads a list for each key. `read` must stop at `maxRows`, beyond which the request is refused. */
  loadRows<Key, Row>(
    name: string,
    key: Key,
    read: (keys: readonly Key[], maxRows: number) => Promise<Row[][]>,
  ): Promise<Row[]> {
    return this.load(name, key, async (keys) => {
      // Each list may bring one row that is not a node, to tell whether a page follows.
      const maxRows = this.limits.nodes - this.nodesLoaded + keys.length + 1;
      const lists = await read(keys, maxRows);
      const rows = lists.reduce((sum, list) => sum + list.length, 0);
      this.nodesLoaded += Math.max(0, rows - keys.length);
      if (rows >= maxRows) throw this.overBudget();
      return lists;
    });
  }

  /** Builds a value once for all who ask by its name. */
  remember<Value>(name: string, build: () => Value): Value {
    if (!this.remembered.has(name)) this.remembered.set(name, build());
    return this.remembered.get(name) as Value;
  }

  /** Counts nodes that go into the reply. A list that was loaded once may go into it many times. */
  serve<Nodes extends readonly unknown[]>(nodes: Nodes): Nodes {
    this.nodesServed += nodes.length;
    if (this.nodesServed > this.limits.nodes) throw this.overBudget();
    return nodes;
  }

  /** Drops what was loaded, because the data may have changed. */
  forget(): void {
    this.moment = null;
    this.keepsToPrimary = false;
    this.loaders.clear();
    this.remembered.clear();
    this.revealedUserIds.clear();
  }

  /** Starts afresh, as for the next event of a subscription. */
  renew(): void {
    this.forget();
    this.nodesLoaded = this.nodesServed = 0;
  }

  /** Resolves once the loads that have begun are done. */
  settled(): Promise<unknown> {
    return this.lastRead;
  }

  /** The request has been answered. Whatever of it still wants to load something waits for ever, and is collected. */
  abandon(): void {
    this.isAbandoned = true;
  }

  /** All but operators and applications take turns for their share of the pool. */
  private withConnection<Result>(read: () => Promise<Result>): Promise<Result> {
    const { lane, isOperator } = this.caller;
    return isOperator || lane === null ? read() : this.directory.admission.reads.take(lane, read);
  }

  private inTurn<Value>(read: () => Promise<Value>): Promise<Value> {
    const result = this.lastRead.then(() => {
      if (this.isAbandoned) return forever();
      if (Math.max(this.nodesLoaded, this.nodesServed) > this.limits.nodes) throw this.overBudget();
      return read();
    });
    this.lastRead = result.catch(() => undefined);
    return result;
  }

  private overBudget(): Refusal {
    const { nodes } = this.limits;
    return (this.budgetRefusal ??= limitExceeded(
      "nodes",
      nodes,
      `One request loads at most ${nodes} nodes. Ask for smaller pages or fewer levels.`,
    ));
  }
}

function cacheKeyFn(key: unknown): unknown {
  return typeof key === "string" ? key : JSON.stringify(key);
}
