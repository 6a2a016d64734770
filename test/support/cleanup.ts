import { afterAll, afterEach, beforeEach } from "@jest/globals";

type Cleanup = () => unknown;

const ofFile: Cleanup[] = [];
let ofTest: Cleanup[] | null = null;

async function runAll(cleanups: Cleanup[]) {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

/** Runs at the end of the current test; or, if called from `beforeAll`, at the end of the file. Last in, first out. */
export function onCleanup(cleanup: Cleanup) {
  (ofTest ?? ofFile).push(cleanup);
}

beforeEach(() => {
  ofTest = [];
});
afterEach(async () => {
  await runAll(ofTest ?? []);
  ofTest = null;
});
afterAll(() => runAll(ofFile));
