import DataLoader from "dataloader";

const MAX_BATCH = 2000;

/**
 * Lets all the requests of this process share statements: whatever is asked in one turn of the event loop goes to the
 * database together. Nothing is cached, and a statement starts only after all its questions were asked, so an answer is
 * as fresh as if it had been asked alone.
 */
export function sharedBatch<Key, Value>(read: (keys: readonly Key[]) => Promise<Value[]>): DataLoader<Key, Value> {
  return new DataLoader(read, {
    cache: false,
    maxBatchSize: MAX_BATCH,
    batchScheduleFn: (dispatch) => setImmediate(dispatch),
  });
}
