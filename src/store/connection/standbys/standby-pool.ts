import pg from "pg";
import type { Sql } from "sql-template-tag";
import { Connection } from "../connection.js";
import { BEGIN_SNAPSHOT, type DatabaseOptions, type Queryable } from "../database.js";
import type { Router } from "../router.js";
import { prepareSession } from "../session.js";
import { gathering, queryOf } from "../statements.js";
import { progressTowards, type WalPosition, type Progress } from "./position.js";

/** How long a standby gets to give a connection, and then to say where it stands. */
const PATIENCE_MS = 2000;

export interface PoolOptions extends Pick<DatabaseOptions, "poolSize" | "statementTimeoutMs" | "preparedStatements"> {
  readonly schema: string;
}

/** One connection's statements, which run after it has told its progress, and so see at least that much. */
export interface Visit extends Queryable {
  readonly progress: Promise<Progress>;
  /** Gives the connection back, once what was sent has been answered. */
  end(): void;
}

/** Connections to one standby. Nothing here waits without a limit, since the primary can always step in. */
export class StandbyPool {
  private readonly pool: pg.Pool;
  private readonly connections = new Set<Connection>();

  constructor(
    router: Router,
    private readonly options: PoolOptions,
  ) {
    const { connections } = this;
    const config = {
      max: options.poolSize,
      connectionTimeoutMillis: PATIENCE_MS,
      idleTimeoutMillis: 300_000,
      Client: class extends Connection {
        constructor() {
          super(router.destination, router.current);
          connections.add(this);
          this.once("end", () => connections.delete(this));
        }
      },
      onConnect: (client: pg.ClientBase) => {
        const connection = client as Connection;
        const prepared = prepareSession(connection, options.schema, options.statementTimeoutMs, "standby");
        return within(PATIENCE_MS, connection, prepared);
      },
    };
    // The pool drops a broken idle connection by itself.
    this.pool = new pg.Pool(config).on("error", () => undefined);
  }

  /** What is sent in this turn travels together with the question about progress. */
  async visit(position: WalPosition, { asSnapshot = false } = {}): Promise<Visit> {
    const { preparedStatements, statementTimeoutMs } = this.options;
    const connection = (await this.pool.connect()) as Connection & pg.PoolClient;
    const sent: Promise<unknown>[] = [];
    let open = true;
    function send<Row>(query: pg.QueryConfig | string, ms = statementTimeoutMs + PATIENCE_MS): Promise<Row[]> {
      if (!open) return Promise.reject(new Error("A statement was sent after its transaction had ended"));
      const rows = within(ms, connection, gathering(connection).query(query)).then((result) => result.rows as Row[]);
      rows.catch(() => undefined);
      sent.push(rows);
      return rows;
    }

    const { localSettings } = connection;
    const inTransaction = asSnapshot || localSettings !== "";
    if (inTransaction) void send(BEGIN_SNAPSHOT + localSettings);
    const asked = send<Progress>(queryOf(progressTowards(position), preparedStatements), PATIENCE_MS);
    // The question's own snapshot is older than its answer. A chain takes a new one, and keeps a pooler to this server.
    if (inTransaction) void send(`COMMIT AND CHAIN; ${localSettings}`);
    return {
      progress: asked.then(([progress]) => progress as Progress),
      query: (statement: Sql) => send(queryOf(statement, preparedStatements)),
      end() {
        if (inTransaction) void send("ROLLBACK");
        open = false;
        Promise.all(sent).then(
          () => connection.release(),
          () => connection.release(true),
        );
      },
    };
  }

  /** Fails all that is under way. */
  disconnect(): void {
    for (const connection of this.connections) connection.socket.destroy();
  }

  close(): void {
    void this.pool.end();
    this.disconnect();
  }
}

/** Ends the connection unless it answers in time, which fails all that it was asked. */
function within<Result>(ms: number, connection: Connection, answer: Promise<Result>): Promise<Result> {
  let answered = false;
  function giveUp(): void {
    if (!answered) connection.socket.destroy(new Error(`it gave no answer in ${ms / 1000} seconds`));
  }
  // After a pause of this process, timers run before the answers that came meanwhile are read.
  const timer = setTimeout(() => setImmediate(giveUp), ms);
  return answer.finally(() => {
    answered = true;
    clearTimeout(timer);
  });
}
