import { expect, test } from "@jest/globals";
import fc from "fast-check";
import sql from "sql-template-tag";
import { openDirectory } from "../../src/server/open-directory.js";
import { readSettings } from "../../src/server/settings.js";
import type { Database, Transaction } from "../../src/store/connection/database.js";
import { copyInto } from "../../src/store/import/copy.js";
import { createDatabase } from "../support/database.js";

interface Row {
  n: number;
  text: string | null;
  list: string[];
  time: Date | null;
}

async function withTable(work: (database: Database) => Promise<void>) {
  const opened = await openDirectory(readSettings({ DATABASE_URL: await createDatabase() }), (error) => {
    throw error;
  });
  const { database } = opened.directory;
  await database.write((tx) =>
    tx.script("CREATE TABLE copied (n int UNIQUE, text text, list text[], time timestamptz)"),
  );
  await work(database).finally(opened.close);
}

function copy(tx: Transaction, rows: Row[], table = "copied") {
  return copyInto(tx, table, rows, {
    text: ({ text }) => text,
    n: ({ n }) => n,
    list: ({ list }) => list,
    time: ({ time }) => time,
  });
}

const STORED = sql`SELECT * FROM copied ORDER BY n`;
const ROW: Row = { n: 1, text: "a", list: [], time: null };

test("whatever is copied is there, unchanged, for the very next statement", async () => {
  const unit = fc.constantFrom(...'\\\t\n\r"{},. a李😀', "\\N", "\\.", "NULL");
  const text = fc.string({ unit, maxLength: 4 });
  const time = fc.date({ min: new Date(0), max: new Date("9999-01-01"), noInvalidDate: true });
  const row = fc.record({ text: fc.option(text), list: fc.array(text, { maxLength: 3 }), time: fc.option(time) });
  const rows = fc.sample(row, { seed: 1, numRuns: 1000 }).map((each, n) => ({ n, ...each }));
  await withTable(async (database) => {
    const stored = await database.write((tx) => {
      tx.later(copy(tx, rows.slice(0, 500)));
      tx.later(copy(tx, rows.slice(500)));
      return tx.query(STORED);
    });
    expect(stored).toEqual(rows);
  });
});

test.each([
  ["its statement", "missing", /does not exist/],
  ["a row", "copied", /duplicate key/],
])("a copy that fails at %s undoes the transaction, and leaves the connection usable", async (_at, table, cause) => {
  await withTable(async (database) => {
    const failing = database.write((tx) => {
      for (const into of ["copied", table, "copied"]) tx.later(copy(tx, [ROW], into));
      return tx.query(STORED);
    });
    await expect(failing).rejects.toThrow(cause);
    await database.write((tx) => copy(tx, [ROW]));
    expect(await database.query(STORED)).toEqual([ROW]);
  });
});
