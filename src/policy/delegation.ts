import type { Caller } from "../model/caller.js";
import { forbidden, quote, type Refusal } from "../model/errors.js";
import type { OwnedRole } from "../model/facts.js";
import { firstOf, isSubset } from "../model/lists.js";
import { pathOf, type Organization, type Role } from "../model/records.js";
import { at, treeOf } from "../model/scope.js";
import { needsToHold, type Terms } from "./authority.js";
import { BEYOND_RANK } from "./rank.js";

/** Delegation has no end and works on anyone, so it takes authority of the same kind. */
export const DELEGATING: Terms = { until: null, user: BEYOND_RANK };

/** To delegate permissions, the caller holds them over the owner's tree and `roles:manage` on the owner, for good. */
export function refusalToDelegate(
  caller: Caller,
  owner: Organization | null,
  permissions: readonly string[],
  action = "manage a role that others may hand out",
): Refusal | null {
  return (
    needsToHold(caller, permissions, treeOf(owner), action, DELEGATING) ??
    needsToHold(caller, ["roles:manage"], at(owner), action, DELEGATING)
  );
}

/** What widening who can hand out some roles comes to. */
export interface Widening {
  readonly refusal: Refusal | null;
  /** Each of these roles loses these from its `grantableBy`. */
  readonly dropped: readonly { readonly role: Role; readonly delegateIds: readonly string[] }[];
}

/** A role with fewer permissions, or with a new delegate, can be handed out by more people. */
export function widens(before: Role, after: Role): boolean {
  return !isSubset(before.permissions, after.permissions) || !isSubset(after.grantableBy, before.grantableBy);
}

/**
 * Naming a role in `grantableBy` trusts whoever can hand it out. So widening that delegates anew each role that names
 * it, and each that names those. Where the caller may not, a role owned at or above the named one stops the change, and
 * any other loses that delegate, so that nobody can freeze another's role by naming it.
 */
export function judgeWidening(caller: Caller, widened: readonly OwnedRole[], others: readonly OwnedRole[]): Widening {
  const naming = ({ role }: OwnedRole): OwnedRole[] => others.filter((each) => each.role.grantableBy.includes(role.id));
  const dropped = new Map<Role, string[]>();
  const reached = new Set(widened);
  for (const named of reached) {
    for (const dependent of naming(named)) {
      const refusal = refusalAlongChain(caller, dependent, naming);
      if (!refusal) reached.add(dependent);
      else if (binds(dependent, named)) return { refusal, dropped: [] };
      else dropped.set(dependent.role, [...(dropped.get(dependent.role) ?? []), named.role.id]);
    }
  }
  return { refusal: null, dropped: [...dropped].map(([role, delegateIds]) => ({ role, delegateIds })) };
}

function binds({ owner }: OwnedRole, named: OwnedRole): boolean {
  return owner === null || (named.owner !== null && pathOf(named.owner).includes(owner.id));
}

/** The caller may delegate this role, and each one that binds it in turn. */
function refusalAlongChain(
  caller: Caller,
  first: OwnedRole,
  naming: (named: OwnedRole) => OwnedRole[],
): Refusal | null {
  const chain = new Set([first]);
  for (const named of chain) for (const next of naming(named)) if (binds(next, named)) chain.add(next);
  return firstOf(chain, ({ role, owner, seesOwner }) => {
    const action = `make this change, which widens who can hand out ${quote(role.name)}`;
    const refusal = refusalToDelegate(caller, owner, role.permissions, action);
    const hidden =
      "This change widens who can hand out a role that an organization above delegates. Ask its administrators.";
    return refusal && !seesOwner ? forbidden("ESCALATION", hidden) : refusal;
  });
}
