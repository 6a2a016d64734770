import { invalidValue, quote, type Refusal } from "../../model/errors.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const LONGEST = 64;

const TIME =
  /(?:t|,? )(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(am|pm)? ?(?:z|utc|gmt)?(?:([+-])([01]\d)(?::?([0-5]\d))?)?$/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)\.?[ -](?<name>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,})\.? (?<day>\d\d?),? (?<year>\d{4})$/;

type Day = [year: number, month: number, day: number];

function unreadable(cell: string, fault: string): Refusal {
  return invalidValue(`The expiry ${quote(cell)} ${fault}. Write it as YYYY-MM-DD, with a time if you need one.`);
}

function dayOf(text: string, cell: string): Day {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [Number(iso[1]), Number(iso[3]), Number(iso[4])];

  const local = YEAR_LAST.exec(text);
  if (local) {
    const [first, second, year] = [Number(local[1]), Number(local[3]), Number(local[4])];
    if (first > 12 || first === second) return [year, second, first];
    if (second > 12) return [year, first, second];
    throw unreadable(cell, "is ambiguous: either the day or the month could come first");
  }

  const { name = "", year, day } = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups ?? {};
  const month = name === "" ? 0 : MONTHS.findIndex((whole) => whole.startsWith(name)) + 1;
  if (month > 0) return [Number(year), month, Number(day)];
  if (/^\d+([.,]\d+)?$/.test(text)) throw unreadable(cell, "is a number, not a date");
  if (/^\d\d?[-/. ]\w+[-/. ]\d\d$/.test(text)) throw unreadable(cell, "is ambiguous: its year needs four digits");
  throw unreadable(cell, "is not a date");
}

/**
 * Reads a date in any spelling that has only one meaning. With no zone it is UTC, and with no time it is the start of
 * the day, so that access never lasts longer than its author could have meant. Null is "never".
 */
export function parseExpiryCell(cell: string): Date | null {
  const text = cell.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  if (text === "" || text === "never") return null;
  if (text.length > LONGEST) throw unreadable(cell, "is not a date");

  const time = TIME.exec(text);
  const [year, month, day] = dayOf(text.slice(0, time?.index), cell);
  const [, hours = "0", minutes = "0", seconds = "0", fraction = "", half, sign, zoneHours, zoneMinutes] = time ?? [];
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);

  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const isDay = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  const isTime = Number(hours) <= (half ? 12 : 23) && Number(minutes) < 60 && Number(seconds) < 60;
  if (!isDay || !isTime) throw unreadable(cell, `names a ${isDay ? "time" : "day"} that does not exist`);

  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes ?? 0));
  date.setUTCHours(hour, Number(minutes) - offset, Number(seconds), Number(fraction.padEnd(3, "0").slice(0, 3)));
  return date;
}
