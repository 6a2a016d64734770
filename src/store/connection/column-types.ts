import pg from "pg";

const TIMESTAMPTZ = 1184;
const TEXT_ARRAY = 1009;

type Parser = (text: string) => unknown;
const stockParser = pg.types.getTypeParser as (oid: number, format?: string) => Parser;
const parseAnyArray = stockParser(TEXT_ARRAY);
const parseAnyTime = stockParser(TIMESTAMPTZ);

/** Items are quoted only when they must be, and most of ours need not. */
function parseTexts(text: string): unknown {
  if (text === "{}") return [];
  return text.includes('"') || text.includes("NULL") ? parseAnyArray(text) : text.slice(1, -1).split(",");
}

const ZERO = "0".charCodeAt(0);

function numberAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) number = number * 10 + text.charCodeAt(at) - ZERO;
  return number;
}

/** Our sessions write a time as `2030-01-31 12:00:00.25+00`. Reading the digits is quicker than any parser of dates. */
function parseTime(text: string): unknown {
  if (text[4] === "-" && text[0] !== "0" && text.endsWith("+00")) {
    const day = Date.UTC(numberAt(text, 0, 4), numberAt(text, 5, 7) - 1, numberAt(text, 8, 10));
    const seconds = numberAt(text, 11, 13) * 3600 + numberAt(text, 14, 16) * 60 + numberAt(text, 17, 19);
    const end = Math.min(text.length - 3, 23);
    return new Date(day + seconds * 1000 + numberAt(text, 20, end) * 10 ** (23 - end));
  }
  const time = parseAnyTime(text);
  // The driver gives null for a form that it cannot read, and a null expiry means never.
  if (time === null) throw new Error(`The database wrote a time in an unknown form: ${text}`);
  return time;
}

/** The driver's own parsers for these two types took a third of the time of reading a page. */
export const COLUMN_TYPES = {
  getTypeParser: (oid: number, format?: string): Parser =>
    oid === TIMESTAMPTZ ? parseTime : oid === TEXT_ARRAY ? parseTexts : stockParser(oid, format),
};
