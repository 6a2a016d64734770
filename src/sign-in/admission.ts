import { limitExceeded, Refusal } from "../model/errors.js";
import type { Limits } from "../model/limits.js";
import { RateLimit } from "./rate-limit.js";
import type { SignedIn } from "./signed-in.js";

/** Gives where a request came from. Only a failed sign-in asks. */
export type AddressOf = () => string;

/** A key and the tokens that stand in for it are one credential, and so are all the issuer's tokens for one user. */
function credentialOf({ keyId, userId }: SignedIn): string {
  return keyId ?? `user ${userId}`;
}

/** The limits that span requests. Each instance counts for itself. */
export class Admission {
  private readonly requests: RateLimit;
  private readonly failures: RateLimit;
  private readonly subscriptionsOf = new Map<string, number>();
  private placesTaken = 0;
  private open = 0;

  constructor(private readonly limits: Limits) {
    this.requests = new RateLimit(limits.requestsPerMinute);
    this.failures = new RateLimit(limits.failedSignInsPerMinute);
  }

  get openSubscriptions(): number {
    return this.open;
  }

  countRequest(caller: SignedIn): void {
    const wait = caller.isOperator ? 0 : this.requests.take(credentialOf(caller));
    if (wait === 0) return;
    const limit = this.limits.requestsPerMinute;
    const message = `One credential makes at most ${limit} requests a minute. Try again in ${wait} s.`;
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
    const credential = credentialOf(caller);
    const size = places > 1 ? ` This one is long, and counts as ${places}.` : "";
    if ((this.subscriptionsOf.get(credential) ?? 0) + places > each) {
      const message = `One credential has at most ${each} subscriptions open. End some first.${size}`;
      throw limitExceeded("subscriptionsPerCredential", each, message);
    }
    if (this.placesTaken + places > subscriptions) {
      const message = `This server has at most ${subscriptions} subscriptions open. Try again later.${size}`;
      throw limitExceeded("subscriptions", subscriptions, message);
    }
    this.count(credential, places);
    return () => this.count(credential, -places);
  }

  private count(credential: string, places: number): void {
    const held = (this.subscriptionsOf.get(credential) ?? 0) + places;
    if (held > 0) this.subscriptionsOf.set(credential, held);
    else this.subscriptionsOf.delete(credential);
    this.placesTaken += places;
    this.open += Math.sign(places);
  }
}
