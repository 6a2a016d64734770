import { invalidValue } from "../../model/errors.js";
import { fieldsOfWanted } from "../../model/facts.js";
import { groupBy } from "../../model/lists.js";
import { sameTime } from "../../model/records.js";
import { fieldsOf, identityOf, makesMember } from "../../model/scope.js";
import { refusalOverMembership, refusalToGrant, strandedBy, type Stranded } from "../../policy/grants.js";
import type { StoredHolder } from "../grants/holder.js";
import { planGrants, type GrantPlan } from "../grants/plan.js";
import type { Situation } from "../request/change.js";
import { problemAt, type Problem } from "./problems.js";
import type { ResolvedRow } from "./resolve-rows.js";

export interface JudgedRow extends ResolvedRow {
  readonly outcome: "CREATED" | "UPDATED" | "UNCHANGED";
}

export interface Judgement {
  readonly sound: readonly JudgedRow[];
  readonly problems: readonly Problem[];
  /** Of the sound rows. */
  readonly plan: GrantPlan;
}

function identityOfRow(row: ResolvedRow): string {
  return identityOf(fieldsOfWanted(row));
}

/** Puts one user's rows to the rules of `grantRoles`, each by itself, so that every bad one is found. */
export function judgeRows(situation: Situation, holder: StoredHolder, rows: readonly ResolvedRow[]): Judgement {
  const held = new Map(holder.grants.map((grant) => [identityOf(grant), grant]));
  const firsts = new Map<string, ResolvedRow>();
  const passed: JudgedRow[] = [];
  const problems: Problem[] = [];
  for (const row of rows) {
    const twin = firsts.get(identityOfRow(row));
    if (!twin) firsts.set(identityOfRow(row), row);
    const refusal =
      twin && !sameTime(twin.expiresAt, row.expiresAt)
        ? invalidValue(`Line ${twin.line} has the same grant with another expiry.`)
        : refusalToGrant(situation.caller, holder, row);
    const before = twin ?? held.get(identityOfRow(row));
    const outcome = !before ? "CREATED" : sameTime(before.expiresAt, row.expiresAt) ? "UNCHANGED" : "UPDATED";
    if (refusal) problems.push(problemAt(row.line, refusal));
    else passed.push({ ...row, outcome });
  }

  const wanted = passed.filter(({ outcome }) => outcome !== "UNCHANGED");
  problems.push(...membershipProblems(wanted, strandedBy(holder, { wanted, removed: [] })));
  const refused = new Set(problems.map(({ line }) => line));
  const plan = planGrants(situation, holder, { wanted, removed: [] });
  return { sound: passed.filter(({ line }) => !refused.has(line)), problems, plan };
}

/** Blames a stranded space role on the row that brings it, or else on those that cut its membership short. */
function membershipProblems(rows: readonly JudgedRow[], stranded: readonly Stranded[]): Problem[] {
  const brought = groupBy(
    stranded.filter(({ isNew }) => isNew),
    identityOf,
  );
  const abandoned = groupBy(
    stranded.filter(({ isNew }) => !isNew),
    ({ organizationId }) => organizationId,
  );
  const problems = rows.flatMap((row) => {
    const cutsShort = row.outcome === "UPDATED" && makesMember(row.scope);
    const caused = cutsShort ? abandoned.get(fieldsOf(row.scope).organizationId) : brought.get(identityOfRow(row));
    const refusal = refusalOverMembership(caused ?? []);
    return refusal ? [problemAt(row.line, refusal)] : [];
  });
  // A refusal stands even if no one row accounts for it.
  const whole = problems.length === 0 && refusalOverMembership(stranded);
  return whole ? rows.map(({ line }) => problemAt(line, whole)) : problems;
}
