import { execute, getOperationAST, OperationTypeNode, type DocumentNode, type ExecutionResult } from "graphql";
import { compileQuery, isCompiledQuery, type CompiledQuery } from "graphql-jit";
import { LRUCache } from "lru-cache";
import type { Context } from "./context.js";
import { schema } from "./schema.js";

export interface Operation {
  readonly source: string;
  readonly document: DocumentNode;
  readonly operationName: string | undefined;
  readonly variables: Record<string, unknown> | undefined;
  readonly context: Context;
}

/** Compiling costs as much as many runs, so a query that is never repeated is not worth it. */
const RUNS_BEFORE_COMPILING = 2;
const MAX_COMPILED_LENGTH = 10_000;

interface Entry {
  runs: number;
  compiled?: CompiledQuery | null;
}

/**
 * Only queries. A compiled mutation goes on to its next field after one has failed, and reads a variable that was left
 * out of an input object as null, which would clear the field. To a query, null and absent mean the same.
 */
function compile(document: DocumentNode, operationName: string | undefined): CompiledQuery | null {
  if (getOperationAST(document, operationName)?.operation !== OperationTypeNode.QUERY) return null;
  const compiled = compileQuery(schema, document, operationName);
  return isCompiledQuery(compiled) ? compiled : null;
}

/** Runs operations, compiling the queries that recur. */
export class Executor {
  private readonly entries: LRUCache<string, Entry> | null;

  constructor(cacheSize: number) {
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
    const result = await this.compiledFor(operation)?.query(undefined, context, variables);
    // With no data, the variables were refused and nothing ran. The stock executor says why in the standard words.
    if (result && "data" in result) return result;
    return execute({ schema, document, operationName, variableValues: variables, contextValue: context });
  }

  private compiledFor({ source, document, operationName }: Operation): CompiledQuery | null {
    if (!this.entries || source.length > MAX_COMPILED_LENGTH) return null;
    const key = `${operationName ?? ""} ${source}`;
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { runs: 0 }));
    if (entry.compiled === undefined && entry.runs++ >= RUNS_BEFORE_COMPILING) {
      entry.compiled = compile(document, operationName);
    }
    return entry.compiled ?? null;
  }
}
