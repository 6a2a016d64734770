import { isApplication } from "../model/caller.js";
import { limitExceeded, Refusal } from "../model/errors.js";
import type { Limits } from "../model/limits.js";
import { Turns } from "../model/turns.js";
import { RateLimit } from "./rate-limit.js";
import type { SignedIn } from "./signed-in.js";

/** Gives where a request came from. Only a failed sign-in asks. */
export type AddressOf = () => string;

/** The limits that span requests. They count per user, since anyone can make keys. Each instance counts for itself. */
export class Admission {
  /** Each user has one write or rehearsal under way, so that others go between. */
  readonly writes = new Turns(1);
  /** Half of the pool is always left to the others. */
  readonly reads: Turns;
  private readonly writesForMany: Turns;
  private readonly requests: RateLimit;
  private readonly failures: RateLimit;
  private readonly subscriptionsOf = new Map<string, number>();
  private placesTaken = 0;
  private open = 0;

  constructor(
    private readonly limits: Limits,
    poolSize: number,
    writers: number,
  ) {
    this.writesForMany = new Turns(Math.max(1, writers - 1));
    this.reads = new Turns(Math.ceil(poolSize / 2));
    this.requests = new RateLimit(limits.requestsPerMinute);
    this.failures = new RateLimit(limits.failedSignInsPerMinute);
  }

  get openSubscriptions(): number {
    return this.open;
  }

  /** Operators and applications write for many tenants, who must not wait for each other. */
  inTurnToWrite<Result>(caller: SignedIn, work: () => Promise<Result>): Promise<Result> {
    const { lane, isOperator } = caller;
    return isOperator || lane === null ? this.writesForMany.take("", work) : this.writes.take(lane, work);
  }

  countRequest(caller: SignedIn): void {
    const wait = caller.isOperator || isApplication(caller) ? 0 : this.requests.take(caller.lane ?? "");
    if (wait === 0) return;
    const limit = this.limits.requestsPerMinute;
    const message = `${caller.connection ? "An organization's connections make" : "One user makes"} at most ${limit} requests a minute. Try again in ${wait} s.`;
    throw limitExceeded("requestsPerMinute", limit, message, { retryAfterSeconds: wait });
  }

  /**
   * What to answer to a sign-in that threw. The limit applies only once the credential has proved bad, because many
   * clients may share an address, and one's failures must not lock the others out.
   */
  failedSignIn(error: unknown, addressOf: AddressOf): unknown {
    if (!(error instanceof Refusal) || error.code !== "UNAUTHENTICATED") return error;
    const wait = this.failures.take(addressOf());
    if (wait === 0) return error;
    const limit = this.limits.failedSignInsPerMinute;
    const message = `${error.message} One address may fail to sign in ${limit} times a minute. Try again in ${wait} s.`;
    return limitExceeded("failedSignInsPerMinute", limit, message, { retryAfterSeconds: wait });
  }

  /** Takes places for one subscription, and gives the function that frees them. Call that once. */
  openSubscription(caller: SignedIn, places: number): () => void {
    const { subscriptions, subscriptionsPerCredential: each } = this.limits;
    const user = caller.userId ?? "";
    const size = places > 1 ? ` This one is long, and counts as ${places}.` : "";
    if ((this.subscriptionsOf.get(user) ?? 0) + places > each) {
      const message = `One user has at most ${each} subscriptions open. End some first.${size}`;
      throw limitExceeded("subscriptionsPerCredential", each, message);
    }
    if (this.placesTaken + places > subscriptions) {
      const message = `This server has at most ${subscriptions} subscriptions open. Try again later.${size}`;
      throw limitExceeded("subscriptions", subscriptions, message);
    }
    this.count(user, places);
    return () => this.count(user, -places);
  }

  private count(user: string, places: number): void {
    const held = (this.subscriptionsOf.get(user) ?? 0) + places;
    if (held > 0) this.subscriptionsOf.set(user, held);
    else this.subscriptionsOf.delete(user);
    this.placesTaken += places;
    this.open += Math.sign(places);
  }
}
