import { Session } from "../directory/session.js";
import { messageOf, SetupError } from "../model/errors.js";
import { openDirectory, type OpenDirectory } from "../server/open-directory.js";
import { readSettings } from "../server/settings.js";
import { stopRequested } from "./signals.js";

/** Runs one command as an operator. An interruption closes the connections, which rolls back what is under way. */
export async function withDirectory(
  command: (session: Session, opened: OpenDirectory) => Promise<void> | void,
): Promise<void> {
  const stopped = stopRequested();
  const opened = await openDirectory(readSettings(process.env), (error) =>
    console.error(`rolegraph: ${messageOf(error)}`),
  );
  const interrupted = stopped.then(() => {
    throw new SetupError("Interrupted.");
  });
  try {
    await Promise.race([interrupted, command(Session.system(opened.directory), opened)]);
  } finally {
    await opened.close();
  }
}
