import { isIP, type Socket } from "node:net";
import type { ConnectionOptions } from "node:tls";
import pg from "pg";
import { SetupError } from "../../model/errors.js";
import { Authentication } from "./authentication.js";
import { COLUMN_TYPES } from "./column-types.js";
import { ConnectFailure } from "./connect-failure.js";
import { passwordFor, type Destination, type Route } from "./destination/destination.js";
import { tlsOptions } from "./destination/tls.js";

/** One connection, along one route. */
export class Connection extends pg.Client {
  // The driver has these, and its types leave them out.
  declare readonly readyForQuery?: boolean;
  declare readonly processID: number | null;
  declare private readonly connectionParameters: { options: string | undefined };

  /** The server process behind it. Unknown through a pooler. */
  pid: number | null = null;
  /** What each of its transactions must run first. Empty unless it leads to a pooler. */
  localSettings = "";
  private readonly tls: ConnectionOptions;
  private readonly authentication: Authentication;

  constructor(
    private readonly destination: Destination,
    readonly route: Route,
    name = destination.values.get("application_name") ?? "rolegraph",
  ) {
    const { values } = destination;
    const { server, encryption } = route;
    const encrypted = encryption !== "none";
    const tls = { host: server.host, ...(isIP(server.host) === 0 && { servername: server.host }) };
    super({
      host: server.address,
      port: server.port,
      user: destination.user,
      database: destination.database,
      password: () => this.findPassword(),
      ssl: encrypted && tls,
      sslnegotiation: encrypted && values.get("sslnegotiation") === "direct" ? "direct" : "postgres",
      enableChannelBinding: encrypted && ["prefer", "require"].includes(values.get("channel_binding") ?? ""),
      application_name: name,
      pipeline: true,
      types: COLUMN_TYPES,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    });
    // Given none, the driver would take them from the environment, even for the embedded database.
    this.connectionParameters.options = values.get("options");
    this.tls = tls;
    this.authentication = new Authentication(this.connection, values, encrypted);
    // A connection that breaks between two statements reports it here; the next statement fails as well.
    this.on("error", () => undefined);
  }

  get socket(): Socket {
    return this.connection.stream as Socket;
  }

  /** Fails only with a `ConnectFailure`. The pool passes a callback. */
  override connect(callback?: (error: never, client: pg.Client) => void): Promise<pg.Client> {
    const connected = this.open().catch((error: unknown) => {
      this.socket.destroy();
      throw new ConnectFailure(error);
    });
    const report = (error: unknown): void => callback?.(error as never, this);
    connected.then(() => report(null), report);
    return connected;
  }

  private async open(): Promise<pg.Client> {
    const { encryption } = this.route;
    // The driver turns to TLS only after this turn of the event loop.
    const opened = super.connect();
    opened.catch(() => undefined);
    if (encryption !== "none") {
      Object.assign(this.tls, tlsOptions(encryption, this.destination.values, this.destination.variables));
    }
    await opened;
    this.authentication.checkOutcome();
    return this;
  }

  private findPassword(): string {
    this.authentication.checkMethod();
    const password = passwordFor(this.destination, this.route.server);
    if (password !== undefined) return password;
    throw new SetupError(
      "it asks for a password, and the connection string, PGPASSWORD and the password file have none",
    );
  }
}
