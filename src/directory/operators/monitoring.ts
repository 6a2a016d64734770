import { enforce } from "../../model/errors.js";
import { refusalToReadMetrics } from "../../policy/operators.js";
import type { Session } from "../request/session.js";

export function requireMonitor({ caller }: Session): void {
  enforce(refusalToReadMetrics(caller));
}
