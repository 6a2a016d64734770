import { exportDirectory } from "../directory/export-directory.js";
import { SetupError } from "../model/errors.js";
import { withDirectory } from "./with-directory.js";

/** Resolves once standard output has taken the text, so that a slow reader slows the writer. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) =>
      error ? reject(new SetupError(`Cannot write the output: ${error.message}.`)) : resolve(),
    );
  });
}

export function exportToStdout(): Promise<void> {
  // The write's own callback reports the fault.
  process.stdout.on("error", () => undefined);
  return withDirectory((session) => exportDirectory(session, print));
}
