import { badRows, MAX_PROBLEMS, type DocumentRow, type Section } from "../../model/document.js";
import { enforce, unavailable } from "../../model/errors.js";
import { assignmentProblem } from "../../policy/grants.js";
import { refusalOverLastOperator, refusalToOperate } from "../../policy/operators.js";
import { OUTSIDE_ITS_TREE } from "../../policy/service-accounts.js";
import {
  assignmentProblems,
  membershipProblems,
  rowProblems,
  serviceGrantProblems,
} from "../../store/import/checks.js";
import { groupProblems, scimUserProblems } from "../../store/import/group-checks.js";
import { resolveMembers } from "../../store/import/memberships.js";
import { resolveLinks, stageProvisionedMemberships } from "../../store/import/scim.js";
import {
  analyze,
  analyzeStaging,
  beginImport,
  keepPlans,
  resolveHolders,
  restoreDerivedPlaces,
} from "../../store/import/staging.js";
import { hasActiveOperator } from "../../store/users.js";
import { writeAlone, type Change } from "../request/change.js";
import type { Session } from "../request/session.js";
import { applyGrantRows, takeGrantRows } from "./import-grants.js";
import { applyMembershipRows, takeMembershipRows } from "./import-memberships.js";
import { modelProblems, takeModelRows } from "./import-model.js";
import { RecordImporter } from "./import-records.js";
import { applyScimUsers } from "./import-scim-users.js";
import { Tally, type ImportCounts } from "./tally.js";

const BATCH_SIZE = 2000;
/** From this many rows on, the planner's statistics are worth renewing. */
const LARGE = 500;

type Rows = Iterable<DocumentRow> | AsyncIterable<DocumentRow>;

/** Told, once the document has been read, what share of its grants and memberships is stored. */
export type ImportProgress = (share: number) => void;

/** Adds and updates what a directory document holds: all of it, or nothing with every bad row reported. */
export function importDirectory(session: Session, rows: Rows, onProgress?: ImportProgress): Promise<ImportCounts> {
  let isSpent = false;
  return writeAlone(session, ({ caller }) => {
    enforce(refusalToOperate(caller, "import a directory"));
    if (isSpent) throw unavailable("The database broke the import off, and nothing was changed. Run it again.");
    return (change) => {
      // A stream cannot be read a second time.
      isSpent = Symbol.asyncIterator in rows;
      return storeRows(change, rows, onProgress);
    };
  });
}

/** A document may not fit in memory, so it is stored first, and the rules are then held against what is stored. */
async function storeRows(change: Change, rows: Rows, onProgress?: ImportProgress): Promise<ImportCounts> {
  const { db } = change;
  await beginImport(db);
  const tally = new Tally();
  const records = new RecordImporter(change, tally);

  let rowCount = 0;
  let waiting = 0;
  const sections = new Set<Section>();
  for await (const [first, batch] of inBatches(rows)) {
    // The database stores one batch while the next is read and parsed. Other sections wait for it in their look-ups.
    if (first.section === "grants" || first.section === "memberships") {
      await db.caughtUp();
      waiting += batch.length;
    }
    if (first.section === "grants") db.later(takeGrantRows(change, tally, batch));
    else if (first.section === "memberships") db.later(takeMembershipRows(change, tally, batch));
    else if (first.section === "accessModels") await takeModelRows(change, tally, batch);
    else await records.take(first.section, batch);
    db.later(change.flush());
    rowCount += batch.length;
    sections.add(first.section);
    if (tally.problems.length > MAX_PROBLEMS) throw badRows(tally.problems);
  }
  await records.finish(BATCH_SIZE);
  await analyzeStaging(db);
  if (rowCount >= LARGE) await analyze(db, ["organizations", "spaces", "roles", "users", "groups", "scim_connections"]);
  tally.counts.unchanged += (await resolveHolders(db)) + (await resolveMembers(db));
  tally.report(await rowProblems(db));
  tally.report(await modelProblems(change));
  await restoreDerivedPlaces(db);

  if (sections.has("scimUsers")) {
    await resolveLinks(db);
    await applyScimUsers(change, tally);
    if (rowCount >= LARGE) await analyze(db, ["scim_users", "scim_members"]);
    tally.report(await scimUserProblems(db));
  }

  let stored = 0;
  const onStored = (count: number): void => onProgress?.(Math.min(1, (stored += count) / waiting));
  await applyGrantRows(change, tally, onStored);
  // Only now is it known who is an operator.
  await stageProvisionedMemberships(db);
  await applyMembershipRows(change, tally, onStored);
  if (rowCount >= LARGE) await analyze(db, ["organizations", "grants", "memberships", "audit_events"]);
  tally.report(await groupProblems(db));
  tally.report(await membershipProblems(db, tally.rearranged));
  tally.report(await serviceGrantProblems(db, OUTSIDE_ITS_TREE));
  tally.report(await assignmentProblems(db, tally.rearranged, assignmentProblem));

  if (tally.problems.length > 0) throw badRows(tally.problems);
  enforce(refusalOverLastOperator(!(await hasActiveOperator(db))));
  await keepPlans(db);
  return tally.counts;
}

/** Runs of rows from one section, each with its first row. */
async function* inBatches(rows: Rows): AsyncGenerator<[DocumentRow, DocumentRow[]]> {
  let batch: DocumentRow[] = [];
  for await (const row of rows) {
    if (batch[0] && (batch[0].section !== row.section || batch.length === BATCH_SIZE)) {
      yield [batch[0], batch];
      batch = [];
    }
    batch.push(row);
  }
  if (batch[0]) yield [batch[0], batch];
}
