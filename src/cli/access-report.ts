import { writeAccessReport } from "../directory/spreadsheets/access-report.js";
import { getOrganization } from "../directory/read/things.js";
import { namedOrganization } from "../directory/spreadsheets/names.js";
import { print } from "./export.js";
import { withDirectory } from "./with-directory.js";

export function printAccessReport(named: string): Promise<void> {
  // The write's own callback reports the fault.
  process.stdout.on("error", () => undefined);
  return withDirectory(async (session) => {
    const { id } =
      (await getOrganization(session, named)) ?? (await namedOrganization(session, { text: named, id: "" }));
    await writeAccessReport(session, id, print);
  });
}
