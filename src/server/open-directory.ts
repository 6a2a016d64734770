import { Directory } from "../directory/directory.js";
import { ensureOperator } from "../directory/first-operator.js";
import { Session } from "../directory/session.js";
import { Database } from "../store/database.js";
import { useEmbeddedDatabase } from "../store/embedded/embedded-database.js";
import { migrate } from "../store/migrate.js";
import type { ServerSettings } from "./settings.js";

export interface OpenDirectory {
  readonly directory: Directory;
  /** The migrations that opening it ran. */
  readonly migrated: readonly string[];
  close(): Promise<void>;
}

/** Connects to the database, starting the embedded one if need be, and brings it up to date. */
export async function openDirectory(
  settings: ServerSettings,
  onFault: (error: unknown) => void,
): Promise<OpenDirectory> {
  const source =
    settings.databaseUrl === undefined
      ? await useEmbeddedDatabase(settings.dataDir, onFault)
      : { url: settings.databaseUrl, release: () => Promise.resolve() };
  let database: Database | undefined;
  async function close(): Promise<void> {
    await database?.close();
    await source.release();
  }

  try {
    database = await Database.connect({ ...settings.database, url: source.url });
    const migrated = await migrate(database);
    const directory = new Directory(database, settings.limits, settings.oidc);
    await ensureOperator(Session.system(directory));
    return { directory, migrated, close };
  } catch (error) {
    await close();
    throw error;
  }
}
