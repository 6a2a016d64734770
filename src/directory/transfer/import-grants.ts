import { randomInt, randomUUID } from "node:crypto";
import { grantEvent, type EventDraft } from "../../model/audit.js";
import { parseRow, type DocumentRow } from "../../model/document.js";
import { invalidValue } from "../../model/errors.js";
import { sameTime, type AnyGrant } from "../../model/records.js";
import { parseScope } from "../../model/scope.js";
import { parseId } from "../../model/text.js";
import { saveGrants } from "../../store/grants.js";
import { addGrants, type NewGrant } from "../../store/import/new-rows.js";
import { matchedGrants, stageGrants, type MatchedGrant, type StagedGrant } from "../../store/import/staging.js";
import type { Change } from "../request/change.js";
import { expiryAfter, parseRowExpiry } from "./expiry.js";
import { storeEvents } from "./import-events.js";
import type { Tally } from "./tally.js";

export function takeGrantRows({ db }: Change, tally: Tally, rows: readonly DocumentRow[]): Promise<void> {
  return stageGrants(
    db,
    rows.flatMap((row) => tally.attempt(row, () => parseGrant(row)) ?? []),
  );
}

function parseGrant({ index, value }: DocumentRow): StagedGrant {
  const {
    userId,
    groupId,
    roleId,
    scopeQualifier: qualifier,
    organizationId,
    spaceId,
    tags,
    expiresAt,
  } = parseRow("grants", value);
  if ((userId == null) === (groupId == null)) throw invalidValue("A grant takes exactly one of userId and groupId.");
  const scope = parseScope({ qualifier, organizationId, spaceId, tags });
  return {
    section: "grants",
    index,
    userId: userId == null ? null : parseId("userId", userId),
    groupId: groupId == null ? null : parseId("groupId", groupId),
    roleId: parseId("roleId", roleId),
    qualifier,
    organizationId: "organizationId" in scope ? parseId("organizationId", scope.organizationId) : null,
    spaceId: "spaceId" in scope ? parseId("spaceId", scope.spaceId) : null,
    tags: "tags" in scope ? scope.tags : [],
    ...parseRowExpiry(expiresAt),
  };
}

/** Stores the staged grants, and tells `onStored` of each batch. */
export async function applyGrantRows(change: Change, tally: Tally, onStored: (rows: number) => void): Promise<void> {
  const newId = risingIds();
  let first: MatchedGrant | undefined;
  let primaryHolderId: string | null = null;
  for await (const rows of matchedGrants(change.db)) {
    const added: NewGrant[] = [];
    const changed: AnyGrant[] = [];
    const events: EventDraft[] = [];
    for (const row of rows) {
      if (row.section === "users") {
        // A second primary role comes from a repeated user row, which is reported as such.
        if (row.userId === primaryHolderId) continue;
        primaryHolderId = row.userId;
      }
      if (row.identity === first?.identity) {
        noteRepeat(tally, row, first);
        continue;
      }
      first = row;
      const step = applyOne(change, tally, row, row.stored?.id ?? newId());
      if (!step) continue;
      events.push(step.event);
      if (row.stored) changed.push(step.grant);
      else added.push({ grant: step.grant, userKey: row.userKey });
    }
    change.db.later(addGrants(change.db, added));
    change.db.later(saveGrants(change.db, changed));
    storeEvents(change, events);
    onStored(rows.length);
  }
}

/** UUIDs whose first group counts up, so that each goes into the index beside the last. The other 90 bits are random. */
function risingIds(): () => string {
  let count = randomInt(2 ** 31);
  return () => (count++).toString(16).padStart(8, "0") + randomUUID().slice(8);
}

const PRIMARY_CANNOT_EXPIRE = "This is the user's primary role, which cannot expire.";

function noteRepeat(tally: Tally, { section, index, expiresAt }: MatchedGrant, first: MatchedGrant): void {
  if (sameTime(expiresAt, first.expiresAt)) return tally.count(true, false);
  const message =
    first.section === "users" ? PRIMARY_CANNOT_EXPIRE : `grants[${first.index}] is the same grant with another expiry.`;
  tally.report([{ section, index, message }]);
}

/** The grant to store for a row, and its event, if it changes anything. */
function applyOne(
  change: Change,
  tally: Tally,
  row: MatchedGrant,
  id: string,
): { grant: AnyGrant; event: EventDraft } | null {
  const { section, index, userId, groupId, roleId, qualifier, organizationId, spaceId, tags, stored } = row;
  const grantWith = (primary: boolean, expiresAt: Date | null): AnyGrant =>
    ({
      id,
      userId,
      groupId,
      roleId,
      qualifier,
      organizationId,
      spaceId,
      tags,
      primary,
      expiresAt,
      grantedById: change.caller.userId,
      createdAt: change.now,
    }) as AnyGrant;
  const before = stored?.live
    ? grantWith(stored.primary, stored.expiresAt === null ? null : new Date(stored.expiresAt))
    : null;
  const { expiresAt, expired } = expiryAfter(row, before, change.now);
  const after = grantWith(section === "users" || (before?.primary ?? false), expiresAt);
  if (after.primary && expiresAt !== null) {
    tally.report([{ section, index, message: PRIMARY_CANNOT_EXPIRE }]);
    return null;
  }

  const event = grantEvent(before, expired ? null : after);
  if (section === "grants") tally.count(before !== null, event !== null);
  return event && { grant: after, event };
}
