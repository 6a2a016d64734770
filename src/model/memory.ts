import { getHeapStatistics } from "node:v8";
import { limitExceeded, type Refusal } from "./errors.js";

/** Checks and other everyday requests are smaller, and go on however full the heap is. */
export const EVERYDAY_BYTES = 16 * 1024;
/** The rest of the heap is for doing the work. */
const HEAP_SHARE = 0.75;
/** What one of `{[,:` costs once parsed, with a margin: `{},` takes 64 bytes. */
const BYTES_PER_MARK = 48;
const MARKS = Buffer.from("{[,:");

/**
 * The refusal of JSON that the heap has no room for just now. Parsing can grow it twentyfold, so a few bodies that each
 * keep to the limit on size could end the process. Parse at once after asking, so that the next one finds it counted.
 */
export function refusalToParse(json: Buffer): Refusal | undefined {
  if (json.length <= EVERYDAY_BYTES) return undefined;
  let needed = 2 * json.length;
  for (const mark of MARKS) {
    for (let at = json.indexOf(mark); at !== -1; at = json.indexOf(mark, at + 1)) needed += BYTES_PER_MARK;
  }
  const { used_heap_size: used, heap_size_limit: size } = getHeapStatistics();
  const limit = Math.floor(size * HEAP_SHARE);
  if (used + needed <= limit) return undefined;
  const message = `Reading this would take the server's memory beyond ${limit} bytes. Send less, or try again.`;
  return limitExceeded("memory", limit, message, { retryAfterSeconds: 10 });
}

/** Counts a body or a message while it arrives. */
export interface ArrivalCount {
  add(bytes: number): void;
  done(): void;
}
