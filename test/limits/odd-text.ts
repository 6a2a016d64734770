import { expect } from "@jest/globals";
import type { World } from "../support/world.js";

const cursor = (...parts: string[]) => Buffer.from(parts.join("\0")).toString("base64url");

export const ODD_TEXTS = {
  empty: "",
  NUL: "a\0b",
  "a lone surrogate": "a\ud800b",
  wildcards: "%_\\'\"{,}",
  // Text that does not compress, so that it is too long for an index too.
  huge: Array.from({ length: 50_000 }, (_, nth) => ((nth * 7919) % 1_000_003).toString(36)).join(""),
};

export const FORGED_CURSORS = {
  "a cursor of too many parts": cursor("user", "a", "b", "c"),
  "an event beyond any number": cursor("event", "", "9".repeat(40)),
};

/** Expects that nothing was logged as a fault, and that no damaged text was stored. */
export async function expectUnharmed(world: World) {
  expect(world.log.filter((line) => JSON.parse(line).level >= 50)).toEqual([]);
  for (const table of ["organizations", "spaces", "roles", "users", "grants", "api_keys", "audit_events"]) {
    const damaged = `SELECT id FROM ${table} t WHERE strpos(t::text, U&'\\FFFD') > 0 OR length(t::text) > 50000`;
    expect(await world.sql(damaged)).toEqual([]);
  }
}
