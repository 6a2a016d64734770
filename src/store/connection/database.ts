import type pg from "pg";
import type { Sql } from "sql-template-tag";
import { DataSource, type EntityManager, type QueryRunner } from "typeorm";
import type { PostgresDriver } from "typeorm/driver/postgres/PostgresDriver.js";
import { messageOf, SetupError } from "../../model/errors.js";
import { ENTITIES } from "../entities.js";
import type { Claims } from "../writes/claims.js";
import { ConnectFailure } from "./connect-failure.js";
import { ConnectionWatch } from "./connection-watch.js";
import { Connection } from "./connection.js";
import { CONNECT_TIMEOUT_MS } from "./destination/destination.js";
import { databaseAway, isReadOnlyFailure, translateCommitFailure, translateFailure } from "./failures.js";
import { makeFirstContact, type Contact } from "./first-contact.js";
import type { Router } from "./router.js";
import type { Schema } from "./schema.js";
import { prepareSession } from "./session.js";
import { gathering, queryOf } from "./statements.js";

export interface DatabaseOptions extends Contact {
  readonly poolSize: number;
  readonly statementTimeoutMs: number;
  readonly preparedStatements: boolean;
}

/** Anything that runs statements: the pool, or one transaction. */
export interface Queryable {
  query<Row = never>(statement: Sql): Promise<Row[]>;
  /** Set in a write that runs beside others. A look-up tells it what it found. */
  readonly claims?: Claims;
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

const BEGIN = "BEGIN ISOLATION LEVEL READ COMMITTED;";
export const BEGIN_SNAPSHOT = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;";

type Pooled = Connection & pg.PoolClient;

/** It waits so long for any lock, or with 0 for ever. `awaitMore` takes further locks, before anything is read. */
type BeginWriting = (patienceMs: number, awaitMore?: () => Promise<void>) => void;

export class Database implements Queryable {
  readonly schema: string;
  private readonly lockKeys: readonly bigint[];
  private readonly pool: pg.Pool;

  private constructor(
    readonly source: DataSource,
    private readonly options: DatabaseOptions,
    private readonly watch: ConnectionWatch,
    private readonly router: Router,
    schema: Schema,
  ) {
    this.schema = schema.name;
    this.lockKeys = schema.lockKeys;
    this.pool = (source.driver as PostgresDriver).master as pg.Pool;
  }

  static async connect(options: DatabaseOptions): Promise<Database> {
    const { router, schema } = await makeFirstContact(options);
    const watch = new ConnectionWatch(router, (message) => options.warn?.(message));
    const source = new DataSource({
      type: "postgres",
      entities: ENTITIES,
      poolSize: options.poolSize,
      connectTimeoutMS: Math.max(CONNECT_TIMEOUT_MS, router.destination.timeoutMs),
      installExtensions: false,
      invalidWhereValuesBehavior: { null: "throw", undefined: "throw" },
      // The pool drops a broken idle connection by itself.
      poolErrorHandler: () => undefined,
      extra: {
        Client: class extends Connection {
          constructor() {
            super(router.destination, router.current);
            watch.follow(this);
          }
        },
        idleTimeoutMillis: 300_000,
        onConnect: (connection: Connection) => prepareSession(connection, schema.name, options.statementTimeoutMs),
      },
    });
    try {
      await source.initialize();
    } catch (error) {
      watch.close();
      throw new SetupError(`Cannot connect to the database: ${messageOf(error)}.`);
    }
    return new Database(source, options, watch, router, schema);
  }

  get poolSize(): number {
    return this.options.poolSize;
  }

  warn(message: string): void {
    this.options.warn?.(message);
  }

  query<Row = never>(statement: Sql): Promise<Row[]> {
    return this.withConnection((connection) =>
      connection.localSettings
        ? this.inOneTrip(connection, BEGIN, (db) => db.query<Row>(statement))
        : this.run<Row>(connection, statement),
    );
  }

  /** Reads one unchanging view of the data in one round trip. `work` must send all its statements before it returns. */
  together<Result>(work: (db: Queryable) => Promise<Result>): Promise<Result> {
    return this.withConnection((connection) => this.inOneTrip(connection, BEGIN_SNAPSHOT, work));
  }

  /** Runs `work` as the only writer. With `keep` false, whatever it did is rolled back. */
  write<Result>(work: (tx: Transaction) => Promise<Result>, { keep = true } = {}): Promise<Result> {
    return this.transaction(BEGIN, keep ? "COMMIT" : "ROLLBACK", (tx) => {
      this.takeLock(tx, "pg_advisory_xact_lock");
      return work(tx);
    });
  }

  /** Runs `work` on a snapshot, until it begins to write beside others. With `keep` false, that is rolled back. */
  writeBeside<Result>(
    claims: Claims,
    keep: boolean,
    work: (tx: Transaction, beginWriting: BeginWriting) => Promise<Result>,
  ): Promise<Result> {
    return this.transaction(BEGIN_SNAPSHOT, keep ? "COMMIT" : "ROLLBACK", (tx, { localSettings }) =>
      work({ ...tx, claims }, (patienceMs, awaitMore) => {
        const begin = `ROLLBACK; ${BEGIN} ${localSettings} SET LOCAL lock_timeout = ${patienceMs};`;
        this.takeLock(tx, "pg_advisory_xact_lock_shared", begin, awaitMore);
      }),
    );
  }

