import { randomUUID } from "node:crypto";
import { stringify } from "csv-stringify/sync";
import { limitExceeded } from "../../model/errors.js";
import { grantsReachingTree, type ReportedGrant } from "../../store/access-report.js";
import type { Queryable } from "../../store/connection/database.js";
import { requireOrganization, type Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { guard, pathCell, tagsCell } from "./cells.js";

/** A bulk grant reads these headings back. */
const COLUMNS: Record<string, (grant: ReportedGrant) => string | null> = {
  User: ({ userName, userId }) => userName ?? userId,
  Origin: ({ origin }) => origin,
  Role: ({ roleName }) => roleName,
  Scope: ({ qualifier }) => qualifier,
  Target: ({ organizationName, spaceName, tags }) => {
    if (organizationName === null) return tags.length > 0 ? tagsCell(tags) : null;
    return spaceName === null ? organizationName : pathCell(organizationName, spaceName);
  },
  Expiry: ({ expiresAt }) => expiresAt?.toISOString() ?? null,
  Source: ({ insideTree, tags }) => (insideTree ? "direct" : tags.length > 0 ? "tag" : "inherited"),
  Primary: ({ primary }) => (primary ? "yes" : "no"),
  "User ID": ({ userId }) => userId,
  "Role ID": ({ roleId }) => roleId,
  "Target ID": ({ targetId }) => targetId,
  // A bulk grant skips a row whose member type is a group, so that this access never becomes a direct grant.
  "Member Type": ({ throughGroup }) => (throughGroup ? "group" : "direct"),
  Group: ({ group }) => group && pathCell(group.organizationName, group.name),
  "Group ID": ({ group }) => group?.id ?? null,
};

/** Without the byte-order mark, Excel reads UTF-8 as the local code page. */
const HEADER = `\uFEFF${csv([Object.keys(COLUMNS)])}`;

type Output = (text: string, grants: readonly unknown[]) => Promise<void> | void;

function csv(records: string[][]): string {
  return stringify(records, { record_delimiter: "windows", quoted_match: ";" });
}

/** Writes the grants that reach an organization's tree at one moment, as far as `access` would show them. */
export async function writeAccessReport(session: Session, organizationId: string, output: Output): Promise<void> {
  await session.snapshot((db) => writeReport({ db, caller: session.caller }, organizationId, output));
}

async function writeReport({ db, caller }: Reader, organizationId: string, output: Output): Promise<void> {
  const { id } = await requireOrganization({ db, caller }, organizationId);
  const cells = Object.values(COLUMNS);
  // The header waits for the first rows, so that a query that fails leaves nothing that looks like an empty report.
  let header = HEADER;
  for await (const grants of grantsReachingTree(db, id, caller)) {
    await output(header + csv(grants.map((grant) => cells.map((cell) => guard(cell(grant) ?? "")))), grants);
    header = "";
  }
}

/** The whole report as one text. Its rows count against the request's nodes. */
export async function accessReport(session: Session, organizationId: string): Promise<string> {
  const { nodes } = session.limits;
  async function gather(db: Queryable): Promise<{ report: string; rows: number }> {
    let report = "";
    let rows = 0;
    await writeReport({ db, caller: session.caller }, organizationId, (text, grants) => {
      if ((rows += grants.length) > nodes) {
        const advice = "Ask for a smaller tree, or have an operator run `rolegraph access-report`.";
        throw limitExceeded("nodes", nodes, `This report has more than ${nodes} rows. ${advice}`);
      }
      report += text;
    });
    return { report, rows };
  }
  async function read(): Promise<string[]> {
    const { report, rows } = await session.snapshot(gather);
    session.serve(Array<unknown>(rows));
    return [report];
  }
  // Under a name of its own each time, so that asking twice counts twice.
  return session.load(`access report ${randomUUID()}`, "", read);
}
