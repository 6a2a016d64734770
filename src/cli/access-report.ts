import { getOrganization } from "../directory/request/loaders.js";
import { writeAccessReport } from "../directory/spreadsheets/access-report.js";
import { namedOrganization } from "../directory/spreadsheets/names.js";
import { standardOutput } from "./standard-output.js";
import { withDirectory } from "./with-directory.js";

export function printAccessReport(named: string): Promise<void> {
  const print = standardOutput();
  return withDirectory(async (session) => {
    const { id } =
      (await getOrganization(session, named)) ?? (await namedOrganization(session, { text: named, id: "" }));
    await writeAccessReport(session, id, print);
  });
}
