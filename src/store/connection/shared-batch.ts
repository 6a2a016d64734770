import DataLoader from "dataloader";

const MAX_BATCH = 2000;
/** The longest that questions wait for the statement before theirs. A slow one must not hold everyone up. */
const MAX_WAIT_MS = 2;

/**
 * Lets all the requests of this process share statements. When the database is idle, what is asked in one turn of the
 * event loop goes to it at once; while a statement runs, questions gather for the next.
 *
 * Nothing is cached, and a statement starts only after all its questions were asked, so an answer is as fresh as if it
 * had been asked alone.
 */
export function sharedBatch<Key, Value>(read: (keys: readonly Key[]) => Promise<Value[]>): DataLoader<Key, Value> {
  let running = 0;
  let waiting: (() => void)[] = [];
  let timer: NodeJS.Timeout | undefined;

  function dispatchWaiting(): void {
    clearTimeout(timer);
    const dispatches = waiting;
    waiting = [];
    for (const dispatch of dispatches) dispatch();
  }

  async function readCounted(keys: readonly Key[]): Promise<Value[]> {
    running++;
    try {
      return await read(keys);
    } finally {
      running--;
      dispatchWaiting();
    }
  }

  return new DataLoader(readCounted, {
    cache: false,
    maxBatchSize: MAX_BATCH,
    batchScheduleFn(dispatch) {
      if (running === 0) return void setImmediate(dispatch);
      if (waiting.push(dispatch) === 1) timer = setTimeout(dispatchWaiting, MAX_WAIT_MS);
    },
  });
}
