import { exportDirectory } from "../directory/transfer/export.js";
import { standardOutput } from "./standard-output.js";
import { withDirectory } from "./with-directory.js";

export function exportToStdout(): Promise<void> {
  const print = standardOutput();
  return withDirectory((session) => exportDirectory(session, print));
}
