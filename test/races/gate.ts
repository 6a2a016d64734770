import { setTimeout as sleep } from "node:timers/promises";
import { pg } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { TABLES as ALL_TABLES } from "../support/database.js";

/** The tables that writes change. */
export const TABLES = ALL_TABLES.filter((table) => !["settings", "audit_events"].includes(table));

/** Where a write can be held: before and after the first statement that stores, before its events, or in its COMMIT. */
const POINTS = ["store", "stored", "events", "commit"] as const;
export type Point = (typeof POINTS)[number];

const LOCK = 7_000_007;

const triggersOn = (table: string) => `
  CREATE TRIGGER gate BEFORE INSERT OR UPDATE OR DELETE ON ${table} EXECUTE FUNCTION gate.pass(store);
  CREATE TRIGGER gate_after AFTER INSERT OR UPDATE OR DELETE ON ${table} EXECUTE FUNCTION gate.pass(stored);`;

// A sequence counts the arrivals because no rollback rewinds it. A write that runs again so passes freely.
// The gate stands for slow work, so the write's own patience with locks does not apply to it.
const INSTALL = `
  CREATE SCHEMA gate;
  ${POINTS.map((point) => `CREATE SEQUENCE gate.${point} MINVALUE -100 START 1;`).join(" ")}
  CREATE TABLE gate.faults (point text, code text);
  CREATE FUNCTION gate.pass() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0 AS $$
    DECLARE fault text;
    BEGIN
      IF current_setting('gate.' || TG_ARGV[0], true) = 'passed' THEN RETURN NULL; END IF;
      PERFORM set_config('gate.' || TG_ARGV[0], 'passed', true);
      IF nextval('gate.' || TG_ARGV[0]) > 0 THEN RETURN NULL; END IF;
      SELECT code INTO fault FROM gate.faults WHERE point = TG_ARGV[0];
      PERFORM pg_advisory_xact_lock_shared(${LOCK});
      IF fault IS NOT NULL THEN RAISE 'Failed at the gate' USING ERRCODE = fault; END IF;
      RETURN NULL;
    END $$;
  ${[...TABLES, "settings"].map(triggersOn).join(" ")}
  CREATE TRIGGER gate BEFORE INSERT ON audit_events EXECUTE FUNCTION gate.pass(events);
  CREATE CONSTRAINT TRIGGER gate_at_commit AFTER INSERT ON audit_events INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION gate.pass(commit)`;

const WAITING = `
  SELECT FROM pg_stat_get_activity(NULL) WHERE datid = (SELECT oid FROM pg_database WHERE datname = current_database())
    AND backend_type = 'client backend' AND wait_event_type = 'Lock' AND wait_event <> 'extend'
    AND cardinality(pg_blocking_pids(pid)) > 0`;

/** A request under way. */
export interface Pending<Result> {
  readonly reply: Promise<Result>;
  readonly isAnswered: boolean;
}

/** Triggers that hold chosen writes open, or fail them. The database must not be a borrowed one. */
export class Gate {
  private constructor(private readonly client: InstanceType<typeof pg.Client>) {}

  static async install(databaseUrl: string) {
    const client = new pg.Client(databaseUrl);
    await client.connect();
    onCleanup(() => client.end());
    await client.query(INSTALL);
    return new Gate(client);
  }

  /** Holds the next `count` transactions that reach the point, until `open`. */
  async close(point: Point, count = 1) {
    await this.client.query(`SELECT pg_advisory_lock(${LOCK}), setval('gate.${point}', ${-count})`);
  }

  /** The next `count` transactions that reach the point fail with this SQLSTATE, once the gate is open. */
  async fail(point: Point, code: string, count = 1) {
    await this.client.query(
      `INSERT INTO gate.faults VALUES ('${point}', '${code}'); SELECT setval('gate.${point}', ${-count})`,
    );
  }

  /** Whether every transaction that was to be held or failed there has come. */
  async isSpent(point: Point) {
    return (await this.client.query(`SELECT FROM gate.${point} WHERE last_value >= 0`)).rowCount === 1;
  }

  async open() {
    const disarm = POINTS.map((point) => `setval('gate.${point}', 1)`).join(", ");
    await this.client.query(`DELETE FROM gate.faults; SELECT ${disarm}; SELECT pg_advisory_unlock_all()`);
  }

  /** How many transactions wait for a lock: at the gate, or for each other. */
  private async waiting() {
    const { rowCount } = await this.client.query({ name: "waiting", text: WAITING });
    return rowCount as number;
  }

  /** Sends a request, and returns once it is answered or one more transaction waits. */
  async send<Result>(request: () => Promise<Result>): Promise<Pending<Result>> {
    const before = await this.waiting();
    const pending = { reply: request(), isAnswered: false };
    const answered = () => (pending.isAnswered = true);
    const settled = pending.reply.then(answered, answered);
    do await Promise.race([settled, sleep(4)]);
    while (!pending.isAnswered && (await this.waiting()) <= before);
    return pending;
  }
}
