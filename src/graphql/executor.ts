import { execute, type DocumentNode, type ExecutionResult, type GraphQLError, type GraphQLSchema } from "graphql";
import { LRUCache } from "lru-cache";
import { compile, type CompiledQuery } from "./compiler.js";
import { refusalIn } from "./errors.js";

export interface Operation {
  readonly source: string;
  readonly document: DocumentNode;
  readonly operationName: string | undefined;
  readonly variables: Record<string, unknown> | undefined;
  /** `renew` gives back what a run has used of the request's budgets. */
  readonly context: { renew(): void };
}

/** Compiling costs as much as many runs, so a query that is never repeated is not worth it. */
const RUNS_BEFORE_COMPILING = 2;
const MAX_COMPILED_LENGTH = 10_000;
const BUDGETS: readonly unknown[] = ["nodes", "replyValues", "bodyBytes", "statementTime"];

interface Entry {
  runs: number;
  compiled?: CompiledQuery | null;
}

/** Which field meets a spent budget or a lost database is chance in either executor, and trying again is costly. */
function isNotWorthRepeating(error: GraphQLError): boolean {
  const refusal = refusalIn(error);
  return refusal?.code === "UNAVAILABLE" || BUDGETS.includes(refusal?.details.limitName);
}

/** Runs operations, compiling the queries that recur. */
export class Executor {
  private readonly entries: LRUCache<string, Entry> | null;

  constructor(
    private readonly schema: GraphQLSchema,
    cacheSize: number,
  ) {
    this.entries =
      cacheSize > 0
        ? new LRUCache({ max: cacheSize, maxSize: cacheSize * 1000, sizeCalculation: (_entry, key) => key.length })
        : null;
  }

  get compiledCount(): number {
    return [...(this.entries?.values() ?? [])].filter(({ compiled }) => compiled).length;
  }

  async run(operation: Operation): Promise<ExecutionResult> {
    const { document, operationName, variables, context } = operation;
    const result = await this.compiledFor(operation)?.(context, variables ?? {});
    if (result) {
      if (!result.errors || result.errors.some(isNotWorthRepeating)) return result;
      // The two executors report different errors for one failure. A query changes nothing, so it can run again.
      context.renew();
    }
    return execute({ schema: this.schema, document, operationName, variableValues: variables, contextValue: context });
  }

  private compiledFor({ source, document, operationName }: Operation): CompiledQuery | null {
    if (!this.entries || source.length > MAX_COMPILED_LENGTH) return null;
    const key = `${operationName?.length ?? ""} ${operationName ?? ""}${source}`;
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { runs: 0 }));
    if (entry.compiled === undefined && entry.runs++ >= RUNS_BEFORE_COMPILING) {
      entry.compiled = compile(this.schema, document, operationName);
    }
    return entry.compiled ?? null;
  }
}
