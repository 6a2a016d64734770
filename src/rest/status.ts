import type { ErrorCode, Refusal } from "../model/errors.js";
import { HttpFault } from "./api.js";

const STATUSES: Readonly<Record<ErrorCode, number>> = {
  BAD_USER_INPUT: 400,
  CONFLICT: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  UNAVAILABLE: 503,
};

/** The status of a failure in an API that calls every faulty request 400, a wrong content type included. */
export function plainStatusOf(failure: Refusal | HttpFault): number {
  if (failure instanceof HttpFault) return failure.status === 415 ? 400 : failure.status;
  return STATUSES[failure.code];
}
