import { ensureOperator } from "../directory/operators/first-operator.js";
import { Directory } from "../directory/request/directory.js";
import { Session } from "../directory/request/session.js";
import { Database } from "../store/connection/database.js";
import { migrate } from "../store/connection/migrate.js";
import { Standbys } from "../store/connection/standbys/standbys.js";
import { useEmbeddedDatabase } from "../store/embedded/embedded-database.js";
import type { ServerSettings } from "./settings.js";

export interface OpenDirectory {
  readonly directory: Directory;
  /** The migrations that opening it ran. */
  readonly migrated: readonly string[];
  close(): Promise<void>;
}

/**
 * Connects to the database, starting the embedded one if need be, and brings it up to date. That may wait behind
 * another's import, so `signal` breaks it off.
 */
export async function openDirectory(
  settings: ServerSettings,
  onFault: (error: unknown) => void,
  signal?: AbortSignal,
  warn?: (message: string) => void,
): Promise<OpenDirectory> {
  const source =
    settings.databaseUrl === undefined
      ? await useEmbeddedDatabase(settings.dataDir, onFault)
      : { url: settings.databaseUrl, release: () => Promise.resolve() };
  let database: Database | undefined;
  let standbys: Standbys | undefined;
  let closed: Promise<void> | undefined;
  async function closeOnce(): Promise<void> {
    standbys?.close();
    await database?.close();
  }
  const close = (): Promise<void> => (closed ??= closeOnce().finally(() => source.release()));
  const breakOff = (): void => void close().catch(onFault);

  try {
    database = await Database.connect({ ...settings.database, url: source.url, warn });
    signal?.throwIfAborted();
    signal?.addEventListener("abort", breakOff);
    const migrated = await migrate(database);
    signal?.throwIfAborted();
    standbys = new Standbys(database, settings.standbyUrls, settings.database);
    const directory = new Directory(database, standbys, settings.limits, settings.providers, settings.cacheBytes);
    await ensureOperator(Session.system(directory));
    signal?.throwIfAborted();
    return { directory, migrated, close };
  } catch (error) {
    await close();
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", breakOff);
  }
}
