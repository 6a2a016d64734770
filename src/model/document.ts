import { z } from "zod";
import { invalidValue, quote, type Refusal } from "./errors.js";
import { listOf, NAMED_FAULTS } from "./lists.js";
import { QUALIFIERS } from "./records.js";

const VERSIONS: readonly unknown[] = [1, 2];
const SECTIONS = [
  "accessModels",
  "organizations",
  "spaces",
  "roles",
  "users",
  "scimConnections",
  "groups",
  "scimUsers",
  "memberships",
  "grants",
] as const;
export type Section = (typeof SECTIONS)[number];

/** Where a row stands in a directory document. */
export interface Place {
  readonly section: Section;
  readonly index: number;
}

export interface DocumentRow extends Place {
  readonly value: unknown;
}

const text = z.string();
const optionalText = text.nullish();
const optionalTexts = listOf(text).nullish();
const optionalFlag = z.boolean().nullish();
const time = text
  .transform(strictTime)
  .pipe(z.iso.datetime({ offset: true, error: "must be a time with its zone, such as 2030-01-31T12:00:00Z" }));

/** Databases and scripts often write a space for the T, and an offset as +0200 or +02. */
function strictTime(written: string): string {
  return written
    .trim()
    .replace(" ", "T")
    .replace(/(?<=:\d\d(?:\.\d{1,9})?[+-]\d\d)(\d\d)?$/, (minutes) => `:${minutes || "00"}`);
}

/** The shape of each section's rows. A field that is left out keeps its stored value. */
const ROW_SHAPES = {
  /** At most one, which `parseAccessModel` reads. */
  accessModels: z.unknown(),
  organizations: z.strictObject({
    id: text,
    name: text,
    entryPoint: optionalText,
    parentId: optionalText,
    tags: optionalTexts,
    suspended: optionalFlag,
    signedUpBy: optionalText,
    domains: optionalTexts,
  }),
  spaces: z.strictObject({ id: text, name: text, organizationId: text }),
  roles: z.strictObject({
    id: text,
    name: text,
    title: optionalText,
    retired: optionalFlag,
    description: optionalText,
    permissions: listOf(text),
    organizationId: optionalText,
    grantableBy: optionalTexts,
  }),
  users: z.strictObject({
    id: text,
    userName: optionalText,
    origin: optionalText,
    email: optionalText,
    emailVerified: optionalFlag,
    firstName: optionalText,
    lastName: optionalText,
    active: optionalFlag,
    deactivatedBy: optionalText,
    isServiceAccount: optionalFlag,
    organizationId: optionalText,
    primaryRoleId: optionalText,
    issuer: optionalText,
    subject: optionalText,
    mergedFrom: listOf(z.strictObject({ id: text, issuer: optionalText, subject: optionalText })).nullish(),
  }),
  scimConnections: z.strictObject({ id: text, name: text, organizationId: text }),
  groups: z.strictObject({
    id: text,
    name: text,
    organizationId: text,
    scimConnectionId: optionalText,
    externalId: optionalText,
  }),
  scimUsers: z.strictObject({
    id: text,
    scimConnectionId: text,
    userId: optionalText,
    attributes: z.looseObject({}),
    groupIds: optionalTexts,
  }),
  memberships: z.strictObject({ groupId: text, userId: text, expiresAt: time.nullish() }),
  grants: z.strictObject({
    userId: optionalText,
    groupId: optionalText,
    roleId: text,
    scopeQualifier: z.enum(QUALIFIERS),
    organizationId: optionalText,
    spaceId: optionalText,
    tags: optionalTexts,
    expiresAt: time.nullish(),
  }),
};

export type Row<Name extends Section> = z.infer<(typeof ROW_SHAPES)[Name]>;

/** Well-formed rows, by id. */
export type Parsed<Name extends Section> = Map<string, { row: Row<Name>; place: Place }>;

export function parseRow<Name extends Section>(section: Name, value: unknown): Row<Name> {
  const { data, error } = ROW_SHAPES[section].safeParse(value, {
    error: ({ input }) => (input === undefined ? "is missing" : undefined),
  });
  if (!error) return data as Row<Name>;
  const faults = error.issues.slice(0, NAMED_FAULTS).map((issue) => {
    if (issue.code === "unrecognized_keys") return `Unknown field ${issue.keys.slice(0, 5).map(quote).join(", ")}.`;
    return `${issue.path.join(".") || "The row"}: ${issue.message.replace(/^Invalid \w+: /, "")}.`;
  });
  throw invalidValue(faults.join(" "));
}

/** Checks one member of the document's outer object, and tells whether it is a list of rows. */
export function isSection(name: string, value: unknown): name is Section {
  if (name === "version") {
    if (VERSIONS.includes(value)) return false;
    throw invalidValue(`version must be the number ${VERSIONS.join(" or ")}: this Rolegraph reads no other.`);
  }
  if (!(SECTIONS as readonly string[]).includes(name)) {
    throw invalidValue(`A directory document has no ${quote(name)}. It takes version, ${SECTIONS.join(", ")}.`);
  }
  if (value === null || Array.isArray(value)) return value !== null;
  throw invalidValue(`${name} must be a list.`);
}

export function notADocument(): Refusal {
  return invalidValue(`A directory document is a JSON object, such as {"version": 1, "organizations": []}.`);
}

/** The rows of a document that is in memory. They can be read again. */
export function rowsOfDocument(document: unknown): Iterable<DocumentRow> {
  return { [Symbol.iterator]: () => rowsIn(document) };
}

function* rowsIn(document: unknown): Generator<DocumentRow> {
  if (typeof document !== "object" || document === null || Array.isArray(document)) throw notADocument();
  for (const [section, rows] of Object.entries(document)) {
    if (!isSection(section, rows)) continue;
    for (const [index, value] of (rows as unknown[]).entries()) yield { section, index, value };
  }
}

/** Beyond this many, a report says only that there are more. */
export const MAX_PROBLEMS = 10_000;

export interface Problem {
  readonly section: Section;
  /** Null for something stored that the document puts in the wrong. */
  readonly index: number | null;
  readonly message: string;
}

const PROBLEMS_IN_MESSAGE = 20;

/** One refusal for all the bad rows. Its message lists the first few, and `problems` lists them all. */
export function badRows(found: readonly Problem[]): Refusal {
  const problems = found
    .toSorted(
      (a, b) =>
        SECTIONS.indexOf(a.section) - SECTIONS.indexOf(b.section) || (a.index ?? 2 ** 31) - (b.index ?? 2 ** 31),
    )
    .slice(0, MAX_PROBLEMS)
    .map(({ section, index, message }) => ({ position: index === null ? section : `${section}[${index}]`, message }));
  const count =
    found.length > MAX_PROBLEMS
      ? `more than ${MAX_PROBLEMS} problems`
      : `${found.length} problem${found.length === 1 ? "" : "s"}`;
  const lines = problems.slice(0, PROBLEMS_IN_MESSAGE).map(({ position, message }) => `${position}: ${message}`);
  return invalidValue([`Nothing was imported. The document has ${count}:`, ...lines].join("\n"), { problems });
}
