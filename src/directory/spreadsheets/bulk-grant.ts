import { Refusal } from "../../model/errors.js";
import type { PlacedScope, Qualifier } from "../../model/scope.js";
import { requireWritable } from "../../policy/authority.js";
import { attempt } from "../request/attempt.js";
import { write, type Change } from "../request/change.js";
import type { Session } from "../request/session.js";
import { applyRows, type AppliedRow } from "./apply-rows.js";
import { spaceCell, tagsCell } from "./cells.js";
import { problemAt, refusalOfFile, type Problem } from "./problems.js";
import { readSheet, type SavedFile, type Sheet } from "./read-sheet.js";
import { rowResolver, type ResolvedRow } from "./resolve-rows.js";

/** A sound row, in the names that the directory has for what it refers to. */
export interface BulkGrantRow {
  readonly line: number;
  readonly user: string;
  readonly origin: string | null;
  readonly role: string;
  readonly scope: Qualifier;
  readonly target: string | null;
  readonly expiresAt: Date | null;
  readonly outcome: AppliedRow["outcome"];
}

export interface BulkGrantPreview {
  readonly allowed: boolean;
  readonly rows: readonly BulkGrantRow[];
  readonly problems: readonly Problem[];
}

/** Grants every row of a CSV file, or refuses with all of its problems. */
export async function bulkGrant(session: Session, file: SavedFile): Promise<{ rows: readonly BulkGrantRow[] }> {
  const sheet = await sheetOf(session, file);
  return write(session, async (change) => {
    const { rows, problems } = await applySheet(change, sheet);
    const [first, ...others] = problems;
    if (first) throw refusalOfFile([first, ...others]);
    return { rows };
  });
}

/** Runs the grant for real and rolls it back, so its verdict is that of `bulkGrant`. */
export async function previewBulkGrant(session: Session, file: SavedFile): Promise<BulkGrantPreview> {
  const preview = await attempt(async () => {
    const sheet = await sheetOf(session, file);
    return write(session.rehearsal(), (change) => applySheet(change, sheet));
  });
  return preview instanceof Refusal ? { allowed: false, rows: [], problems: [problemAt(null, preview)] } : preview;
}

/** Read before the write begins, so that no other write waits for it. */
async function sheetOf(session: Session, file: SavedFile): Promise<Sheet> {
  requireWritable(session.caller);
  const sheet = await readSheet(file, session.limits.batchSize);
  session.serve([...sheet.rows, ...sheet.problems]);
  return sheet;
}

async function applySheet(change: Change, sheet: Sheet): Promise<BulkGrantPreview> {
  const problems = [...sheet.problems];
  // Every name is looked up before anything is granted, because a grant can bring a user into view.
  const resolve = rowResolver(change);
  const byUser = new Map<string, [ResolvedRow, ...ResolvedRow[]]>();
  for (const row of sheet.rows) {
    const resolved = await attempt(() => resolve(row));
    if (resolved instanceof Refusal) problems.push(problemAt(row.line, resolved));
    else if (byUser.has(resolved.user.id)) byUser.get(resolved.user.id)?.push(resolved);
    else byUser.set(resolved.user.id, [resolved]);
  }

  const rows: BulkGrantRow[] = [];
  for (const ofUser of byUser.values()) {
    const result = await applyRows(change, ofUser[0].user, ofUser);
    rows.push(...result.applied.map(present));
    problems.push(...result.problems);
  }
  return { allowed: problems.length === 0, rows: rows.sort(byLine), problems: problems.sort(byLine) };
}

function byLine(a: Pick<Problem, "line">, b: Pick<Problem, "line">): number {
  return (a.line ?? 0) - (b.line ?? 0);
}

function targetOf(scope: PlacedScope): string | null {
  if (scope.qualifier === "SPACE") return spaceCell(scope.organization.name, scope.space.name);
  if (scope.qualifier === "TAGS_ANYMATCH") return tagsCell(scope.tags);
  return "organization" in scope ? scope.organization.name : null;
}

function present({ line, user, role, scope, expiresAt, outcome }: AppliedRow): BulkGrantRow {
  return {
    line,
    user: user.userName ?? user.id,
    origin: user.origin,
    role: role.name,
    scope: scope.qualifier,
    target: targetOf(scope),
    expiresAt,
    outcome,
  };
}
