import { Refusal, type ErrorCode, type Reason } from "../../model/errors.js";

/** Why one line, or the whole file, is refused. */
export interface Problem {
  /** Counted from 1, as an editor does. Null for the file as a whole. */
  readonly line: number | null;
  readonly message: string;
  readonly code: ErrorCode;
  readonly reason: Reason | null;
}

const LISTED = 5;

export function problemAt(line: number | null, { message, code, reason }: Refusal): Problem {
  return { line, message, code, reason: reason ?? null };
}

/** A refusal of what was asked, as opposed to a failure to get an answer. */
function isVerdict(error: unknown): error is Refusal {
  if (!(error instanceof Refusal) || error.code === "UNAUTHENTICATED" || error.code === "UNAVAILABLE") return false;
  // A statement that ran out of time has aborted its transaction, so no further row can be tried.
  return error.details.limitName !== "statementTime";
}

/** The result of `work`, or its refusal. */
export async function attempt<Result>(work: () => Promise<Result> | Result): Promise<Result | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (isVerdict(error)) return error;
    throw error;
  }
}

function describeProblem({ line, message }: Problem): string {
  return line === null ? message : `Line ${line}: ${message}`;
}

/** One refusal for all of a file's problems, with the code of the first. */
export function refusalOfFile(problems: readonly [Problem, ...Problem[]]): Refusal {
  const [{ code, reason }] = problems;
  const lines = [
    `Nothing was granted: the file has ${problems.length === 1 ? "a problem" : `${problems.length} problems`}.`,
    ...problems.slice(0, LISTED).map(describeProblem),
  ];
  return new Refusal(code, reason ?? undefined, lines.join("\n"), { problems });
}
