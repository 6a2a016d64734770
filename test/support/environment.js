import { TestEnvironment } from "jest-environment-node";

/** The migrated databases that this worker's tests have finished with. */
const spareDatabases = [];

/**
 * Lets tests load modules outside Jest's sandbox, which would load and warm up the whole server anew for each file.
 * Loaded here, it is loaded once for each worker.
 */
export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.outside = { import: (specifier) => import(specifier), Date, spareDatabases };
  }
}
