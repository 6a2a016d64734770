import { LRUCache } from "lru-cache";

const MINUTE_MS = 60_000;
/** Beyond this many, the one that has been quiet longest is forgotten, and starts afresh. */
const MAX_KEYS = 50_000;

interface Bucket {
  left: number;
  at: number;
}

/** A token bucket for each key, which holds a minute's worth and refills evenly. */
export class RateLimit {
  private readonly buckets = new LRUCache<string, Bucket>({ max: MAX_KEYS });

  constructor(private readonly perMinute: number) {}

  /** Takes one and gives 0; or, if there is none, gives the seconds until there is. */
  take(key: string, now = performance.now()): number {
    const { perMinute, buckets } = this;
    let bucket = buckets.get(key);
    if (!bucket) buckets.set(key, (bucket = { left: perMinute, at: now }));
    bucket.left = Math.min(perMinute, bucket.left + ((now - bucket.at) * perMinute) / MINUTE_MS);
    bucket.at = now;
    if (bucket.left < 1) return Math.ceil(((1 - bucket.left) * 60) / perMinute);
    bucket.left--;
    return 0;
  }
}
