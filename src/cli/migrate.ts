import { withDirectory } from "./with-directory.js";

export function migrateDatabase(): Promise<void> {
  return withDirectory((_session, { migrated }) => {
    console.log(migrated.length > 0 ? `Applied ${migrated.join(", ")}.` : "The database is up to date.");
  });
}
