import DataLoader from "dataloader";

const MAX_BATCH = 2000;
/** The longest that questions wait for the statement before theirs. A slow one must not hold everyone up. */
const MAX_WAIT_MS = 2;

/*
 * These let all the requests of this process share statements. Nothing is cached, and a statement starts only after all its
 * questions were asked, so an answer is as fresh as if it had been asked alone.
 */

/** When the database is idle, what is asked in one turn of the event loop goes to it at once. While it works, questions gather. */
class Gathering {
  private running = 0;
  private waiting: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;

  schedule(dispatch: () => void): void {
    if (this.running === 0) setImmediate(dispatch);
    else if (this.waiting.push(dispatch) === 1) this.timer = setTimeout(() => this.dispatchWaiting(), MAX_WAIT_MS);
  }

  async run<Result>(read: () => Promise<Result>): Promise<Result> {
    this.running++;
    try {
      return await read();
    } finally {
      this.running--;
      // The next statement leaves before this one's askers go on, so that the database works while they do.
      if (this.dispatchWaiting()) await new Promise(setImmediate);
    }
  }

  /** Tells whether anything was waiting. */
  private dispatchWaiting(): boolean {
    clearTimeout(this.timer);
    const dispatches = this.waiting.splice(0);
    for (const dispatch of dispatches) dispatch();
    return dispatches.length > 0;
  }
}

export function sharedBatch<Key, Value>(read: (keys: readonly Key[]) => Promise<Value[]>): DataLoader<Key, Value> {
  const gathering = new Gathering();
  return new DataLoader((keys) => gathering.run(() => read(keys)), {
    cache: false,
    maxBatchSize: MAX_BATCH,
    batchScheduleFn: (dispatch) => gathering.schedule(dispatch),
  });
}

/** The same, for a question that is everyone's. */
export function sharedCall<Value>(read: () => Promise<Value>): () => Promise<Value> {
  const gathering = new Gathering();
  let next: Promise<Value> | null = null;
  return () =>
    (next ??= new Promise((resolve) =>
      gathering.schedule(() => {
        next = null;
        resolve(gathering.run(read));
      }),
    ));
}
