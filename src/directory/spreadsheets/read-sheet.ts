import { setImmediate } from "node:timers/promises";
import { CsvError, parse } from "csv-parse/sync";
import { invalidValue, limitExceeded, quote, Refusal } from "../../model/errors.js";
import { attempt } from "../request/attempt.js";
import { decodeText } from "../transfer/decode-text.js";
import { qualifierIn, unguard } from "./cells.js";
import { COLUMNS, isHeader, parseHeader, type Column } from "./header.js";
import { problemAt, type Problem } from "./problems.js";

export type SavedFile = Buffer | { readonly base64: string };

/** A column that the file lacks is empty. */
export type SheetRow = Readonly<Record<Column, string> & { line: number }>;

export interface Sheet {
  readonly rows: readonly SheetRow[];
  readonly problems: readonly Problem[];
}

/** Other requests are served between two such runs of rows. */
export const ROWS_AT_ONCE = 25;

const DELIMITERS = [",", ";", "\t", "|"];
const LINES_ABOVE_HEADER = 50;
const LINES_PER_ROW = 50;
const LONGEST_ROW = 32_768;
const BLANK = /^[\s,;|"\u200B]*$/;
/** How a zip archive (xlsx, ods) and an OLE file (xls) begin. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

function parseBase64(text: string): Buffer {
  const bytes = Buffer.from(text, "base64");
  if (bytes.toString("base64").replaceAll("=", "") === text.replace(/\s/g, "").replace(/={1,2}$/, "")) return bytes;
  throw invalidValue("file must be the base64 of the file's bytes.");
}

async function linesOf(file: SavedFile): Promise<string[]> {
  const bytes = "base64" in file ? parseBase64(file.base64) : file;
  if (WORKBOOK.test(bytes.toString("hex", 0, 4)))
    throw invalidValue("The file is a workbook, not text. Save the sheet as CSV.");
  let text = "";
  for await (const piece of decodeText(() => [bytes])) text += piece;
  // DOS tools end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r*\n|\r/);
}

/** The cells of one record, or null if its quotation marks do not pair up. */
function cellsOf(record: string, delimiter: string): string[] | null {
  if (record.length > LONGEST_ROW) return null;
  try {
    // Across lines only strictly, or one stray mark could swallow the rows below it.
    const [cells = []] = parse(record, { delimiter, trim: true, relax_quotes: !record.includes("\n") });
    return cells.map((cell) => cell.replace(/[\u200B\uFEFF]/g, "").trim());
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

/** The record that begins at a line, and the line after it. Each is parsed alone, so that a broken one hides no other. */
function recordAt(lines: readonly string[], start: number, delimiter: string): [string[] | null, number] {
  const [first = "", ...following] = lines.slice(start, start + LINES_PER_ROW);
  const cells = cellsOf(first, delimiter);
  if (cells || first.length > LONGEST_ROW) return [cells, start + 1];
  let record = first;
  for (const [index, line] of following.entries()) {
    record += `\n${line}`;
    if (record.length > LONGEST_ROW) break;
    // An odd number of marks closes the cell that is open.
    if (line.split('"').length % 2 === 1) continue;
    const whole = cellsOf(record, delimiter);
    return whole ? [whole, start + index + 2] : [null, start + 1];
  }
  return [null, start + 1];
}

/** The header shows which delimiter the file uses, so a title or a cell full of commas cannot mislead. */
function findHeader(lines: readonly string[]): { index: number; delimiter: string; headings: string[] } {
  const declared = /^"?sep=([^"])/i.exec(lines[0] ?? "")?.[1];
  const delimiters = declared === undefined ? DELIMITERS : [declared, ...DELIMITERS];
  for (const [index, line] of lines.slice(0, LINES_ABOVE_HEADER + 1).entries()) {
    for (const delimiter of delimiters) {
      const headings = cellsOf(line, delimiter);
      if (headings && isHeader(headings)) return { index, delimiter, headings };
    }
  }
  throw invalidValue("The file has no header. Begin it with the line: user,role,scope,target,expiry");
}

/** Reads a CSV file of grants, however it was saved. Refuses outright only what concerns no one line. */
export async function readSheet(file: SavedFile, maxRows: number): Promise<Sheet> {
  const lines = await linesOf(file);
  const { index: headerIndex, delimiter, headings } = findHeader(lines);
  const columns = await attempt(() => parseHeader(headings));
  if (columns instanceof Refusal) return { rows: [], problems: [problemAt(headerIndex + 1, columns)] };

  const rows: SheetRow[] = [];
  const problems: Problem[] = [];
  const refuse = (line: number, message: string): void => void problems.push(problemAt(line, invalidValue(message)));

  // Sorting a sheet may carry its header down among the rows.
  for (const [index, text] of lines.slice(0, headerIndex).entries()) {
    if (qualifierIn(cellsOf(text, delimiter)?.[columns.indexOf("scope")] ?? ""))
      refuse(index + 1, "This row is above the header. Move the header to the top.");
  }

  for (let index = headerIndex + 1; index < lines.length;) {
    const line = index + 1;
    if (BLANK.test(lines[index] ?? "") || lines[index] === lines[headerIndex]) {
      index++;
      continue;
    }
    if (rows.length + problems.length >= maxRows)
      throw limitExceeded("batchSize", maxRows, `One file takes at most ${maxRows} rows; this one has more. Split it.`);

    if ((rows.length + problems.length) % ROWS_AT_ONCE === 0) await setImmediate();
    const [cells, next] = recordAt(lines, index, delimiter);
    index = next;
    const stray = cells?.find((cell, position) => cell !== "" && !headings[position]);
    if (!cells) {
      refuse(line, `This row has a quotation mark out of place, or more than ${LONGEST_ROW} characters.`);
    } else if (stray !== undefined) {
      refuse(
        line,
        `${quote(stray)} is under no heading. Put a cell that holds ${quote(delimiter)} in quotation marks.`,
      );
    } else {
      const entries = COLUMNS.map((column) => [column, unguard(cells[columns.indexOf(column)] ?? "")]);
      rows.push({ ...(Object.fromEntries(entries) as Record<Column, string>), line });
    }
  }
  if (rows.length + problems.length === 0) throw invalidValue("The file has no rows below its header.");
  return { rows, problems };
}
