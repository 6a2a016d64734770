import { invalidValue, Refusal } from "../../model/errors.js";
import { sameTime, type User } from "../../model/records.js";
import { fieldsOf, shownOrganizationId } from "../../model/scope.js";
import { tentatively } from "../../store/connection/savepoints.js";
import { grantsOutlastingMembership } from "../../store/invariants.js";
import { applyGrants } from "../grants/grant.js";
import { holderOf, identityOf } from "../grants/holder.js";
import { requireMembership } from "../grants/invariants.js";
import { attempt } from "../request/attempt.js";
import type { Change } from "../request/change.js";
import { problemAt, type Problem } from "./problems.js";
import type { ResolvedRow } from "./resolve-rows.js";

export interface AppliedRow extends ResolvedRow {
  readonly outcome: "CREATED" | "UPDATED" | "UNCHANGED";
}

function identityOfRow({ role, scope }: ResolvedRow): string {
  return identityOf({ roleId: role.id, ...fieldsOf(scope) });
}

async function refusalOf(change: Change, user: User, rows: readonly ResolvedRow[]): Promise<Refusal | null> {
  const roles = rows.map(({ role, scope, expiresAt }) => {
    const fields = fieldsOf(scope);
    return { roleId: role.id, scope: { ...fields, organizationId: shownOrganizationId(fields) }, expiresAt };
  });
  const result = await attempt(() => applyGrants(change, { user: { id: user.id }, roles }));
  return result instanceof Refusal ? result : null;
}

/** The one rule that concerns a user's rows together. It is checked once they are stored. */
function isAboutMembership({ reason }: Refusal): boolean {
  return reason === "NOT_A_MEMBER" || reason === "SPACE_ROLES_REMAIN";
}

/** Blames a stranded space role on the row that brings it, or else on those that cut its membership short. */
async function membershipProblems(change: Change, user: User, rows: readonly AppliedRow[]): Promise<Problem[]> {
  const holder = await holderOf(change, user);
  const strandedIds = new Set(await grantsOutlastingMembership(change.db, [user.id]));
  const changed = new Map(rows.filter((row) => row.outcome !== "UNCHANGED").map((row) => [identityOfRow(row), row]));
  const stranded = new Map(holder.live.filter(({ id }) => strandedIds.has(id)).map((each) => [identityOf(each), each]));
  const abandoned = [...stranded].flatMap(([identity, grant]) => (changed.has(identity) ? [] : grant.organizationId));

  const problems: Problem[] = [];
  for (const [identity, { line, scope, outcome }] of changed) {
    const own = stranded.get(identity);
    const isMembership = scope.qualifier === "ORG_BASE" || scope.qualifier === "ORG_TREE";
    if (!own && !(isMembership && outcome === "UPDATED" && abandoned.includes(scope.organization.id))) continue;
    const refusal = await attempt(() => requireMembership(change, holder, own ? [own] : []));
    if (refusal instanceof Refusal) problems.push(problemAt(line, refusal));
  }
  return problems;
}

/** Finds every row to blame for the refusal of them all. */
async function diagnose(change: Change, user: User, rows: readonly AppliedRow[], whole: Refusal): Promise<Problem[]> {
  const problems: Problem[] = [];
  let sound = rows;
  let remaining: Refusal | null = whole;
  if (!isAboutMembership(whole)) {
    for (const row of rows) {
      // Undone, so that each row is judged against the state before the file.
      const refusal = await tentatively(change.db, () => refusalOf(change, user, [row]));
      if (refusal && !isAboutMembership(refusal)) problems.push(problemAt(row.line, refusal));
    }
    const refused = new Set(problems.map(({ line }) => line));
    sound = rows.filter(({ line }) => !refused.has(line));
    remaining = sound.length > 0 ? await refusalOf(change, user, sound) : null;
  }
  if (remaining) problems.push(...(await membershipProblems(change, user, sound)));
  // A refusal stands even if no one row accounts for it.
  return problems.length > 0 ? problems : rows.map(({ line }) => problemAt(line, whole));
}

/** Grants one user's rows as one call of `grantRoles` would. If there are problems, the change must not be kept. */
export async function applyRows(
  change: Change,
  user: User,
  rows: readonly ResolvedRow[],
): Promise<{ applied: AppliedRow[]; problems: Problem[] }> {
  const held = new Map((await holderOf(change, user)).live.map((grant) => [identityOf(grant), grant]));
  const earlier = new Map<string, ResolvedRow>();
  const applied: AppliedRow[] = [];
  const problems: Problem[] = [];
  for (const row of rows) {
    const identity = identityOfRow(row);
    const twin = earlier.get(identity);
    if (twin && !sameTime(twin.expiresAt, row.expiresAt)) {
      problems.push(problemAt(row.line, invalidValue(`Line ${twin.line} has the same grant with another expiry.`)));
      continue;
    }
    const before = twin ?? held.get(identity);
    const outcome = !before ? "CREATED" : sameTime(before.expiresAt, row.expiresAt) ? "UNCHANGED" : "UPDATED";
    applied.push({ ...row, outcome });
    earlier.set(identity, twin ?? row);
  }
  const refusal = await refusalOf(change, user, applied);
  if (refusal) problems.push(...(await diagnose(change, user, applied, refusal)));
  const refused = new Set(problems.map(({ line }) => line));
  return { applied: applied.filter(({ line }) => !refused.has(line)), problems };
}
