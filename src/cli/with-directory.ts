import { setTimeout as sleep } from "node:timers/promises";
import { Session } from "../directory/request/session.js";
import { messageOf, Refusal } from "../model/errors.js";
import { openDirectory, type OpenDirectory } from "../server/open-directory.js";
import { readSettings } from "../server/settings.js";
import { stopSignal, whenAborted } from "./signals.js";

/** How long an interrupted command gets to tell whether it was cut off in the middle of its commit. */
const LAST_WORD_MS = 200;

/** Runs one command as an operator. An interruption closes the connections, which rolls back what is under way. */
export async function withDirectory(
  command: (session: Session, opened: OpenDirectory) => Promise<void> | void,
): Promise<void> {
  const signal = stopSignal();
  const onFault = (error: unknown): void => console.error(`rolegraph: ${messageOf(error)}`);
  // A command prints as it reads, so it could not start again if a standby failed it.
  const opened = await openDirectory({ ...readSettings(process.env), standbyUrls: [] }, onFault, signal, onFault);
  const interrupted = whenAborted(signal).then(async () => {
    await opened.close();
    await sleep(LAST_WORD_MS);
    signal.throwIfAborted();
  });
  try {
    await Promise.race([interrupted, command(Session.system(opened.directory), opened)]);
  } catch (error) {
    if (!(error instanceof Refusal && error.details.outcome === "UNKNOWN")) signal.throwIfAborted();
    throw error;
  } finally {
    await opened.close();
  }
}
