import { organizationEvent, roleEvent, spaceEvent, type EventDraft } from "../../model/audit.js";
import { parseRow, type DocumentRow, type Parsed, type Row, type Section } from "../../model/document.js";
import { connectionEvent, groupEvent } from "../../model/group-events.js";
import { MAX_TREE_DEPTH } from "../../model/limits.js";
import { chunksOf } from "../../model/lists.js";
import type { Organization } from "../../model/records.js";
import { parseId } from "../../model/text.js";
import { findGroups, saveGroups } from "../../store/groups.js";
import { saveImportedConnections } from "../../store/import/scim.js";
import { stageRows } from "../../store/import/staging.js";
import { findOrganizations, saveOrganizations } from "../../store/organizations.js";
import { findRoles, saveRoles } from "../../store/roles.js";
import { findConnections } from "../../store/scim/connections.js";
import { findSpaces, saveSpaces } from "../../store/spaces.js";
import { withDerivedEntryPoints } from "../organizations/write.js";
import type { Change } from "../request/change.js";
import { takeScimUsers } from "./import-scim-users.js";
import { UserImporter } from "./import-users.js";
import { mergeConnection, mergeGroup, mergeOrganization, mergeRole, mergeSpace, UNDERIVED } from "./merge.js";
import type { Tally } from "./tally.js";

type RecordSection = Exclude<Section, "grants" | "memberships" | "accessModels">;

/** Ancestry is settled once all the parents are known. A new organization that follows its parent then needs no rewriting. */
function withLikelyAncestors(
  organizations: readonly Organization[],
  stored: ReadonlyMap<string, Organization>,
): Organization[] {
  const known = new Map(stored);
  return organizations.map((organization) => {
    if (stored.has(organization.id)) return organization;
    const parent = organization.parentId === null ? undefined : known.get(organization.parentId);
    const ancestorIds = parent ? [...parent.ancestorIds, parent.id] : [];
    const placed = ancestorIds.length < MAX_TREE_DEPTH ? { ...organization, ancestorIds } : organization;
    known.set(placed.id, placed);
    return placed;
  });
}

/** Stores the rows that have an id, a batch at a time. */
export class RecordImporter {
  /** They wait until the end, when it is known which entry points the document itself takes. */
  private readonly underived = new Map<string, Organization>();
  private readonly users: UserImporter;

  constructor(
    private readonly change: Change,
    private readonly tally: Tally,
  ) {
    this.users = new UserImporter(change, tally);
  }

  async take(section: RecordSection, rows: readonly DocumentRow[]): Promise<void> {
    const { db, now } = this.change;
    if (section === "users") return this.users.take(this.parse(section, rows));
    if (section === "organizations") return this.takeOrganizations(rows);
    if (section === "scimUsers") return takeScimUsers(this.change, this.tally, this.parse(section, rows));
    if (section === "scimConnections") {
      const parsed = this.parse(section, rows);
      const stored = await findConnections(db, [...parsed.keys()]);
      const merged = this.merge(parsed, stored, (row, each) => mergeConnection(row, each, now), "organizationId");
      return saveImportedConnections(db, this.changedOf(merged, stored, connectionEvent));
    }
    if (section === "groups") {
      const parsed = this.parse(section, rows);
      const stored = await findGroups(db, [...parsed.keys()]);
      const merged = this.merge(parsed, stored, (row, group) => mergeGroup(row, group, now), "organizationId");
      return saveGroups(db, this.changedOf(merged, stored, groupEvent));
    }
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
    await this.users.finish();
    const waiting = [...this.underived.values()];
    for (const part of chunksOf(waiting, batchSize)) {
      const derived = await withDerivedEntryPoints(this.change.db, part);
      await saveOrganizations(this.change.db, this.changedOf(derived, new Map(), organizationEvent));
    }
  }

  private async takeOrganizations(rows: readonly DocumentRow[]): Promise<void> {
    const { db, now } = this.change;
    const parsed = this.parse("organizations", rows);
    const parentIds = [...parsed.values()].flatMap(({ row }) => row.parentId ?? []);
    const stored = await findOrganizations(db, [...parsed.keys(), ...parentIds]);
    const merged = withLikelyAncestors(
      this.merge(parsed, stored, (row, organization) => mergeOrganization(row, organization, now), "parentId"),
      stored,
    );
    for (const each of merged) if (each.entryPoint === UNDERIVED) this.underived.set(each.id, each);
    const ready = merged.filter(({ entryPoint }) => entryPoint !== UNDERIVED);
    await saveOrganizations(db, this.changedOf(ready, stored, organizationEvent));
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
