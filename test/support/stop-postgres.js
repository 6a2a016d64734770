import { rm } from "node:fs/promises";

export default async function stopPostgres() {
  if (!globalThis.testPostgres) return;
  await globalThis.testPostgres.database.release();
  await rm(globalThis.testPostgres.folder, { recursive: true });
}
