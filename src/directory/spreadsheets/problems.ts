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
