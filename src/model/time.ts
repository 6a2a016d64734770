import { invalidValue } from "./errors.js";

/** Beyond the year 9999, a time has no form that every reader of ISO 8601 accepts. */
const END_OF_TIME = Date.UTC(10000, 0, 1);

export function parseStorableTime(field: string, time: Date): Date {
  if (time.getTime() >= 0 && time.getTime() < END_OF_TIME) return time;
  throw invalidValue(`${field} must be a time between the years 1970 and 9999.`);
}

/** An expiry that is still to come, or null for none. */
export function parseExpiry(expiresAt: Date | null | undefined, now: Date): Date | null {
  if (expiresAt == null) return null;
  if (parseStorableTime("expiresAt", expiresAt) > now) return expiresAt;
  throw invalidValue(`expiresAt must be in the future; ${expiresAt.toISOString()} has passed.`);
}

/** A promise that never settles. Unlike a rejection, it costs those who wait for it nothing. */
export function forever(): Promise<never> {
  return new Promise(() => undefined);
}
