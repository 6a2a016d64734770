import { createHash } from "node:crypto";
import type pg from "pg";
import type { Sql } from "sql-template-tag";
import { DataSource, type EntityManager } from "typeorm";
import type { PostgresDriver } from "typeorm/driver/postgres/PostgresDriver.js";
import { messageOf, SetupError } from "../../model/errors.js";
import { ENTITIES } from "../entities.js";
import { COLUMN_TYPES } from "./column-types.js";
import { ConnectionWatch } from "./connection-watch.js";
import { databaseAway, translateCommitFailure, translateFailure } from "./failures.js";

export interface DatabaseOptions {
  readonly url: string;
  readonly poolSize: number;
  readonly statementTimeoutMs: number;
  readonly preparedStatements: boolean;
}

/** Anything that runs statements: the pool, or one transaction. */
export interface Queryable {
  query<Row = never>(statement: Sql): Promise<Row[]>;
}

export interface Transaction extends Queryable {
  readonly manager: EntityManager;
  /** Runs statements that take no parameters, such as DDL. */
  script(statements: string): Promise<void>;
  /** Goes on without waiting for statements that were just sent. If they fail, the transaction does. */
  later(sent: Promise<void>): void;
  /** Waits for the statements so far given to `later`. */
  caughtUp(): Promise<unknown>;
}

/**
 * Every write holds this lock from before it authorizes until it commits. So two writes cannot together break a rule
 * that each keeps, and audit events are numbered in commit order. Readers never take it.
 *
 * Waiting for it is exempt from the statement timeout, or one long import would fail every write queued behind it.
 * A holder that stalls or is cut off loses it to the idle timeout.
 */
