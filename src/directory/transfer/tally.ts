import { MAX_PROBLEMS, type Place, type Problem } from "../../model/document.js";
import { Refusal } from "../../model/errors.js";

export interface ImportCounts {
  readonly created: number;
  readonly updated: number;
  readonly unchanged: number;
}

/** What an import has found so far. */
export class Tally {
  readonly counts = { created: 0, updated: 0, unchanged: 0 };
  readonly problems: Problem[] = [];
  /** Something stored has moved, so that stored grants may no longer fit. */
  rearranged = false;

  count(existed: boolean, changed: boolean): void {
    this.counts[!changed ? "unchanged" : existed ? "updated" : "created"]++;
  }

  report(problems: readonly Problem[]): void {
    for (const problem of problems) if (this.problems.length <= MAX_PROBLEMS) this.problems.push(problem);
  }

  /** Gives what `work` makes of a row, or else notes why the row is bad and goes on. */
  attempt<Result>({ section, index }: Place, work: () => Result): Result | null {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report([{ section, index, message: error.message }]);
      return null;
    }
  }
}
