import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@jest/globals";
import { ChangesDocument } from "../generated/operations.js";
import { eventsAfter, latestCursor } from "../audit/tenants.js";
import type { Api } from "../support/api.js";
import { onCleanup } from "../support/cleanup.js";
import { runSql } from "../support/database.js";
import { Socket } from "../support/socket.js";
import { until } from "./waiting.js";

const GRANT = "mutation ($input: GrantRolesInput!) { grantRoles(input: $input) { removedIds } }";
const ROLES = ["global_auditor", "organization_user"];

/** One write that makes two grants, which its tag tells from those of every other. */
export function grantPair(api: Api, tag: string) {
  const roles = ROLES.map((roleId) => ({ roleId, scope: { qualifier: "TAGS_ANYMATCH", tags: [tag] } }));
  return api.attempt(GRANT, { input: { user: { id: "operator" }, roles } });
}

/** The tags of the stored writes. Each must be whole: both of its grants, and one audit event for each. */
export async function storedPairs(databaseUrl: string) {
  const rows = await runSql<{ tag: string; grants: number; events: number }>(
    databaseUrl,
    `SELECT coalesce(g.tags[1], e.after->'tags'->>0) AS tag, count(g.id)::int AS grants, count(e.id)::int AS events
     FROM (SELECT * FROM grants WHERE NOT is_primary) g
     FULL JOIN (SELECT * FROM audit_events WHERE after->>'scopeQualifier' = 'TAGS_ANYMATCH') e ON e.subject_id = g.id
     GROUP BY 1 ORDER BY 1`,
  );
  expect(rows.filter(({ grants, events }) => grants !== 2 || events !== 2)).toEqual([]);
  return rows.map(({ tag }) => tag);
}

/** Four callers who write without pause, and remember what they were told. */
export class Writers {
  private readonly acknowledged: string[] = [];
  private readonly refused: string[] = [];
  private readonly codes = new Set<string>();
  private readonly callers: Promise<void>[];
  private sent = 0;
  private stopped = false;

  /** `api` may be swapped for that of another server. */
  constructor(public api: Api) {
    this.callers = Array.from({ length: 4 }, () => this.keepWriting());
    onCleanup(() => void (this.stopped = true));
  }

  /** Waits for some more writes to be acknowledged. */
  progress() {
    const goal = this.acknowledged.length + 12;
    return until(() => this.acknowledged.length >= goal);
  }

  /** Stops, and holds the database to what the callers were told. */
  async expectNothingLost(databaseUrl: string) {
    this.stopped = true;
    await Promise.all(this.callers);
    const stored = await storedPairs(databaseUrl);
    expect({
      lost: this.acknowledged.filter((tag) => !stored.includes(tag)),
      madeThoughRefused: this.refused.filter((tag) => stored.includes(tag)),
      otherErrors: [...this.codes].filter((code) => code !== "UNAVAILABLE"),
    }).toEqual({ lost: [], madeThoughRefused: [], otherErrors: [] });
  }

  private async keepWriting() {
    while (!this.stopped) {
      const tag = `write-${this.sent++}`;
      // A caller who gets no reply was told nothing.
      const reply = await grantPair(this.api, tag).catch(() => null);
      const error = reply?.errors?.[0].extensions;
      if (error) this.codes.add(error.code);
      if (error && error.outcome !== "UNKNOWN") this.refused.push(tag);
      if (reply?.data) this.acknowledged.push(tag);
      else await sleep(50);
    }
  }
}

/** Subscribes. Gives a function that expects the subscriber to get every event since, once and in order. */
export async function follow(api: Api) {
  const after = await latestCursor(api);
  const feed = new Socket(api).subscribe(ChangesDocument, { after });
  await grantPair(api, "subscribed");
  await feed.atLeast(2);
  return async () => {
    const events = await eventsAfter(api, after);
    const results = await feed.until((all) => all.some(({ changes }) => changes.id === events.at(-1)?.id));
    expect(results.map(({ changes }) => changes)).toEqual(events);
  };
}
