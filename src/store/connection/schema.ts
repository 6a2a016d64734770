import { createHash } from "node:crypto";
import type { Connection } from "./connection.js";
import { askUnprepared } from "./session.js";

export interface Schema {
  readonly name: string;
  /** The directory's lock, as the advisory locks that make it up, in order. */
  readonly lockKeys: readonly bigint[];
}

const PUBLIC_LOCK_KEY = 7526339457n;

/**
 * The first schema of the search path, unless that has no directory and this account already keeps one further on, or in
 * `public`: a new default must not make a directory vanish. A path in the connection string is taken at its word.
 */
const USUAL_SCHEMA = `
  SELECT coalesce((
    SELECT n.nspname FROM unnest(current_schemas(false) || 'public'::name) WITH ORDINALITY path (name, position)
    JOIN pg_namespace n ON n.nspname = path.name
    JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = 'migrations'
    WHERE EXISTS (SELECT FROM pg_proc WHERE pronamespace = n.oid AND proname = 'scope_keys')
      AND (n.nspname = current_schema() OR pg_get_userbyid(c.relowner) = current_user
        AND (SELECT source FROM pg_settings WHERE name = 'search_path') <> 'client')
    ORDER BY position LIMIT 1), current_schema()) AS name,
    (SELECT source FROM pg_settings WHERE name = 'search_path') = 'client' AS explicit`;

/** The schema that holds the directory, or is to hold it. Null if the connection string names only missing ones. */
export async function chooseSchema(connection: Connection, named: string | undefined): Promise<Schema | null> {
  if (named !== undefined) return { name: named, lockKeys: [lockKeyOf(named)] };
  const [usual] = await askUnprepared<{ name: string | null; explicit: boolean }>(connection, USUAL_SCHEMA);
  const name = usual?.name ?? (usual?.explicit ? null : "public");
  // Version 0.1.0 takes the one key in whatever schema its search path leads to, and may be running beside this one.
  return name === null ? null : { name, lockKeys: [...new Set([PUBLIC_LOCK_KEY, lockKeyOf(name)])] };
}

/** Advisory locks belong to the whole database, and one directory's import must not hold up another's writes. */
function lockKeyOf(schema: string): bigint {
  if (schema === "public") return PUBLIC_LOCK_KEY;
  return createHash("sha256").update(`rolegraph ${schema}`).digest().readBigUInt64BE() >> 1n;
}
