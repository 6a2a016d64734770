import type { Transaction } from "./database.js";

/** Runs `work` and undoes what it stored. If it throws, the transaction as a whole must be given up. */
export async function tentatively<Result>(tx: Transaction, work: () => Promise<Result>): Promise<Result> {
  await tx.script("SAVEPOINT tentative");
  const result = await work();
  await tx.script("ROLLBACK TO tentative; RELEASE tentative");
  return result;
}
