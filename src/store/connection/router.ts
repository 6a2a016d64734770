import { isIPv6 } from "node:net";
import { SetupError } from "../../model/errors.js";
import { ConnectFailure } from "./connect-failure.js";
import { Connection } from "./connection.js";
import type { Destination, Route, Server } from "./destination/destination.js";
import { inspectServer, type ServerFacts, type ServerRole } from "./session.js";

/** A pooler lets a client in at once, and may then keep it waiting for a server connection. */
const FIRST_ANSWER_MS = 10_000;

type Visit<Result> = (connection: Connection, facts: ServerFacts) => Promise<Result>;

/** Finds the route that leads to the primary, or to a standby, and keeps to it until it fails. */
export class Router {
  private route: Route;
  private search: Promise<unknown> | null = null;
  private trial: Connection | undefined;
  private closed = false;
  private readonly hasSeveralServers: boolean;

  constructor(
    readonly destination: Destination,
    private readonly role: ServerRole = "primary",
  ) {
    this.route = destination.routes[0] as Route;
    this.hasSeveralServers = destination.routes.some(({ server }) => server !== this.route.server);
  }

  get current(): Route {
    return this.route;
  }

  /** Tries the routes in order, and runs `visit` on the first that works. Otherwise it says what each one met. */
  async find<Result>(visit: Visit<Result>, routes = this.destination.routes): Promise<Result> {
    const failures = new Map<Server, ConnectFailure[]>();
    for (const route of routes) {
      const earlier = failures.get(route.server) ?? [];
      if (this.closed || earlier.some((failure) => !failure.isAboutEncryption)) continue;
      try {
        const result = await this.attempt(route, visit);
        this.route = route;
        return result;
      } catch (error) {
        failures.set(route.server, [...earlier, ConnectFailure.within(error) ?? new ConnectFailure(error)]);
      }
    }
    throw new SetupError(`Cannot connect to the database${describe(this.destination, this.role, failures)}`);
  }

  /** Looks for a route other than one that has failed, and tells whether there now is one. */
  async replace(failed: Route, failure?: ConnectFailure): Promise<boolean> {
    const { routes } = this.destination;
    if (this.route === failed && (this.hasSeveralServers || (routes.length > 1 && failure?.isAboutEncryption))) {
      const failedLast = routes.toSorted(
        (a, b) => Number(a.server === failed.server) - Number(b.server === failed.server),
      );
      this.search ??= this.find(() => Promise.resolve(), failedLast)
        .catch(() => undefined)
        .finally(() => (this.search = null));
      await this.search;
    }
    return this.route !== failed;
  }

  close(): void {
    this.closed = true;
    this.trial?.socket.destroy();
  }

  private async attempt<Result>(route: Route, visit: Visit<Result>): Promise<Result> {
    const { timeoutMs, values } = this.destination;
    const connection = (this.trial = new Connection(this.destination, route));
    const giveUpAfter = (ms: number): NodeJS.Timeout =>
      setTimeout(() => connection.socket.destroy(new Error(`it gave no answer in ${ms / 1000} seconds`)), ms);
    let timer = giveUpAfter(timeoutMs);
    try {
      await connection.connect();
      clearTimeout(timer);
      timer = giveUpAfter(Math.max(timeoutMs, FIRST_ANSWER_MS));
      const facts = await inspectServer(connection, this.role);
      if (facts.readOnly && this.hasSeveralServers && values.get("target_session_attrs") === "read-write") {
        throw new SetupError("it is read-only");
      }
      return await visit(connection, facts);
    } finally {
      clearTimeout(timer);
      void connection.end();
      connection.socket.destroySoon();
    }
  }
}

function describe(
  { database, mayHaveSpilled }: Destination,
  role: ServerRole,
  failures: Map<Server, ConnectFailure[]>,
): string {
  if (mayHaveSpilled) {
    const codes = [...failures.values()].flat().flatMap(({ code }) => (code ? ` (${code})` : []));
    const url = role === "primary" ? "DATABASE_URL" : "Its URL";
    return `${codes[0] ?? ""}. ${url} has an "@" after its host. In a password, write "/" as %2F.`;
  }
  const accounts = [...failures].map(([{ host, port }, all]) => {
    // That a server has no TLS is of no interest once it was tried without.
    const causes = all.filter((failure) => all.length === 1 || !failure.serverLacksTls).map(({ message }) => message);
    return ` at ${isIPv6(host) ? `[${host}]` : host}:${port}/${database}: ${[...new Set(causes)].join("; then ")}`;
  });
  return `${accounts.join(". Nor")}.`;
}
