import { SetupError } from "../model/errors.js";

/** Gives a function that resolves once standard output has taken its text, so that a slow reader slows the writer. */
export function standardOutput(): (text: string) => Promise<void> {
  // The write's own callback reports the fault.
  process.stdout.on("error", () => undefined);
  return (text) =>
    new Promise((resolve, reject) => {
      process.stdout.write(text, (error) =>
        error ? reject(new SetupError(`Cannot write the output: ${error.message}.`)) : resolve(),
      );
    });
}
