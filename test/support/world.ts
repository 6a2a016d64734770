import type { Pool } from "pg";
import type { StartOptions } from "../../src/server/start.js";
import { CreateApiKeyDocument, ImportDirectoryDocument } from "../generated/operations.js";
import { Api } from "./api.js";
import { pg, readSettings, startServer } from "./built.js";
import { onCleanup } from "./cleanup.js";
import { borrowDatabase, FINGERPRINT } from "./database.js";

export const OPERATOR_KEY = "the-first-operator-key-of-every-test-world";

type Environment = Record<string, string>;

const DEFAULTS = {
  PORT: "0",
  ROLEGRAPH_OPERATOR_KEY: OPERATOR_KEY,
  // Whether a test's bad credentials reach this limit would depend on the machine's speed. Its own tests set it.
  ROLEGRAPH_MAX_FAILED_SIGN_INS_PER_MINUTE: "1000000",
};

/** A real server on a database that nothing else uses. It ends with the test that started it. */
export class World {
  readonly operator: Api;

  private constructor(
    readonly url: string,
    readonly databaseUrl: string,
    /** The lines that the server has logged. */
    readonly log: string[],
    readonly stop: () => Promise<void>,
    private readonly pool: Pool,
  ) {
    this.operator = this.withSecret(OPERATOR_KEY);
  }

  /** Starts a server, and imports the directory document if one is given. */
  static async start(document?: object, environment: Environment = {}, options: StartOptions = {}) {
    const databaseUrl = environment.DATABASE_URL ?? (await borrowDatabase());
    const log: string[] = [];
    const server = await startServer(readSettings({ ...DEFAULTS, ...environment, DATABASE_URL: databaseUrl }), {
      logTo: { write: (line) => log.push(line) },
      ...options,
    });
    const pool = new pg.Pool({ connectionString: databaseUrl, max: 2 }).on("error", () => undefined);
    let stopped: Promise<void> | undefined;
    const stop = () => (stopped ??= server.stop().then(() => pool.end()));
    onCleanup(stop);

    const world = new World(server.url, databaseUrl, log, stop, pool);
    if (document) await world.operator.run(ImportDirectoryDocument, { document });
    return world;
  }

  /** Another instance on the same database. */
  secondInstance(environment: Environment = {}) {
    return World.start(undefined, { ...environment, DATABASE_URL: this.databaseUrl });
  }

  withSecret(secret: string | null) {
    return new Api(this.url, secret, () => this.fingerprint());
  }

  /** Calls as this user, with a new key. */
  async as(userId: string, terms: { readOnly?: boolean; expiresAt?: string } = {}) {
    const { createApiKey } = await this.operator.run(CreateApiKeyDocument, {
      input: { name: "test", userId, ...terms },
    });
    return this.withSecret(createApiKey.secret);
  }

  async sql<Row = Record<string, unknown>>(text: string, values?: unknown[]) {
    return (await this.pool.query(text, values)).rows as Row[];
  }

  /** Equal at two moments exactly if nothing stored has changed. */
  fingerprint() {
    return this.sql(FINGERPRINT);
  }
}
