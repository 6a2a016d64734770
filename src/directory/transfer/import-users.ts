import { isDeepStrictEqual } from "node:util";
import { grantEvent, mergeEvent, userEvent, type EventDraft } from "../../model/audit.js";
import { builtInRole, primaryRoleProblem } from "../../model/built-in-roles.js";
import type { Parsed, Place, Row } from "../../model/document.js";
import { badInput, invalidValue, quote } from "../../model/errors.js";
import { chunksOf, groupBy } from "../../model/lists.js";
import { blankUser, type Grant, type MergedUser, type User } from "../../model/records.js";
import { parseId } from "../../model/text.js";
import { appendEvents } from "../../store/audit.js";
import { eraseGrants, findPrimaryGrants } from "../../store/grants.js";
import { findMergedUsers, saveMergedUsers } from "../../store/identities.js";
import { addUsers } from "../../store/import/new-rows.js";
import { stageDeactivations } from "../../store/import/scim.js";
import { stagedUserIds, stageGrants, stageRows, type StagedGrant } from "../../store/import/staging.js";
import { findImportedUsers, saveUsers, type StoredUser } from "../../store/users.js";
import type { Change } from "../request/change.js";
import { storeEvents } from "./import-events.js";
import { mergeIdentity, mergeUser } from "./merge.js";
import type { Tally } from "./tally.js";

/** The database is idle once it has looked a batch up, so it gets the first users while the rest are worked out. */
const PART_SIZE = 250;

/** The event in which a row turns its user off, and the SCIM connection that the row says did so. */
interface Deactivation extends Place {
  readonly connectionId: string;
  readonly event: EventDraft;
}

/** Stores a document's users, a batch at a time. */
export class UserImporter {
  /** The rows whose id was merged away, with the user whom it finds. They wait, since that user may have a row too. */
  private readonly ofMerged: { row: Row<"users">; place: Place; userId: string }[] = [];
  /** They wait until it is known which ids are users' own. */
  private readonly merged = new Map<string, MergedUser>();

  constructor(
    private readonly change: Change,
    private readonly tally: Tally,
  ) {}

  async take(parsed: Parsed<"users">): Promise<void> {
    const ids = [...parsed].flatMap(([id, { row }]) => [id, ...(row.mergedFrom ?? []).map((each) => each.id)]);
    const [stored, merged] = await Promise.all([
      findImportedUsers(
        this.change.db,
        [...parsed.values()].map(({ row }) => row),
      ),
      findMergedUsers(this.change.db, ids),
    ]);
    for (const [id, each] of parsed) {
      const userId = merged.get(id)?.userId;
      if (userId !== undefined && parsed.delete(id)) this.ofMerged.push({ ...each, userId });
    }
    await this.store(parsed, stored, merged);
  }

  /** A row for an id that was merged away says only whether its user is active, and only if no other row does. */
  async finish(): Promise<void> {
    const { change, tally, ofMerged } = this;
    await saveMergedUsers(change.db, [...this.merged.values()]);
    if (ofMerged.length === 0) return;
    const ids = ofMerged.map(({ userId }) => userId);
    const [stored, staged] = await Promise.all([
      findImportedUsers(
        change.db,
        ids.map((id) => ({ id })),
      ),
      stagedUserIds(change.db, ids),
    ]);
    const parsed: Parsed<"users"> = new Map();
    for (const { row, place, userId } of ofMerged) {
      const first = parsed.get(userId)?.row;
      if (!staged.has(userId) && !first) {
        parsed.set(userId, { row: { id: userId, active: row.active }, place });
      } else if (row.active === false && (first?.active ?? stored.get(userId)?.active)) {
        const message = `This user was merged into ${quote(userId)}, who stays active. Deactivate both rows, or drop this one.`;
        tally.report([{ ...place, message }]);
      } else {
        tally.count(true, false);
      }
    }
    await stageRows(
      change.db,
      "users",
      [...parsed].map(([id, { place }]) => ({ id, index: place.index })),
    );
    await this.store(parsed, stored, new Map());
  }

  private async store(
    parsed: Parsed<"users">,
    stored: ReadonlyMap<string, StoredUser>,
    merged: ReadonlyMap<string, MergedUser>,
  ): Promise<void> {
    const primaries = await findPrimaryGrants(this.change.db, [...stored.keys()], this.change.caller);
    for (const part of chunksOf([...parsed], PART_SIZE)) this.storePart(new Map(part), stored, merged, primaries);
  }

