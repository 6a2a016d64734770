import type Pg from "pg";

/** The realm in which the tests' servers run: see environment.js. */
export const { outside } = globalThis as unknown as {
  outside: { import<Module>(specifier: string): Promise<Module>; Date: DateConstructor; spareDatabases: string[] };
};

/** A module of the built server, by its path in dist/. */
export function built<Module>(path: string) {
  return outside.import<Module>(`../../dist/${path}`);
}

/** The very driver that the servers use, so a spy on it sees their statements. */
export const { default: pg } = await outside.import<{ default: typeof Pg }>("pg");
export const { Database } =
  await built<typeof import("../../src/store/connection/database.js")>("store/connection/database.js");
export const { readSettings } = await built<typeof import("../../src/server/settings.js")>("server/settings.js");
export const { startServer } = await built<typeof import("../../src/server/start.js")>("server/start.js");
