import type { FastifyRequest } from "fastify";
import { LRUCache } from "lru-cache";
import type { Validated } from "./apollo-execution.js";

/** What Apollo Server made of a request. It would make the same of any that differs only in its variables and credential. */
export interface Familiar extends Validated {
  readonly contentType: string;
}

const CHARACTERS_PER_REQUEST = 500;

/** The kinds of request that Apollo Server has lately answered without an error. */
export class FamiliarRequests {
  private readonly known: LRUCache<string, Familiar> | null;

  constructor(count: number) {
    const bounds = { max: count, maxSize: count * CHARACTERS_PER_REQUEST };
    this.known = count > 0 ? new LRUCache({ ...bounds, sizeCalculation: (_familiar, kind) => kind.length }) : null;
  }

  find(request: FastifyRequest): Familiar | undefined {
    const kind = kindOf(request);
    return kind === null ? undefined : this.known?.get(kind);
  }

  add(request: FastifyRequest, familiar: Familiar): void {
    const kind = kindOf(request);
    if (kind !== null) this.known?.set(kind, familiar);
  }
}

/** Null for anything but a plain POST. Neither a header nor a name that has passed holds a line break. */
function kindOf({ method, headers, body }: FastifyRequest): string | null {
  if (method !== "POST" || typeof body !== "object" || body === null) return null;
  const { query, operationName, variables, extensions } = body as Record<string, unknown>;
  const name = operationName ?? null;
  if (typeof query !== "string" || !isObjectOrNothing(variables) || !isObjectOrNothing(extensions)) return null;
  if (name !== null && (typeof name !== "string" || !/^\w+$/.test(name))) return null;
  if (extensions && "persistedQuery" in extensions) return null;
  return `${headers.accept ?? ""}\n${headers["content-type"]}\n${name ?? ""}\n${query}`;
}

function isObjectOrNothing(value: unknown): value is object | null | undefined {
  return value === undefined || (typeof value === "object" && !Array.isArray(value));
}
