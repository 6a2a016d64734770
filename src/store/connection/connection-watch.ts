import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";

// Time is counted in ticks, so that a pause of this process is not taken for the database's silence.
const TICK_MS = 250;
const TICKS_BEFORE_ASKING = 8;
const TICKS_FOR_ANSWER = 20;
const TICKS_BEFORE_DROPPING = 24;

/** A connection, with two fields that the driver has and its types leave out. */
type Client = pg.Client & { readonly readyForQuery?: boolean; readonly processID?: number };

interface Line {
  readonly client: Client;
  /** The server process behind it. Unknown through a pooler. */
  pid: number | null;
  bytesRead: number;
  quietTicks: number;
}

/** One that has only just finished counts too: its result may still be on its way. */
const WHO_WORKS =
  "SELECT pid FROM pg_stat_activity WHERE state NOT LIKE 'idle%' OR state_change > now() - interval '3s'";

/**
 * The server processes that are at work. Or else "busy": from a server that turned the question down, or a pooler that
 * let it in and has no connection free for it.
 */
type Answer = readonly number[] | "busy" | "refused" | "silent";

/**
 * Ends connections whose answer will never come, which TCP alone takes a quarter of an hour to notice.
 *
 * No time limit can tell them apart: a write may rightly wait minutes behind an import. So when a connection has been
 * quiet for a while, a new one asks the server whether it is still at work. Statements pay nothing for this.
 */
export class ConnectionWatch {
  /** Set while the server is silent, and for good once closed, so that nothing queues up to wait for it. */
  away = false;
  /** The class for the pool's connections. */
  readonly Client: typeof pg.Client;
  private readonly lines = new Map<pg.ClientBase, Line>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private asking = false;
  private closed = false;

  constructor(private readonly url: string) {
    const { lines } = this;
    this.Client = class extends pg.Client {
      constructor(config?: string | pg.ClientConfig) {
        super(config);
        lines.set(this, { client: this, pid: null, bytesRead: 0, quietTicks: 0 });
        this.once("end", () => lines.delete(this));
        // A connection that breaks between two statements reports it here; the next statement fails as well.
        this.on("error", () => undefined);
      }
    };
  }

  /** Notes the process that a connection reached. A pooler gives itself away by announcing another. */
  identify(client: pg.ClientBase, pid: number): void {
    const line = this.lines.get(client);
    if (line?.client.processID === pid) line.pid = pid;
  }

  /** Breaks off whatever is under way. Idle connections are left to say goodbye, but keep no process alive. */
  close(): void {
    this.away = this.closed = true;
    clearInterval(this.timer);
    for (const { client } of this.lines.values()) {
      if (isIdle(client)) socketOf(client).unref();
      else socketOf(client).destroy();
    }
  }

  private tick(): void {
    let due = this.away;
    for (const line of this.lines.values()) {
      const { bytesRead } = socketOf(line.client);
      line.quietTicks = line.client.readyForQuery || bytesRead !== line.bytesRead ? 0 : line.quietTicks + 1;
      line.bytesRead = bytesRead;
      due ||= line.quietTicks > 0 && line.quietTicks % TICKS_BEFORE_ASKING === 0;
    }
    if (!due || this.asking) return;
    this.asking = true;
    void this.investigate().finally(() => (this.asking = false));
  }

  private async investigate(): Promise<void> {
    const before = [...this.lines.values()].map((line) => ({ ...line }));
    const answer = await askWhoWorks(this.url);
    if (answer !== "silent") this.away = this.closed;
    if (this.closed || answer === "busy") return;

    const unheard = before.filter(({ client, bytesRead }) => socketOf(client).bytesRead === bytesRead);
    if (answer === "silent") {
      // A server that is too loaded to take a new connection still answers on the old ones.
      if (unheard.length < before.length) return;
      this.away = true;
      for (const { client } of this.lines.values()) socketOf(client).destroy();
      return;
    }
    const lost = unheard.filter(
      ({ pid, quietTicks }) =>
        quietTicks >= TICKS_BEFORE_DROPPING && (answer === "refused" || (pid !== null && !answer.includes(pid))),
    );
    if (lost.length === 0) return;
    // What cut these off has likely cut off the idle ones too, and each would cost another request its wait.
    const idle = [...this.lines.values()].filter(({ client }) => isIdle(client));
    for (const { client } of [...lost, ...idle]) socketOf(client).destroy();
  }
}

async function askWhoWorks(url: string): Promise<Answer> {
  const client = new pg.Client({ connectionString: url, application_name: "rolegraph watch" });
  client.on("error", () => undefined);
  let admitted = false;
  client.once("connect", () => (admitted = true));
  let answer: Answer | undefined;
  const asked = client
    .connect()
    .then(() => client.query<{ pid: number }>(WHO_WORKS))
    .then(
      ({ rows }) => (answer = rows.map(({ pid }) => pid)),
      (error: unknown) => (answer = error instanceof pg.DatabaseError ? "busy" : "refused"),
    );
  socketOf(client).unref();
  for (let ticks = 0; answer === undefined && ticks < TICKS_FOR_ANSWER; ticks++) await Promise.race([asked, tick()]);
  void client.end();
  socketOf(client).destroy();
  return answer ?? (admitted ? "busy" : "silent");
}

function tick(): Promise<void> {
  return sleep(TICK_MS, undefined, { ref: false });
}

function socketOf(client: pg.Client): Socket {
  return client.connection.stream as Socket;
}

function isIdle(client: Client): boolean {
  return client.readyForQuery === true && client.getTransactionStatus() === "I";
}
