import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Directory } from "../directory/request/directory.js";
import { REASONS } from "../model/errors.js";
import { poolUse } from "../store/connection/pool-use.js";

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

let ofProcess: Registry | undefined;

/** Its observers cannot be stopped, so all the servers of a process share them. */
function processMetrics(): Registry {
  if (!ofProcess) collectDefaultMetrics({ register: (ofProcess = new Registry()) });
  return ofProcess;
}

/** One server's metrics. Every label's values come from the code, never from a request. */
export class Metrics {
  readonly registry = Registry.merge([processMetrics()]);
  private readonly requests: Counter<"route" | "status">;
  private readonly durations: Histogram<"route">;
  private readonly errors: Counter<"code">;

  constructor({ database, admission, memory, standbys }: Directory, poolSize: number) {
    const registers = [this.registry];
    this.requests = new Counter({
      name: "rolegraph_http_requests_total",
      help: "HTTP requests answered.",
      labelNames: ["route", "status"],
      registers,
    });
    this.durations = new Histogram({
      name: "rolegraph_http_request_duration_seconds",
      help: "Time from an HTTP request's headers to the end of its reply.",
      labelNames: ["route"],
      buckets: SECONDS,
      registers,
    });
    this.errors = new Counter({
      name: "rolegraph_errors_total",
      help: "Refusals and faults reported to clients, over any API.",
      labelNames: ["code"],
      registers,
    });
    // A series that appears only with its first event shows no increase for it.
    for (const code of [...Object.keys(REASONS), "INTERNAL_SERVER_ERROR"]) this.errors.inc({ code }, 0);

    const gauge = (name: string, help: string, read: () => number): Gauge =>
      new Gauge({
        name: `rolegraph_${name}`,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    gauge("pool_max_connections", "The size of the database pool.", () => poolSize);
    gauge("pool_busy_connections", "Database connections in use.", () => poolUse(database).busy);
    gauge("pool_idle_connections", "Database connections open and free.", () => poolUse(database).idle);
    gauge("pool_waiting_requests", "Statements waiting for a connection.", () => poolUse(database).waiting);
    gauge("cache_bytes", "The estimated size of the facts kept in memory.", () => memory.bytes);
    gauge("open_subscriptions", "GraphQL subscriptions open.", () => admission.openSubscriptions);
    if (!standbys.areNamed) return;
    gauge("standbys_in_use", "Standbys that are given reads.", () => standbys.inUse.length);
    new Counter({
      name: "rolegraph_reads_total",
      help: "Reads that a standby may serve, by the server that did.",
      labelNames: ["server"],
      registers,
      collect() {
        this.reset();
        for (const [server, count] of Object.entries(standbys.reads)) this.inc({ server }, count);
      },
    });
  }

  countReply(route: string, status: number, ms: number): void {
    this.requests.inc({ route, status });
    this.durations.observe({ route }, ms / 1000);
  }

  countError(code: string): void {
    this.errors.inc({ code });
  }
}
