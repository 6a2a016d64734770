import type { Caller } from "../model/caller.js";
import { forbidden, quote, type Refusal } from "../model/errors.js";
import type { OwnedRole } from "../model/facts.js";
import { groupBy, isSubset } from "../model/lists.js";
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
  const roles = new Map([...widened, ...others].map((each) => [each.role.id, each]));
  const links = others.flatMap((dependent) =>
    dependent.role.grantableBy.flatMap((id) => roles.get(id) ?? []).map((named) => ({ dependent, named })),
  );
  const refusals = refusalsAlongChains(caller, others, links);
  const linksTo = groupBy(links, ({ named }) => named);
  const dropped = new Map<Role, string[]>();
  const reached = new Set(widened);
  for (const named of reached) {
    for (const link of linksTo.get(named) ?? []) {
      const { dependent } = link;
      const refusal = refusals.get(dependent);
      if (!refusal) reached.add(dependent);
      else if (binds(link)) return { refusal, dropped: [] };
      else dropped.set(dependent.role, [...(dropped.get(dependent.role) ?? []), named.role.id]);
    }
  }
  return { refusal: null, dropped: [...dropped].map(([role, delegateIds]) => ({ role, delegateIds })) };
}

/** One role names the other in its `grantableBy`. */
interface Link {
  readonly dependent: OwnedRole;
  readonly named: OwnedRole;
}

function binds({ dependent: { owner }, named }: Link): boolean {
  return owner === null || (named.owner !== null && pathOf(named.owner).includes(owner.id));
}

/** The roles that the caller may not delegate, and those that such a role binds in turn. */
function refusalsAlongChains(
  caller: Caller,
  roles: readonly OwnedRole[],
  links: readonly Link[],
): Map<OwnedRole, Refusal> {
  const refusals = new Map<OwnedRole, Refusal>();
  const hidden =
    "This change widens who can hand out a role that an organization above delegates. Ask its administrators.";
  for (const each of roles) {
    const action = `make this change, which widens who can hand out ${quote(each.role.name)}`;
    const refusal = refusalToDelegate(caller, each.owner, each.role.permissions, action);
    if (refusal) refusals.set(each, each.seesOwner ? refusal : forbidden("ESCALATION", hidden));
  }
  const bound = groupBy(links.filter(binds), ({ dependent }) => dependent);
  for (const [dependent, refusal] of refusals) {
    for (const { named } of bound.get(dependent) ?? []) if (!refusals.has(named)) refusals.set(named, refusal);
  }
  return refusals;
}
