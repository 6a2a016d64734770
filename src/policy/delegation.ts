import type { Caller } from "../model/caller.js";
import type { Refusal } from "../model/errors.js";
import type { Organization } from "../model/records.js";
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
): Refusal | null {
  const action = "manage a role that others may hand out";
  return (
    needsToHold(caller, permissions, treeOf(owner), action, DELEGATING) ??
    needsToHold(caller, ["roles:manage"], at(owner), action, DELEGATING)
  );
}