  /** Runs `work` against one unchanging view of the data. */
  snapshot<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.transaction(BEGIN_SNAPSHOT, "ROLLBACK", work);
  }

  /** Breaks off what is still under way, which the server then rolls back. */
  close(): Promise<void> {
    this.watch.close();
    this.router.close();
    return this.source.destroy();
  }

  /** Gets a connection. If a new one cannot be made, it looks for the primary among the other hosts. */
  private async reach<Result>(connect: () => Promise<Result>): Promise<Result> {
    if (this.watch.away) throw databaseAway();
    const route = this.router.current;
    try {
      return await connect();
    } catch (error) {
      const failure = ConnectFailure.within(error);
      if (!failure || this.watch.away || !(await this.router.replace(route, failure))) throw databaseAway(error);
      return connect().catch((again: unknown) => Promise.reject(databaseAway(again)));
    }
  }

  /**
   * Writes share the directory's one lock, which keeps out the write that runs alone. Readers never take it.
   *
   * Waiting is exempt from the statement timeout, or one long import would fail every write queued behind it. A holder that
   * stalls or is cut off loses its locks to the idle timeout.
   */
  private takeLock(tx: Transaction, how: string, begin = "", awaitMore?: () => Promise<void>): void {
    const lock = `${begin} SET LOCAL idle_in_transaction_session_timeout = '10s'; SET LOCAL statement_timeout = 0;
      SELECT ${this.lockKeys.map((key) => `${how}(${key})`).join()};`;
    const locked = `SET LOCAL statement_timeout = ${this.options.statementTimeoutMs}`;
    const steps = awaitMore ? [tx.script(lock), awaitMore(), tx.script(locked)] : [tx.script(lock + locked)];
    for (const step of steps) tx.later(step);
  }

  private async transaction<Result>(
    begin: string,
    end: string,
    work: (tx: Transaction, connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    const [runner, connection] = await this.reach(async (): Promise<[QueryRunner, Pooled]> => {
      const runner = this.source.createQueryRunner();
      return [runner, (await runner.connect()) as Pooled];
    });
    let open = true;
    let committing = false;
    // Each round trip keeps the connection and its locks for longer, so statements with no result to wait for travel together
    // with the next. The server runs them in order, and after one fails it runs none.
    const unawaited: Promise<unknown>[] = [];
    function later(sent: Promise<unknown>): void {
      sent.catch(() => undefined);
      unawaited.push(sent);
    }
    try {
      later(gathering(connection).query(begin + connection.localSettings));
      // When one branch of the work fails, another may still be going, and the connection may by then serve someone else.
      const whileOpen = (): Connection => {
        if (open) return gathering(connection);
        throw new Error("A statement was sent after its transaction had ended");
      };
      const tx: Transaction = {
        manager: runner.manager,
        query: async (statement) => this.run(whileOpen(), statement),
        script: async (statements) => void (await whileOpen().query(statements)),
        later,
        caughtUp: () => Promise.all(unawaited),
      };
      const result = await work(tx, connection).finally(() => (open = false));
      committing = end === "COMMIT" && !connection.socket.destroyed;
      await Promise.all([...unawaited, connection.query(end)]);
      return result;
    } catch (error) {
      // If this fails too the connection is gone, and the server has rolled back.
      await connection.query("ROLLBACK").catch(() => undefined);
      const cause: unknown = await Promise.all(unawaited).then(
        () => error,
        (earlier: unknown) => earlier,
      );
      const failure = (committing ? translateCommitFailure : translateFailure)(cause, this.options.statementTimeoutMs);
      // A session keeps the default that it began with, even once the database takes writes again.
      if (isReadOnlyFailure(failure)) void connection.end();
      throw failure;
    } finally {
      await runner.release();
    }
  }

  private async withConnection<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    const connection = await this.reach(() => this.pool.connect() as Promise<Pooled>);
    let failed = true;
    try {
      const result = await work(connection);
      failed = false;
      return result;
    } finally {
      connection.release(failed);
    }
  }

  private async inOneTrip<Result>(
    connection: Connection,
    begin: string,
    work: (db: Queryable) => Promise<Result>,
  ): Promise<Result> {
    try {
      const [, result] = await Promise.all([
        gathering(connection).query(begin + connection.localSettings),
        work({ query: (statement) => this.run(connection, statement) }),
        connection.query("COMMIT"),
      ]);
      return result;
    } catch (error) {
      throw translateFailure(error, this.options.statementTimeoutMs);
    }
  }

  private async run<Row>(on: Connection, statement: Sql): Promise<Row[]> {
    if (this.watch.away) throw databaseAway();
    try {
      return (await on.query(queryOf(statement, this.options.preparedStatements))).rows as Row[];
    } catch (error) {
      throw translateFailure(error, this.options.statementTimeoutMs);
    }
  }
}

/** The row of a statement that always returns exactly one. */
export async function onlyRow<Row>(db: Queryable, statement: Sql): Promise<Row> {
  const [row] = await db.query<Row>(statement);
  if (row === undefined) throw new Error("A statement that must return a row returned none");
  return row;
}
