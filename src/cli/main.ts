import { readFileSync } from "node:fs";
import { Command } from "commander";
import { messageOf, Refusal, SetupError } from "../model/errors.js";

const { version, description } = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
) as Record<"version" | "description", string>;

// Commands are loaded on use, so that an import does not wait for the GraphQL stack.
const program = new Command("rolegraph")
  .description(`${description}.\nSettings come from the environment: PORT, HOST, DATABASE_URL and ROLEGRAPH_*.`)
  .version(version)
  .showHelpAfterError("Run rolegraph --help for the commands.");

program
  .command("serve")
  .description("run the server until it is interrupted")
  .option("--demo", "load a small example directory, and print keys for some of its people")
  .action(async (options: { demo?: boolean }) => (await import("./serve.js")).serve(options));

program
  .command("import")
  .description("add and update what a directory document holds, whole or not at all")
  .argument("<file>", "the JSON document, or - for standard input")
  .option("--dry-run", "check it and count its rows, but change nothing")
  .action(async (file: string, options: { dryRun?: boolean }) =>
    (await import("./import.js")).importFile(file, options),
  );

program
  .command("export")
  .description("write the directory document to standard output")
  .action(async () => (await import("./export.js")).exportToStdout());

program
  .command("key")
  .description("print a new API key for a user")
  .argument("<user>", "an id, a user name or a verified email")
  .option("--origin <origin>", "needed when the name exists in several origins")
  .option("--name <label>", "a label for the key", "command line")
  .option("--read-only", "make a key that changes nothing")
  .action(async (user: string, options: { origin?: string; name: string; readOnly?: boolean }) =>
    (await import("./key.js")).printKey(user, options),
  );

program
  .command("migrate")
  .description("bring the database up to this version; every other command does so too")
  .action(async () => (await import("./migrate.js")).migrateDatabase());

/** The message and, for a document, every bad row, where the message lists only the first few. */
function describe(error: Refusal | SetupError): string {
  const problems =
    error instanceof Refusal && (error.details.problems as Record<"position" | "message", string>[] | undefined);
  if (!problems) return error.message;
  return [error.message.split("\n")[0], ...problems.map(({ position, message }) => `  ${position}: ${message}`)].join(
    "\n",
  );
}

try {
  await program.parseAsync();
} catch (error) {
  const expected = error instanceof Refusal || error instanceof SetupError;
  console.error(`rolegraph: ${expected ? describe(error) : ((error as Error).stack ?? messageOf(error))}`);
  process.exitCode = 1;
}