const BEGIN_WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '10s';
  SET LOCAL statement_timeout = 0; SELECT pg_advisory_xact_lock(7526339457)`;
const BEGIN_SNAPSHOT = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";

// The statements are written to have one good plan whatever their parameters, so planning or compiling them anew
// would cost more than running them. That plan is kept while a table grows, so it must use the indexes from the start.
export const SESSION_SETTINGS = {
  jit: "off",
  plan_cache_mode: "force_generic_plan",
  enable_seqscan: "off",
  random_page_cost: "1.1",
  timezone: "UTC",
};

const CONNECT_TIMEOUT_MS = 5000;
/** One write runs while the next waits at the lock. More would only hold connections that readers need. */
const WRITERS = 2;

export class Database implements Queryable {
  private readonly pool: pg.Pool;
  private readonly waitingWriters: (() => void)[] = [];
  private freeWriters: number;

  private constructor(
    readonly source: DataSource,
    private readonly options: DatabaseOptions,
    private readonly watch: ConnectionWatch,
  ) {
    this.pool = (source.driver as PostgresDriver).master as pg.Pool;
    this.freeWriters = Math.max(1, Math.min(WRITERS, options.poolSize - 1));
  }

  static async connect(options: DatabaseOptions): Promise<Database> {
    const watch = new ConnectionWatch(options.url);
    const source = new DataSource({
      type: "postgres",
      url: options.url,
      entities: ENTITIES,
      poolSize: options.poolSize,
      connectTimeoutMS: CONNECT_TIMEOUT_MS,
      applicationName: "rolegraph",
      installExtensions: false,
      invalidWhereValuesBehavior: { null: "throw", undefined: "throw" },
      // The pool drops a broken idle connection by itself.
      poolErrorHandler: () => undefined,
      extra: {
        Client: watch.Client,
        pipeline: true,
        types: COLUMN_TYPES,
        keepAlive: true,
        keepAliveInitialDelayMillis: 10_000,
        idleTimeoutMillis: 300_000,
        onConnect: async (client: pg.ClientBase) => watch.identify(client, await prepareSession(client, options)),
      },
    });
    try {
      await source.initialize();
    } catch (error) {
      watch.close();
      const { host, pathname } = new URL(options.url);
      throw new SetupError(`Cannot connect to the database at ${host}${pathname}: ${messageOf(error)}`);
    }
    return new Database(source, options, watch);
  }

  get poolSize(): number {
    return this.options.poolSize;
  }

  query<Row = never>(statement: Sql): Promise<Row[]> {
    return this.run(this.pool, statement);
  }

  /** Runs `work` as the only writer. With `keep` false, whatever it did is rolled back. */
  async write<Result>(work: (tx: Transaction) => Promise<Result>, { keep = true } = {}): Promise<Result> {
    if (this.freeWriters > 0) this.freeWriters--;
    else await new Promise<void>((resolve) => this.waitingWriters.push(resolve));
    try {
      const begin = `${BEGIN_WRITE}; SET LOCAL statement_timeout = ${this.options.statementTimeoutMs}`;
      return await this.transaction(begin, keep ? "COMMIT" : "ROLLBACK", work);
    } finally {
      const next = this.waitingWriters.shift();
      if (next) next();
      else this.freeWriters++;
    }
  }

  /** Runs `work` against one unchanging view of the data. */
  snapshot<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.transaction(BEGIN_SNAPSHOT, "ROLLBACK", work);
  }

  /** Breaks off what is still under way, which the server then rolls back. */
  close(): Promise<void> {
    this.watch.close();
    return this.source.destroy();
  }

  private async transaction<Result>(
    begin: string,
    end: string,
    work: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    if (this.watch.away) throw databaseAway();
    const runner = this.source.createQueryRunner();
    let client: pg.PoolClient | undefined;
    let open = true;
    let committing = false;
    // The lock is held for as long as statements go back and forth, so those with no result to wait for travel together
    // with the next. The server runs them in order, and after one fails it runs none.
    const unawaited: Promise<unknown>[] = [];
    function later(sent: Promise<unknown>): void {
      sent.catch(() => undefined);
      unawaited.push(sent);
    }
    try {
      const connection = (client = (await runner.connect()) as pg.PoolClient);
      later(gathering(connection).query(begin));
      // When one branch of the work fails, another may still be going, and the connection may by then serve someone else.
      const whileOpen = (): pg.PoolClient => {
        if (open) return gathering(connection);
        throw new Error("A statement was sent after its transaction had ended");
      };
      const result = await work({
        manager: runner.manager,
        query: async (statement) => this.run(whileOpen(), statement),
        script: async (statements) => void (await whileOpen().query(statements)),
        later,
        caughtUp: () => Promise.all(unawaited),
      }).finally(() => (open = false));
      committing = end === "COMMIT" && !connection.connection.stream.destroyed;
      await Promise.all([...unawaited, connection.query(end)]);
      return result;
    } catch (error) {
      // If this fails too the connection is gone, and the server has rolled back.
      await client?.query("ROLLBACK").catch(() => undefined);
      const cause: unknown = await Promise.all(unawaited).then(
        () => error,
        (earlier: unknown) => earlier,
      );
      throw (committing ? translateCommitFailure : translateFailure)(cause, this.options.statementTimeoutMs);
    } finally {
      await runner.release();
    }
  }

  private async run<Row>(on: pg.Pool | pg.PoolClient, statement: Sql): Promise<Row[]> {
    if (this.watch.away) throw databaseAway();
    const { text } = statement;
    const name = this.options.preparedStatements ? nameOf(text) : undefined;
    try {
      return (await on.query({ name, text, values: statement.values.map(withoutNul) })).rows as Row[];
    } catch (error) {
      throw translateFailure(error, this.options.statementTimeoutMs);
    }
  }
}

/** Holds back what is sent until this turn's promises have run, so that several statements cost one system call. */
function gathering(client: pg.PoolClient): pg.PoolClient {
  const { stream } = client.connection;
  if (stream.writableCorked === 0) {
    stream.cork();
    process.nextTick(() => stream.uncork());
  }
  return client;
}

/** Applies the settings, and gives the id of the server's process. */
async function prepareSession(client: pg.ClientBase, { statementTimeoutMs }: DatabaseOptions): Promise<number> {
  const settings = Object.entries({ ...SESSION_SETTINGS, statement_timeout: statementTimeoutMs });
  const [, { rows }] = await Promise.all([
    client.query(settings.map(([name, value]) => `SET ${name} = '${value}';`).join(" ")),
    client.query<{ pid: number; standby: boolean }>("SELECT pg_backend_pid() AS pid, pg_is_in_recovery() AS standby"),
  ]);
  if (rows[0]?.standby === false) return rows[0].pid;
  // With the code that a standby itself gives to a write.
  throw Object.assign(new Error("it is a standby, which may still allow what was revoked"), { code: "25006" });
}

// Values travel as parameters, so the number of distinct texts is fixed by the code.
const statementNames = new Map<string, string>();

function nameOf(text: string): string {
  let name = statementNames.get(text);
  if (name === undefined) statementNames.set(text, (name = createHash("sha256").update(text).digest("base64url")));
  return name;
}

/**
 * PostgreSQL fails a whole statement over one NUL, and a statement may serve many callers. Nothing stored holds NUL or
 * U+FFFD, so swapping one for the other turns the look-up of an odd id into the right answer: nothing.
 */
function withoutNul(value: unknown): unknown {
  if (typeof value === "string") return value.includes("\0") ? value.replaceAll("\0", "\uFFFD") : value;
  return Array.isArray(value) ? value.map(withoutNul) : value;
}

/** The row of a statement that always returns exactly one. */
export async function onlyRow<Row>(db: Queryable, statement: Sql): Promise<Row> {
  const [row] = await db.query<Row>(statement);
  if (row === undefined) throw new Error("A statement that must return a row returned none");
  return row;
}
