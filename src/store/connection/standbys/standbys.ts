import sql from "sql-template-tag";
import { messageOf, SetupError } from "../../../model/errors.js";
import { onlyRow, type Database, type DatabaseOptions, type Queryable } from "../database.js";
import { resolveDestination, type Destination } from "../destination/destination.js";
import { Router } from "../router.js";
import { sharedCall } from "../shared-batch.js";
import { FLUSH_SOON, WAL_POSITION, type WalPosition } from "./position.js";
import { NotServed, Standby, type Primary } from "./standby.js";

/** Where reads go: the primary, or a standby with the primary behind it. */
export interface ReadSource extends Queryable {
  /** Runs `work` against one unchanging view of the data. If a standby fails it halfway, it is run anew. */
  snapshot<Result>(work: (db: Queryable) => Promise<Result>): Promise<Result>;
}

const ASK_POSITION = sql`SELECT ${WAL_POSITION} AS position`;

/** The streaming standbys, which take turns at the reads. There may be none. */
export class Standbys {
  /** How many of the reads that a standby may serve were served where. */
  readonly reads = { primary: 0, standby: 0 };
  private readonly all: readonly Standby[];
  private turn = 0;

  constructor(
    private readonly database: Database,
    urls: readonly string[],
    options: Omit<DatabaseOptions, "url">,
  ) {
    const primary: Primary = {
      position: sharedCall(async () => (await onlyRow<{ position: WalPosition }>(database, ASK_POSITION)).position),
      flushSoon: () => database.query(FLUSH_SOON),
      warn: (message) => database.warn(message),
    };
    const destinations = urls.flatMap((url) => destinationsOf(url, options, primary));
    this.all = destinations.map((destination, index) => {
      const router = new Router(destination, "standby");
      const { host, port } = router.current.server;
      const name = `Standby ${index + 1}${destination.mayHaveSpilled ? "" : ` (${host}, port ${port})`}`;
      return new Standby(name, router, primary, { ...options, schema: database.schema });
    });
  }

  get areNamed(): boolean {
    return this.all.length > 0;
  }

  get inUse(): readonly Standby[] {
    return this.all.filter((standby) => standby.isInUse);
  }

  /**
   * Reads that see all that the primary had committed at a position. They keep to one standby, and once that lets one
   * down, to the primary. So none sees less than the one before it, which might lack a thing that was just referred to.
   */
  since(position: WalPosition): ReadSource {
    const { database, inUse, reads } = this;
    let standby: Standby | undefined = inUse[this.turn++ % inUse.length];

    async function read<Result>(work: (db: Queryable) => Promise<Result>, asSnapshot: boolean): Promise<Result> {
      const tried = standby;
      let fault: unknown;
      if (tried?.isInUse) {
        try {
          const result = await tried.read(position, work, asSnapshot);
          reads.standby++;
          return result;
        } catch (error) {
          if (!(error instanceof NotServed)) throw error;
          fault = error.cause;
        }
      }
      standby = undefined;
      const result = await (asSnapshot ? database.snapshot(work) : work(database));
      reads.primary++;
      // Only now is it known that the statement itself was not to blame.
      if (fault) tried?.rest(messageOf(fault));
      return result;
    }

    return {
      query: (statement) => read((db) => db.query(statement), false),
      snapshot: (work) => read(work, true),
    };
  }

  close(): void {
    for (const standby of this.all) standby.close();
  }
}

/** Each host of a connection string is a standby of its own. */
function destinationsOf(
  url: string,
  { variables }: Pick<DatabaseOptions, "variables">,
  primary: Primary,
): Destination[] {
  try {
    const destination = resolveDestination(url, variables);
    const { routes, ignored } = destination;
    if (ignored.length > 0) primary.warn(`These parameters of a standby have no effect: ${ignored.join(", ")}.`);
    const servers = new Set(routes.map(({ server }) => server));
    return [...servers].map((one) => ({ ...destination, routes: routes.filter(({ server }) => server === one) }));
  } catch (error) {
    throw new SetupError(`ROLEGRAPH_STANDBY_URLS cannot be used: ${messageOf(error)}.`);
  }
}
