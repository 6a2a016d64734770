import { createHmac, timingSafeEqual } from "node:crypto";
import type { Queryable } from "../store/database.js";
import { readTokenSecret } from "../store/settings.js";

/** Vouches that some instance on this database wrote a text, so that none has to store it. */
export interface Seal {
  /** In hexadecimal. */
  of(text: string): string;
  fits(text: string, mark: string): boolean;
}

/** A mark made for one purpose fits no other. */
export async function sealFor(db: Queryable, purpose: "job" | "refresh token", digits: number): Promise<Seal> {
  const secret = await readTokenSecret(db);
  const of = (text: string): string =>
    createHmac("sha256", secret).update(`${purpose}\n${text}`).digest("hex").slice(0, digits);
  return {
    of,
    fits: (text, mark) =>
      Buffer.byteLength(mark) === digits && timingSafeEqual(Buffer.from(mark), Buffer.from(of(text))),
  };
}
