import type DataLoader from "dataloader";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable } from "../../store/connection/database.js";
import { sharedBatch } from "../../store/connection/shared-batch.js";
import type { Sight } from "../../store/visibility.js";
import type { Session } from "./session.js";

type Read<Key, Value> = (db: Queryable, keys: readonly Key[], sight: Sight) => Promise<Value[]>;

interface Batch {
  readonly loader: DataLoader<unknown, unknown>;
  /** The way to the database of the request that asked last. */
  db: Queryable;
  waiting: number;
}

/** Only those with a load under way. */
const batchesOf = new Map<SignedIn, Map<string, Batch>>();

/**
 * Loads a value in one statement with the other requests that are sure to see the same: those of everyone from whom
 * nothing is hidden, or else those of this very caller. The name must say all that `read` depends on besides its arguments.
 */
export function readShared<Key, Value>(
  session: Session,
  name: string,
  key: Key,
  read: Read<Key, Value>,
): Promise<Value> {
  if (!session.caller.seesAll) return readWithOwn(session, name, key, read);
  return session.directory.loadShared(name, key, (db, keys) => read(db, keys, SignedIn.system));
}

async function readWithOwn<Key, Value>(
  { caller, db }: Session,
  name: string,
  key: Key,
  read: Read<Key, Value>,
): Promise<Value> {
  const batches = batchesOf.get(caller) ?? new Map<string, Batch>();
  const batch: Batch = batches.get(name) ?? {
    loader: sharedBatch((keys) => read(batch.db, keys as Key[], caller)),
    db,
    waiting: 0,
  };
  batchesOf.set(caller, batches.set(name, batch));
  batch.db = db;
  batch.waiting++;
  try {
    return (await batch.loader.load(key)) as Value;
  } finally {
    if (--batch.waiting === 0) batches.delete(name);
    if (batches.size === 0) batchesOf.delete(caller);
  }
}
