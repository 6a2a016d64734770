import { SingleBar } from "cli-progress";
import { decodeText } from "../directory/transfer/decode-text.js";
import { importDirectory } from "../directory/transfer/import.js";
import { streamRows } from "../directory/transfer/stream-rows.js";
import { openInput } from "./input-file.js";
import { withDirectory } from "./with-directory.js";

/** Reading the document takes about this share of the time, and storing its grants the rest. */
const READING = 0.45;

export async function importFile(path: string, { dryRun }: { dryRun?: boolean }): Promise<void> {
  const { bytes, size } = await openInput(path);
  await withDirectory(async (session) => {
    // It draws on standard error, and only if that is a terminal.
    const bar = new SingleBar({
      format: "Importing {bar} {percentage}%  {duration_formatted}",
      clearOnComplete: true,
      barCompleteChar: "█",
      barIncompleteChar: "░",
    });
    bar.start(1, 0);
    const rows = streamRows(decodeText(bytes, (read) => bar.increment((read / size) * READING)));
    const { created, updated, unchanged } = await importDirectory(
      dryRun ? session.rehearsal() : session,
      rows,
      (share) => bar.update(READING + share * (1 - READING)),
    ).finally(() => bar.stop());
    const counts = `${created} created, ${updated} updated, ${unchanged} unchanged`;
    console.log(dryRun ? `Dry run, nothing was changed. The import would leave ${counts}.` : `Imported: ${counts}.`);
  });
}
