import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { request } from "./api.js";
import { AccessReportDocument } from "./generated/operations.js";
import type { Named } from "./wording.js";

/** Time for the browser to start the download before its data is let go. */
const DOWNLOAD_MS = 60_000;

export function saveCsv(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_MS);
}

/** Downloads who has access to an organization's tree. */
export function useAccessReport(): UseMutationResult<void, Error, Named> {
  return useMutation({
    async mutationFn({ id, name }: Named) {
      const { accessReport } = await request(AccessReportDocument, { organizationId: id });
      saveCsv(`Access to ${name}.csv`, accessReport);
    },
  });
}
