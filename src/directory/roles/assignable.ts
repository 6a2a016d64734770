import { assignmentProblem } from "../../model/assignability.js";
import { Refusal } from "../../model/errors.js";
import { ORDINARY_COLLEAGUE } from "../../model/rank.js";
import { pathOf, type Role } from "../../model/records.js";
import { anchorOf, parseScope, type PlacedScope, type Scope, type ScopeInput } from "../../model/scope.js";
import { isFrozenFor } from "../../policy/authority.js";
import { handOutRefusal } from "../../policy/hand-out.js";
import { rolesUsableUnder } from "../../store/roles.js";
import { placeScope } from "../request/lookups.js";
import type { Session } from "../request/session.js";

/** The roles that the caller may hand out over a scope, to an ordinary user and for at least a while. */
export async function assignableRoles(session: Session, input: ScopeInput): Promise<Role[]> {
  const { caller } = session;
  const scope = await placeScopeIfVisible(session, parseScope(input));
  const anchor = scope && anchorOf(scope);
  if (!scope || caller.readOnly || isFrozenFor(caller, anchor)) return [];
  const usable = await rolesUsableUnder(session.db, anchor ? pathOf(anchor) : []);
  const fits = ({ id }: Role): boolean =>
    assignmentProblem({ roleId: id, qualifier: scope.qualifier, insideOwner: true, atHomeOfDefaultUser: true }) ===
    null;
  return session.serve(
    usable.filter((role) => fits(role) && !handOutRefusal(caller, { role, scope, user: ORDINARY_COLLEAGUE })),
  );
}

async function placeScopeIfVisible(session: Session, scope: Scope): Promise<PlacedScope | null> {
  try {
    return await placeScope(session, scope);
  } catch (error) {
    if (error instanceof Refusal && error.code === "NOT_FOUND") return null;
    throw error;
  }
}
