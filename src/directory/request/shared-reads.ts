import type DataLoader from "dataloader";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable } from "../../store/connection/database.js";
import { sharedBatch } from "../../store/connection/shared-batch.js";
import type { Sight } from "../../store/visibility.js";
import type { Session } from "./session.js";

interface Batch {
  readonly loader: DataLoader<unknown, unknown>;
  waiting: number;
}

/** Only those with a load under way. */
const batches = new Map<string, Batch>();

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

function numberOf(thing: object): number | undefined {
  if (!numbers.has(thing)) numbers.set(thing, ++lastNumber);
  return numbers.get(thing);
}

/**
 * Loads a value in one statement with the other requests that are sure to see the same: those of everyone from whom
 * nothing is hidden, or else those of this very caller. The name must say all that `read` depends on besides its arguments.
 */
export async function readShared<Key, Value>(
  session: Session,
  name: string,
  key: Key,
  read: (db: Queryable, keys: readonly Key[], sight: Sight) => Promise<Value[]>,
): Promise<Value> {
  const { caller } = session;
  // A standby that is fresh enough for one request may not be for a later one.
  const source = await session.readSource();
  const [sight, db] = caller.seesAll ? [SignedIn.system, source] : [caller, session.dbOn(source)];
  const id = `${numberOf(source)} ${numberOf(sight)} ${name}`;
  const batch: Batch = batches.get(id) ?? { loader: sharedBatch((keys) => read(db, keys as Key[], sight)), waiting: 0 };
  batches.set(id, batch);
  batch.waiting++;
  try {
    return (await batch.loader.load(key)) as Value;
  } finally {
    if (--batch.waiting === 0) batches.delete(id);
  }
}
