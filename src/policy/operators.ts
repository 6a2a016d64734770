import type { Caller } from "../model/caller.js";
import { conflict, forbidden, type Refusal } from "../model/errors.js";
import { GLOBAL } from "../model/scope.js";
import { holdsAnywhere, needs } from "./authority.js";

/** Suspending, the settings, import and export are for operators. */
export function refusalToOperate(caller: Caller, action: string): Refusal | null {
  return needs(caller, "system:manage", GLOBAL, action);
}

/** No change leaves the directory without an active operator. */
export function refusalOverLastOperator(leavesNone: boolean): Refusal | null {
  if (!leavesNone) return null;
  return conflict("LAST_OPERATOR", "This would leave no active operator. Make someone else an operator first.");
}

/** Metrics tell of every tenant's traffic, so they are for those who see every tenant. */
export function refusalToReadMetrics({ readsWith }: Caller): Refusal | null {
  const everywhere = readsWith.filter(({ scope }) => scope.qualifier === "GLOBAL");
  if (holdsAnywhere(everywhere, "users:read") && holdsAnywhere(everywhere, "spaces:read")) return null;
  const message = `To read metrics, you need "users:read" and "spaces:read" at GLOBAL scope, as global_auditor gives.`;
  return forbidden("MISSING_PERMISSION", message);
}

/** The feed is for those who audit something. */
export function refusalToFollowChanges({ readsWith }: Caller): Refusal | null {
  if (holdsAnywhere(readsWith, "audit:read")) return null;
  const message = `To follow changes, you need "audit:read" somewhere.`;
  return forbidden("MISSING_PERMISSION", message, { permission: "audit:read" });
}
