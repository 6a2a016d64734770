import { forbidden } from "../../model/errors.js";
import type { Session } from "../request/session.js";

/** Metrics tell of every tenant's traffic, so they are for those who see every tenant. */
export function requireMonitor({ caller }: Session): void {
  if (caller.seesAll) return;
  const message = `To read metrics, you need "users:read" and "spaces:read" at GLOBAL scope, as global_auditor gives.`;
  throw forbidden("MISSING_PERMISSION", message);
}
