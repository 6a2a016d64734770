import pg from "pg";
import sql, { raw } from "sql-template-tag";
import type { Snapshot } from "../../model/audit.js";
import type { Connection } from "../connection/connection.js";
import type { Transaction } from "../connection/database.js";
import { Unprepared } from "../connection/statements.js";

/*
 * COPY stores rows for a fraction of what an INSERT from JSON costs. It is only for imports: the idle timeout, which frees
 * the write lock of a writer that stalls, does not run while the server waits for the rows.
 */

type Value = string | number | boolean | Date | readonly string[] | Snapshot | null;

/** How to get each column's value from a row, by the column's name. */
export type Columns<Row> = Readonly<Record<string, (row: Row) => Value>>;

/** The driver has these, and its types leave them out. */
interface CopyingConnection extends pg.Connection {
  sendCopyFromChunk(chunk: Buffer): void;
  endCopyFrom(): void;
}

/**
 * The rows follow the statement without waiting to be asked for, so other statements can be sent right behind them.
 * A server that has refused the statement ignores them.
 */
class CopyIn extends pg.Query {
  constructor(statement: string, data: Buffer, done: (error?: Error) => void) {
    super(statement, done);
    this.submit = (connection): void => {
      pg.Query.prototype.submit.call(this, connection);
      (connection as CopyingConnection).sendCopyFromChunk(data);
      (connection as CopyingConnection).endCopyFrom();
    };
  }

  handleCopyInResponse(): void {
    // The driver's own would call the copy off.
  }
}

const SPECIAL = /[\\\t\n\r]/;
const EACH_SPECIAL = new RegExp(SPECIAL, "g");

function fieldOf(value: Value): string {
  if (value === null) return "\\N";
  if (typeof value === "string") return SPECIAL.test(value) ? value.replace(EACH_SPECIAL, escape) : value;
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return timeOf(value);
  if (!Array.isArray(value)) return fieldOf(JSON.stringify(value));
  if (value.length === 0) return "{}";
  return fieldOf(`{${value.map((item: string) => `"${item.replace(/["\\]/g, "\\$&")}"`).join(",")}}`);
}

let lastTime = { time: NaN, text: "" };

/** Most times in an import are the same one, and writing it is slow. */
function timeOf(date: Date): string {
  if (date.getTime() !== lastTime.time) lastTime = { time: date.getTime(), text: date.toISOString() };
  return lastTime.text;
}

/** COPY writes these four as JSON does. */
function escape(character: string): string {
  return JSON.stringify(character).slice(1, -1);
}

/** Inserts rows. Like a query, it is sent at once and runs in its turn. */
export async function copyInto<Row>(
  tx: Transaction,
  table: string,
  rows: readonly Row[],
  columns: Columns<Row>,
): Promise<void> {
  if (rows.length === 0) return;
  const connection = connectionOf(tx);
  const names = Object.keys(columns).join(", ");
  // Poolers lose count of the statements behind a COPY, and some never free a connection on which one failed.
  if (connection.localSettings) {
    const records = rows.map((row) =>
      Object.fromEntries(Object.entries(columns).map(([name, get]) => [name, get(row)])),
    );
    const given = sql`json_populate_recordset(NULL::${raw(table)}, ${JSON.stringify(records)})`;
    await tx.query(new Unprepared(sql`INSERT INTO ${raw(table)} (${raw(names)}) SELECT ${raw(names)} FROM ${given}`));
    return;
  }

  const getters = Object.values(columns);
  const lines = rows.map((row) => getters.map((get) => fieldOf(get(row))).join("\t"));
  const data = Buffer.from(`${lines.join("\n")}\n`);
  const statement = `COPY ${table} (${names}) FROM STDIN`;
  await new Promise<void>((resolve, reject) => {
    connection.query(new CopyIn(statement, data, (error) => (error ? reject(error) : resolve())));
  });
}

/** TypeORM gives it out only by a promise, and later statements would meanwhile overtake this one. */
function connectionOf({ manager }: Transaction): Connection {
  const runner = manager.queryRunner as unknown as { isReleased: boolean; databaseConnection: Connection };
  if (runner.isReleased) throw new Error("A statement was sent after its transaction had ended");
  return runner.databaseConnection;
}
