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

interface Entry extends Required<Fact> {
  readonly kind: string;
  readonly id: string;
  isUsed: boolean;
}

const BYTES_PER_FACT = 200;
const BYTES_PER_DEPENDENCY = 250;
const FULL_AFTER_MAKING_ROOM = 0.98;
const NONE: readonly string[] = [];

function lastsBeyond({ until = null }: Fact, now: number): boolean {
  return until === null || until > now;
}

/**
 * Facts by their kind and id. The key `kind:id` names one. When it is full the oldest go, but one that was used meanwhile
 * gets a second chance. An exact LRU list, which every read rearranges, took a fifth of the time of a batch of checks.
 */
export class Shelf {
  bytes = 0;
  private readonly kinds = new Map<string, Map<string, Entry>>();
  private readonly dependents = new Map<string, Set<Entry>>();
  private readonly queue = new Set<Entry>();

  constructor(private readonly mostBytes: number) {}

  get(kind: string, id: string, now: number): Fact | undefined {
    const entry = this.kinds.get(kind)?.get(id);
    if (!entry || !lastsBeyond(entry, now)) return undefined;
    entry.isUsed = true;
    return entry;
  }

  put(kind: string, id: string, fact: Fact, now: number): void {
    const { value, dependsOn = NONE, until = null } = fact;
    const bytes = BYTES_PER_FACT + 2 * id.length + fact.bytes + BYTES_PER_DEPENDENCY * dependsOn.length;
    this.remove(this.kinds.get(kind)?.get(id));
    // No one fact may push out most of the others.
    if (!lastsBeyond(fact, now) || bytes > this.mostBytes / 4) return;
    this.makeRoom(bytes);

    const entry = { value, until, isUsed: false, bytes, dependsOn, kind, id };
    this.kinds.set(kind, (this.kinds.get(kind) ?? new Map<string, Entry>()).set(id, entry));
    for (const key of dependsOn) this.dependents.set(key, (this.dependents.get(key) ?? new Set<Entry>()).add(entry));
    this.queue.add(entry);
    this.bytes += bytes;
  }

  drop(key: string): void {
    const colon = key.indexOf(":");
    this.remove(this.kinds.get(key.slice(0, colon))?.get(key.slice(colon + 1)));
    for (const entry of this.dependents.get(key) ?? []) this.remove(entry);
  }

  clear(): void {
    for (const all of [this.kinds, this.dependents, this.queue]) all.clear();
    this.bytes = 0;
  }

  /** It frees a little more than is needed, since finding the oldest takes a while. */
  private makeRoom(bytes: number): void {
    if (this.bytes + bytes <= this.mostBytes) return;
    for (const entry of this.queue) {
      if (this.bytes + bytes <= this.mostBytes * FULL_AFTER_MAKING_ROOM) return;
      if (entry.isUsed) {
        entry.isUsed = false;
        this.queue.delete(entry);
        this.queue.add(entry);
      } else this.remove(entry);
    }
  }

  private remove(entry: Entry | undefined): void {
    if (!entry) return;
    this.kinds.get(entry.kind)?.delete(entry.id);
    this.queue.delete(entry);
    this.bytes -= entry.bytes;
    for (const key of entry.dependsOn) {
      const others = this.dependents.get(key);
      if (others?.delete(entry) && others.size === 0) this.dependents.delete(key);
    }
  }
}

/** What these strings take of the heap, with their places in a list. */
export function bytesOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + 32 + text.length, 48);
}
