import { grantEvent, organizationEvent, roleEvent, spaceEvent, userEvent, type EventDraft } from "../../model/audit.js";
import { builtInRole, primaryRoleProblem } from "../../model/built-in-roles.js";
import { parseRow, type DocumentRow, type Place, type Row, type Section } from "../../model/document.js";
import { badInput } from "../../model/errors.js";
import type { Grant, Organization, User } from "../../model/records.js";
import { parseId } from "../../model/text.js";
import { eraseGrants, findPrimaryGrants } from "../../store/grants.js";
import { stageGrants, stageRows, type StagedGrant } from "../../store/import/staging.js";
import { findOrganizations, saveOrganizations } from "../../store/organizations.js";
import { findRoles, saveRoles } from "../../store/roles.js";
import { findSpaces, saveSpaces } from "../../store/spaces.js";
import { findUsers, saveUsers } from "../../store/users.js";
import { withDerivedEntryPoints } from "../organizations/write.js";
import type { Change } from "../request/change.js";
import { mergeOrganization, mergeRole, mergeSpace, mergeUser, UNDERIVED } from "./merge.js";
import type { Tally } from "./tally.js";

type RecordSection = Exclude<Section, "grants">;

/** Stores the rows that have an id, a batch at a time. */
export class RecordImporter {
  /** They wait until the end, when it is known which entry points the document itself takes. */
  private readonly underived = new Map<string, Organization>();

  constructor(
    private readonly change: Change,
    private readonly tally: Tally,
  ) {}

  async take(section: RecordSection, rows: readonly DocumentRow[]): Promise<void> {
    const { db, now } = this.change;
    if (section === "users") return this.takeUsers(rows);
    if (section === "organizations") return this.takeOrganizations(rows);
    if (section === "spaces") {
      const parsed = this.parse(section, rows);
      const stored = await findSpaces(db, [...parsed.keys()]);
      const merged = this.merge(parsed, stored, (row, space) => mergeSpace(row, space, now), "organizationId");
      return saveSpaces(db, this.changedOf(merged, stored, spaceEvent));
    }
    const parsed = this.parse(section, rows);
    const stored = await findRoles(db, [...parsed.keys()]);
    return saveRoles(db, this.changedOf(this.merge(parsed, stored, mergeRole, "organizationId"), stored, roleEvent));
  }

  async finish(batchSize: number): Promise<void> {
    const waiting = [...this.underived.values()];
    for (let start = 0; start < waiting.length; start += batchSize) {
      const derived = await withDerivedEntryPoints(this.change.db, waiting.slice(start, start + batchSize));
      await saveOrganizations(this.change.db, this.changedOf(derived, new Map(), organizationEvent));
    }
  }

  private async takeOrganizations(rows: readonly DocumentRow[]): Promise<void> {
    const { db, now } = this.change;
    const parsed = this.parse("organizations", rows);
    const stored = await findOrganizations(db, [...parsed.keys()]);
    const merged = this.merge(
      parsed,
      stored,
      (row, organization) => mergeOrganization(row, organization, now),
      "parentId",
    );
    for (const each of merged) if (each.entryPoint === UNDERIVED) this.underived.set(each.id, each);
    const ready = merged.filter(({ entryPoint }) => entryPoint !== UNDERIVED);
    await saveOrganizations(db, this.changedOf(ready, stored, organizationEvent));
  }

  /** A primary role is part of its user's row: it counts with the user, and follows them to a new home. */
  private async takeUsers(rows: readonly DocumentRow[]): Promise<void> {
    const { change, tally } = this;
    const parsed = this.parse("users", rows);
    const stored = await findUsers(change.db, [...parsed.keys()]);
    const primaries = await findPrimaryGrants(change.db, [...stored.keys()], change.caller);
    const changed: User[] = [];
    const dropped: Grant[] = [];
    const staged: StagedGrant[] = [];
    for (const [id, { row, place }] of parsed) {
      tally.attempt(place, () => {
        const before = stored.get(id);
        const user = mergeUser(row, before, change.now);
        const old = primaries.get(id);
        const roleId = row.primaryRoleId === undefined ? old?.roleId : row.primaryRoleId;
        const primary = roleId == null ? undefined : primaryGrantOf(user, roleId, place);
        const swapped = primary?.roleId !== old?.roleId || primary?.organizationId !== old?.organizationId;
        const event = userEvent(before ?? null, user);

        change.record(event);
        if (event) changed.push(user);
        if (swapped && old) dropped.push(old);
        if (swapped && primary) staged.push(primary);
        if (before && (swapped || before.organizationId !== user.organizationId)) tally.rearranged = true;
        tally.count(before !== undefined, event !== null || swapped);
      });
    }
    change.record(dropped.map((grant) => grantEvent(grant, null)));
    change.db.later(saveUsers(change.db, changed));
    change.db.later(eraseGrants(change.db, dropped));
    change.db.later(stageGrants(change.db, staged));
  }

  /** The well-formed rows by id. Every usable id is staged, so that repeats and references can be judged at the end. */
  private parse<Name extends RecordSection>(section: Name, rows: readonly DocumentRow[]): Parsed<Name> {
    const parsed: Parsed<Name> = new Map();
    const ids: { index: number; id: string }[] = [];
    for (const { index, value } of rows) {
      const place = { section, index };
      const { id } = Object(value) as { id?: unknown };
      this.tally.attempt(place, () => {
        if (typeof id === "string") ids.push({ index, id: parseId("id", id) });
        const row = parseRow(section, value);
        parsed.set(id as string, { row, place });
      });
    }
    this.change.db.later(stageRows(this.change.db, section, ids));
    return parsed;
  }

  /** `placedBy` is the field whose change moves the thing. */
  private merge<Name extends RecordSection, Thing>(
    parsed: Parsed<Name>,
    stored: ReadonlyMap<string, Thing>,
    merge: (row: Row<Name>, stored: Thing | undefined) => Thing,
    placedBy: keyof Thing,
  ): Thing[] {
    return [...parsed].flatMap(([id, { row, place }]) => {
      const before = stored.get(id);
      const after = this.tally.attempt(place, () => merge(row, before));
      if (before && after && before[placedBy] !== after[placedBy]) this.tally.rearranged = true;
      return after ? [after] : [];
    });
  }

  /** Counts and records each thing, and gives those that differ from what is stored. */
  private changedOf<Thing extends { id: string }>(
    things: readonly Thing[],
    stored: ReadonlyMap<string, Thing>,
    describe: (before: Thing | null, after: Thing) => EventDraft | null,
  ): Thing[] {
    return things.filter((thing) => {
      const event = describe(stored.get(thing.id) ?? null, thing);
      this.change.record(event);
      this.tally.count(stored.has(thing.id), event !== null);
      return event !== null;
    });
  }
}

type Parsed<Name extends Section> = Map<string, { row: Row<Name>; place: Place }>;

function primaryGrantOf(user: User, roleId: string, place: Place): StagedGrant {
  const problem = primaryRoleProblem(roleId, user.organizationId);
  const qualifier = builtInRole(roleId)?.primaryScope;
  if (problem || !qualifier) throw badInput("ROLE_NOT_ASSIGNABLE", String(problem));
  const organizationId = qualifier === "GLOBAL" ? null : user.organizationId;
  return {
    ...place,
    userId: user.id,
    roleId,
    qualifier,
    organizationId,
    spaceId: null,
    tags: [],
    expiresAt: null,
    keepsExpiry: false,
  };
}