  /** A primary role is part of its user's row: it counts with the user, and follows them to a new home. */
  private storePart(
    parsed: Parsed<"users">,
    stored: ReadonlyMap<string, StoredUser>,
    merged: ReadonlyMap<string, MergedUser>,
    primaries: ReadonlyMap<string, Grant>,
  ): void {
    const { change, tally } = this;
    const added: User[] = [];
    const changed: User[] = [];
    const events: (EventDraft | null)[] = [];
    const dropped: Grant[] = [];
    const staged: StagedGrant[] = [];
    const deactivations: Deactivation[] = [];
    for (const [id, { row, place }] of parsed) {
      tally.attempt(place, () => {
        const before = stored.get(id);
        const user = mergeUser(row, before, change.now, change.settings.issuers[0] ?? null);
        const old = primaries.get(id);
        const roleId = row.primaryRoleId === undefined ? old?.roleId : row.primaryRoleId;
        const primary = roleId == null ? undefined : primaryGrantOf(user, roleId, place);
        const swapped = primary?.roleId !== old?.roleId || primary?.organizationId !== old?.organizationId;
        const event = userEvent(before ?? null, user);
        const connectionId = row.deactivatedBy == null ? null : parseId("deactivatedBy", row.deactivatedBy);
        const merges = this.takeMerges(row, merged);

        if (event && connectionId !== null && before?.active !== false)
          deactivations.push({ ...place, connectionId, event });
        else events.push(event);
        for (const merge of merges) events.push(merge);
        if (event) (before ? changed : added).push(user);
        if (swapped && old) dropped.push(old);
        if (swapped && primary) staged.push(primary);
        if (before && (swapped || before.organizationId !== user.organizationId)) tally.rearranged = true;
        tally.count(before !== undefined, event !== null || swapped || merges.length > 0);
      });
    }
    change.db.later(addUsers(change.db, added));
    change.db.later(saveUsers(change.db, changed));
    change.db.later(eraseGrants(change.db, dropped));
    change.db.later(stageGrants(change.db, staged));
    this.recordDeactivations(deactivations);
    storeEvents(change, [...events, ...dropped.map((grant) => grantEvent(grant, null))]);
  }

  /** A connection undoes only its own deactivations, and knows them by the audit trail. So these events name it too. */
  private recordDeactivations(deactivations: readonly Deactivation[]): void {
    const { db, caller, now } = this.change;
    db.later(stageDeactivations(db, deactivations));
    for (const [scimConnectionId, ofOne] of groupBy(deactivations, ({ connectionId }) => connectionId)) {
      const events = ofOne.map(({ event }) => event);
      db.later(appendEvents(db, events, { actorId: caller.userId, applicationKeyId: null, scimConnectionId }, now));
    }
  }

  private takeMerges(
    { id: userId, mergedFrom }: Row<"users">,
    stored: ReadonlyMap<string, MergedUser>,
  ): (EventDraft | null)[] {
    const { now, settings } = this.change;
    return (mergedFrom ?? []).flatMap((row) => {
      const id = parseId("mergedFrom's id", row.id);
      const identity = mergeIdentity(row, stored.get(id), settings.issuers[0] ?? null);
      const takenBy = (this.merged.get(id) ?? stored.get(id))?.userId ?? userId;
      if (takenBy !== userId) throw invalidValue(`mergedFrom: ${quote(id)} is merged into ${quote(takenBy)}.`);
      if (isDeepStrictEqual({ ...stored.get(id) }, { id, userId, ...identity })) return [];
      this.merged.set(id, { id, userId, ...identity });
      return [mergeEvent({ ...blankUser(id, now), ...identity }, userId)];
    });
  }
}

function primaryGrantOf(user: User, roleId: string, place: Place): StagedGrant {
  const problem = primaryRoleProblem(roleId, user.organizationId);
  const qualifier = builtInRole(roleId)?.primaryScope;
  if (problem || !qualifier) throw badInput("ROLE_NOT_ASSIGNABLE", String(problem));
  const organizationId = qualifier === "GLOBAL" ? null : user.organizationId;
  return {
    ...place,
    userId: user.id,
    groupId: null,
    roleId,
    qualifier,
    organizationId,
    spaceId: null,
    tags: [],
    expiresAt: null,
    keepsExpiry: false,
  };
}
