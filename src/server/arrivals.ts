import { Transform } from "node:stream";
import type { IncomingMessage } from "node:http";
import type { FastifyInstance } from "fastify";
import { limitExceeded, type Refusal } from "../model/errors.js";
import { groupBy } from "../model/lists.js";
import { EVERYDAY_BYTES, type ArrivalCount } from "../model/memory.js";

/** One body or socket message on its way in. */
interface Arrival {
  readonly address: string;
  readonly cutOff: (refusal: Refusal) => void;
  bytes: number;
}

/** Bounds the bytes of all the large bodies that have begun to arrive and not ended. Nobody has signed in for them yet. */
export class Arrivals {
  /** In the order in which they became large. */
  private readonly large = new Set<Arrival>();
  private total = 0;

  constructor(
    private readonly limit: number,
    private readonly addressOf: (request: IncomingMessage) => string,
  ) {}

  /** Gives the count for one connection's body, which may start afresh after `done`. */
  watch(request: IncomingMessage, cutOff: Arrival["cutOff"]): ArrivalCount {
    const arrival = { address: this.addressOf(request), cutOff, bytes: 0 };
    return { add: (bytes) => this.add(arrival, bytes), done: () => this.forget(arrival) };
  }

  private add(arrival: Arrival, bytes: number): void {
    arrival.bytes += bytes;
    if (this.large.has(arrival)) {
      this.total += bytes;
    } else if (arrival.bytes > EVERYDAY_BYTES) {
      this.large.add(arrival);
      this.total += arrival.bytes;
    }
    while (this.total > this.limit) this.makeRoom();
  }

  private forget(arrival: Arrival): void {
    if (this.large.delete(arrival)) this.total -= arrival.bytes;
    arrival.bytes = 0;
  }

  /** Refusing the newest would let a few stalled uploads shut everyone out. So the address with the most loses its oldest. */
  private makeRoom(): void {
    const sizeOf = (arrivals: readonly Arrival[]): number => arrivals.reduce((sum, { bytes }) => sum + bytes, 0);
    const byAddress = [...groupBy(this.large, ({ address }) => address).values()];
    const oldest = byAddress.reduce((most, next) => (sizeOf(next) > sizeOf(most) ? next : most))[0] as Arrival;
    this.forget(oldest);
    const message = `The bodies that are still arriving take at most ${this.limit} bytes in all. Try again.`;
    oldest.cutOff(limitExceeded("arrivingBytes", this.limit, message, { retryAfterSeconds: 1 }));
  }
}

export function boundArrivingBodies(app: FastifyInstance, arrivals: Arrivals): void {
  app.addHook("preParsing", ({ raw, headers }, reply, payload, next) => {
    if (!headers["transfer-encoding"] && Number(headers["content-length"] ?? 0) <= EVERYDAY_BYTES) return next();
    const counted = new Transform({
      transform(chunk: Buffer, _encoding, passOn) {
        count.add(chunk.length);
        passOn(null, chunk);
      },
    });
    const count = arrivals.watch(raw, (refusal) => counted.destroy(refusal));
    // Fastify listens only while it reads. What it leaves unread is thrown away, so that the reply can be sent.
    counted
      .on("error", () => undefined)
      .on("close", () => {
        count.done();
        payload.unpipe(counted).resume();
      });
    payload.on("error", (error) => counted.destroy(error));
    reply.raw.on("close", () => counted.destroy());
    next(null, payload.pipe(counted));
  });
}
