import type DataLoader from "dataloader";
import type { Database, Queryable } from "../connection/database.js";
import { sharedBatch, sharedCall } from "../connection/shared-batch.js";
import type { ReadSource, Standbys } from "../connection/standbys/standbys.js";
import { probe, type News, type Position } from "./probe.js";
import { Shelf, type Fact } from "./shelf.js";

/** One kind of fact. */
export interface Kind<Value> {
  readonly name: string;
  /** It sends its statement at once, and gives a fact for each id, in order. */
  load(db: Queryable, ids: readonly string[]): Promise<Fact<Value>[]>;
}

/** Gives a fact, or undefined if it has yet to be loaded. */
export type Recall = <Value>(kind: Kind<Value>, id: string) => Value | undefined;

/** Leave to answer from memory, which only a probe gives. */
export interface Moment {
  /** For what memory does not hold. It too has all that was committed before the probe. */
  readonly source: ReadSource;
  /**
   * Runs `work` on the facts of one instant, which is no earlier than the probe. A run that missed a fact counts for
   * nothing, and is repeated once that is loaded.
   */
  recall<Result>(work: (recall: Recall) => Result): Result | Promise<Result>;
}

type Wanted = Map<Kind<unknown>, Set<string>>;
type Loaded = ReadonlyMap<Kind<unknown>, ReadonlyMap<string, Fact>>;

/**
 * Facts that are never stale. Each request waits for a probe that began after it arrived, which drops all that has changed.
 * Each load is a probe too, so what is on the shelf was all true together.
 */
export class Memory {
  private readonly shelf: Shelf;
  /** It fails if the database does not answer. */
  readonly probe: () => Promise<Moment>;
  private readonly loads: DataLoader<Wanted, Loaded>;
  /** For each load under way, the news that has come in meanwhile. It may be later than what the load brings. */
  private readonly overtaking = new Set<News[]>();
  private position: Position | null = null;
  private now = 0;

  constructor(
    private readonly database: Database,
    bytes: number,
    standbys?: Standbys,
  ) {
    this.shelf = new Shelf(bytes);
    this.probe = sharedCall(async () => {
      const news = await probe(database, this.position, { withWal: standbys?.areNamed });
      this.follow(news);
      const source = (news.wal && standbys?.since(news.wal)) ?? database;
      return { source, recall: (work) => this.recall(work) };
    });
    this.loads = sharedBatch(async (wanted) => {
      const all: Wanted = new Map();
      for (const [kind, ids] of wanted.flatMap((each) => [...each])) for (const id of ids) want(all, kind, id);
      const loaded = await this.load(all);
      return wanted.map(() => loaded);
    });
  }

  get bytes(): number {
    return this.shelf.bytes;
  }

  private recall<Result>(work: (recall: Recall) => Result): Result | Promise<Result> {
    const { result, missed } = this.runOnShelf(work);
    return missed.size === 0 ? result : this.recallAfterLoading(work, missed);
  }

  private async recallAfterLoading<Result>(work: (recall: Recall) => Result, missed: Wanted): Promise<Result> {
    let loaded = await this.loads.load(missed);
    const used: Wanted = new Map();
    let run = this.runOnShelf(work, used);
    // The facts may not fit, or change as fast as they are loaded. So from here on, one load must bring them all.
    while (run.missed.size > 0) {
      run = runOn((kind, id) => loaded.get(kind)?.get(id), work, used);
      if (run.missed.size > 0) loaded = await this.loads.load(used);
    }
    return run.result;
  }

  private runOnShelf<Result>(work: (recall: Recall) => Result, used?: Wanted): Run<Result> {
    return runOn(({ name }, id) => this.shelf.get(name, id, this.now), work, used);
  }

  private async load(wanted: Wanted): Promise<Loaded> {
    const overtaking: News[] = [];
    this.overtaking.add(overtaking);
    try {
      const [news, loaded] = await this.database.together((db) =>
        Promise.all([probe(db, this.position), loadFacts(db, wanted)]),
      );
      this.overtaking.delete(overtaking);
      this.follow(news);
      for (const [{ name }, facts] of loaded) for (const [id, fact] of facts) this.shelf.put(name, id, fact, this.now);
      for (const { changed } of overtaking) this.drop(changed);
      return loaded;
    } finally {
      this.overtaking.delete(overtaking);
    }
  }

  /** News may come in out of order. To go back to an earlier position only makes the next probe repeat some changes. */
  private follow(news: News): void {
    if (news.history === null && this.position?.history !== null) {
      this.database.warn(
        "Some of Rolegraph's triggers are off, so nothing is kept in memory. Run `rolegraph migrate`.",
      );
    }
    this.drop(news.changed);
    for (const overtaking of this.overtaking) overtaking.push(news);
    this.now = news.history === this.position?.history ? Math.max(this.now, news.now) : news.now;
    this.position = news;
  }

  private drop(changed: News["changed"]): void {
    if (changed === null) this.shelf.clear();
    else for (const key of changed) this.shelf.drop(key);
  }
}

async function loadFacts(db: Queryable, wanted: Wanted): Promise<Loaded> {
  const kinds = [...wanted].map(async ([kind, [...ids]]) => {
    const facts = await kind.load(db, ids);
    return [kind, new Map(ids.map((id, index) => [id, facts[index] as Fact]))] as const;
  });
  return new Map(await Promise.all(kinds));
}

function want(wanted: Wanted, kind: Kind<unknown>, id: string): void {
  wanted.set(kind, (wanted.get(kind) ?? new Set<string>()).add(id));
}

interface Run<Result> {
  readonly result: Result;
  readonly missed: Wanted;
}

function runOn<Result>(
  find: (kind: Kind<unknown>, id: string) => Fact | undefined,
  work: (recall: Recall) => Result,
  used?: Wanted,
): Run<Result> {
  const missed: Wanted = new Map();
  const result = work(<Value>(kind: Kind<Value>, id: string) => {
    const fact = find(kind, id);
    if (used) want(used, kind, id);
    if (!fact) want(missed, kind, id);
    return fact?.value as Value | undefined;
  });
  return { result, missed };
}
