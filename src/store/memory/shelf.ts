import { LRUCache } from "lru-cache/raw";

/** Something that the database said, with what would make it untrue. */
export interface Fact<Value = unknown> {
  readonly value: Value;
  /** Roughly what the value takes of the heap. */
  readonly bytes: number;
  /** The changed keys that end it, besides its own. */
  readonly dependsOn?: readonly string[];
  /** When it ends by the database's clock, in milliseconds. */
  readonly until?: number | null;
}

const BYTES_PER_FACT = 200;
const BYTES_PER_DEPENDENCY = 250;

function lastsBeyond({ until }: Fact, now: number): boolean {
  return (until ?? Infinity) > now;
}

/** Facts by their keys. When it is full, those that were used longest ago make room. */
export class Shelf {
  private readonly facts: LRUCache<string, Fact>;
  private readonly dependents = new Map<string, Set<string>>();

  constructor(bytes: number) {
    this.facts = new LRUCache({
      maxSize: Math.max(1, bytes),
      // No one fact may push out most of the others.
      maxEntrySize: Math.max(1, Math.floor(bytes / 4)),
      sizeCalculation: ({ bytes, dependsOn = [] }, key) =>
        BYTES_PER_FACT + 2 * key.length + bytes + BYTES_PER_DEPENDENCY * dependsOn.length,
      onInsert: ({ dependsOn = [] }, key) => {
        for (const each of dependsOn) this.dependents.set(each, (this.dependents.get(each) ?? new Set()).add(key));
      },
      dispose: ({ dependsOn = [] }, key) => {
        for (const each of dependsOn) {
          const keys = this.dependents.get(each);
          if (keys?.delete(key) && keys.size === 0) this.dependents.delete(each);
        }
      },
    });
  }

  get bytes(): number {
    return this.facts.calculatedSize;
  }

  get(key: string, now: number): Fact | undefined {
    const fact = this.facts.get(key);
    return fact && lastsBeyond(fact, now) ? fact : undefined;
  }

  put(key: string, fact: Fact, now: number): void {
    if (lastsBeyond(fact, now)) this.facts.set(key, fact);
  }

  drop(changed: string): void {
    this.facts.delete(changed);
    for (const key of this.dependents.get(changed) ?? []) this.facts.delete(key);
  }

  clear(): void {
    this.dependents.clear();
    this.facts.clear();
  }
}

/** What these strings take of the heap, with their places in a list. */
export function bytesOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + 32 + text.length, 48);
}
