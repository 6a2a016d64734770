import { invalidValue, quote } from "../../model/errors.js";
import { keywordOf } from "./cells.js";

const HEADINGS = {
  user: ["user", "username"],
  origin: ["origin"],
  role: ["role", "rolename"],
  scope: ["scope", "scopequalifier"],
  target: ["target"],
  expiry: ["expiry", "expires", "expiresat", "expirydate", "expiration"],
  userId: ["userid"],
  roleId: ["roleid"],
  targetId: ["targetid"],
};

/** The access report's columns that only inform. */
const INFORMATIVE = ["source", "primary"];

export type Column = keyof typeof HEADINGS;
export const COLUMNS = Object.keys(HEADINGS) as Column[];

function columnOf(heading: string): Column | undefined {
  const keyword = keywordOf(heading);
  return COLUMNS.find((column) => HEADINGS[column].includes(keyword));
}

/** Two known headings tell a header from a title, and let a header that lacks a column be refused by its name. */
export function isHeader(cells: readonly string[]): boolean {
  return new Set(cells.map(columnOf).filter((column) => column !== undefined)).size >= 2;
}

/** The column that each heading stands for, if any. */
export function parseHeader(headings: readonly string[]): (Column | undefined)[] {
  const columns = headings.map(columnOf);
  const repeated = COLUMNS.find((column) => columns.indexOf(column) !== columns.lastIndexOf(column));
  if (repeated) {
    const both = headings.filter((_, index) => columns[index] === repeated).slice(0, 2);
    throw invalidValue(`The columns ${both.map(quote).join(" and ")} mean the same. Keep one.`);
  }
  const required: [Column, ...Column[]][] = [["user", "userId"], ["role", "roleId"], ["scope"]];
  const missing = required.find((choices) => !choices.some((column) => columns.includes(column)));
  if (missing) throw invalidValue(`The header has no ${quote(missing[0])} column.`);

  // A misspelt expiry heading, if passed over, would make every grant permanent.
  const unknown = headings.find((text, index) => text && !columns[index] && !INFORMATIVE.includes(keywordOf(text)));
  if (unknown !== undefined && !columns.includes("expiry")) {
    throw invalidValue(
      `The column ${quote(unknown)} is unknown, and there is no "expiry" column. Rename it, or add an empty one.`,
    );
  }
  return columns;
}
