import { Refusal } from "../../model/errors.js";

/** A refusal of what was asked, as opposed to a failure to get an answer. */
function refusesTheRequest(error: unknown): error is Refusal {
  if (!(error instanceof Refusal) || error.code === "UNAUTHENTICATED" || error.code === "UNAVAILABLE") return false;
  // A statement that ran out of time may succeed the next time, and has aborted its transaction.
  return error.details.limitName !== "statementTime";
}

/** The result of `work`, or its refusal. */
export async function attempt<Result>(work: () => Promise<Result> | Result): Promise<Result | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (refusesTheRequest(error)) return error;
    throw error;
  }
}
