import { buffer } from "node:stream/consumers";
import { Readable } from "node:stream";
import { bulkGrant, previewBulkGrant, type BulkGrantRow } from "../directory/spreadsheets/bulk-grant.js";
import { refusalOfFile } from "../directory/spreadsheets/problems.js";
import { openInput } from "./input-file.js";
import { withDirectory } from "./with-directory.js";

const HEADINGS = ["line", "outcome", "user", "origin", "role", "scope", "target", "expiry"];

function table(rows: readonly BulkGrantRow[]): string {
  const lines = [
    HEADINGS,
    ...rows.map(({ line, outcome, user, origin, role, scope, target, expiresAt }) =>
      [line, outcome.toLowerCase(), user, origin, role, scope, target, expiresAt?.toISOString() ?? "never"].map(
        (cell) => String(cell ?? ""),
      ),
    ),
  ];
  const widths = HEADINGS.map((_, column) =>
    lines.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), 0),
  );
  const aligned = lines.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "));
  return aligned.map((line) => line.trimEnd()).join("\n");
}

function counts(rows: readonly BulkGrantRow[]): string {
  const count = (wanted: BulkGrantRow["outcome"]): number => rows.filter(({ outcome }) => outcome === wanted).length;
  return `${count("CREATED")} created, ${count("UPDATED")} updated, ${count("UNCHANGED")} unchanged`;
}

export async function grantFromFile(path: string, { dryRun }: { dryRun?: boolean }): Promise<void> {
  const file = await buffer(Readable.from((await openInput(path)).bytes()));
  await withDirectory(async (session) => {
    const { rows, problems } = await previewBulkGrant(session, file);
    if (rows.length > 0) console.log(table(rows));
    const [first, ...others] = problems;
    if (first) throw refusalOfFile([first, ...others]);
    if (dryRun) return console.log(`Dry run, nothing was changed. The file would leave ${counts(rows)}.`);
    session.renew();
    console.log(`Granted: ${counts((await bulkGrant(session, file)).rows)}.`);
  });
}
