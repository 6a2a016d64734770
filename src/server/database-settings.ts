import { z } from "zod";
import { SetupError } from "../model/errors.js";
import type { DatabaseOptions } from "../store/connection/database.js";
import { MalformedConnectionString, parseConnectionString } from "../store/connection/destination/connection-string.js";
import { flag, whole } from "./setting-types.js";

export interface DatabaseSettings {
  /** Unset for the embedded PostgreSQL in `dataDir`. */
  readonly databaseUrl: string | undefined;
  readonly standbyUrls: readonly string[];
  readonly dataDir: string;
  readonly database: Omit<DatabaseOptions, "url">;
}

/** A connection string may hold commas and spaces itself, so they separate only where a URL follows. */
const BEFORE_URL = /[\s,]+(?=postgres(?:ql)?:\/\/)/;

/** What a connection string must be, if it is not. */
function expectedOf(text: string): string | null {
  try {
    parseConnectionString(text);
    return null;
  } catch (error) {
    if (error instanceof MalformedConnectionString) return error.expected;
    throw error;
  }
}

export const DatabaseEnvironment = z.object({
  DATABASE_URL: z
    .string()
    .superRefine((text, context) => {
      const expected = expectedOf(text);
      if (expected) context.addIssue(expected);
    })
    .optional(),
  ROLEGRAPH_STANDBY_URLS: z
    .string()
    .transform((text) => text.replace(/[\s,]+$/, "").split(BEFORE_URL))
    .superRefine((urls, context) => {
      for (const [index, url] of urls.entries()) {
        const expected = /.postgres(ql)?:\/\//.test(url) ? "followed by a comma or a space" : expectedOf(url);
        if (expected) context.addIssue(`a list of connection strings, and number ${index + 1} must be ${expected}`);
      }
    })
    .default([]),
  ROLEGRAPH_DATABASE_SCHEMA: z
    .string()
    .regex(
      /^(?!pg_|information_schema$)[a-z_][a-z\d_]{0,62}$/,
      "a name of up to 63 lower-case letters, digits and underscores that is not one of PostgreSQL's own",
    )
    .optional(),
  ROLEGRAPH_DATA_DIR: z.string().default(".rolegraph"),
  ROLEGRAPH_POOL_SIZE: whole(10, 2, 1000),
  ROLEGRAPH_PREPARED_STATEMENTS: flag(true),
  ROLEGRAPH_STATEMENT_TIMEOUT_MS: whole(10_000),
});

export function databaseSettings(env: z.infer<typeof DatabaseEnvironment>): DatabaseSettings {
  if (env.DATABASE_URL === undefined && env.ROLEGRAPH_STANDBY_URLS.length > 0) {
    throw new SetupError("ROLEGRAPH_STANDBY_URLS needs DATABASE_URL, which names their primary.");
  }
  return {
    databaseUrl: env.DATABASE_URL,
    standbyUrls: env.ROLEGRAPH_STANDBY_URLS,
    dataDir: env.ROLEGRAPH_DATA_DIR,
    database: {
      // The variables that psql reads are meant for another server than the embedded one.
      variables: env.DATABASE_URL === undefined ? { PGSSLMODE: "disable" } : process.env,
      schema: env.ROLEGRAPH_DATABASE_SCHEMA,
      poolSize: env.ROLEGRAPH_POOL_SIZE,
      statementTimeoutMs: env.ROLEGRAPH_STATEMENT_TIMEOUT_MS,
      preparedStatements: env.ROLEGRAPH_PREPARED_STATEMENTS,
    },
  };
}
