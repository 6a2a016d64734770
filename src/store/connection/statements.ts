import { createHash } from "node:crypto";
import type pg from "pg";
import { Sql } from "sql-template-tag";
import type { Connection } from "./connection.js";

/** A statement that is planned at each use and never prepared, because a request decides its text. */
export class Unprepared extends Sql {
  constructor({ strings, values }: Sql) {
    super(strings, values);
  }
}

/** Holds back what is sent until this turn's promises have run, so that several statements cost one system call. */
export function gathering(client: Connection): Connection {
  const stream = client.socket;
  if (stream.writableCorked === 0) {
    stream.cork();
    process.nextTick(() => stream.uncork());
  }
  return client;
}

export function queryOf(statement: Sql, prepared: boolean): pg.QueryConfig {
  const { text } = statement;
  const name = prepared && !(statement instanceof Unprepared) ? nameOf(text) : undefined;
  return { name, text, values: statement.values.map(withoutNul) };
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
