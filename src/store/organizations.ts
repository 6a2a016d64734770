import sql, { raw, type Sql } from "sql-template-tag";
import { byId } from "../model/lists.js";
import type { Organization } from "../model/records.js";
import { onlyRow, type Queryable, type Transaction } from "./connection/database.js";
import { ORGANIZATION, OrganizationEntity, upsertOf } from "./entities.js";
import { placesOf, storedIdOf } from "./holders.js";
import { everyIdOf } from "./identities.js";
import { byName, PARENT, PARENT_FILTER, type List } from "./lists.js";
import {
  GLOBAL_KEY,
  keysHeldBy,
  organizationsReachedBy,
  organizationsReachedByMany,
  organizationsReachedByOwn,
} from "./reach.js";
import { ifSeen, mayAsk, seesEveryOrganization, seesOrganization, type Sight } from "./visibility.js";
import { searchWordsOf } from "../model/name-keys.js";
import { nameKeysOfOrganization } from "./name-keys.js";
import { holdsWords } from "./search.js";

export interface OrganizationFilter {
  readonly search?: string | null;
  readonly tags?: readonly string[] | null;
  readonly topLevel?: boolean | null;
}

const ALL = raw("organizations o");

export async function findOrganizations(
  db: Queryable,
  ids: readonly string[],
  sight?: Sight,
): Promise<Map<string, Organization>> {
  const organizations = byId(
    await db.query<Organization>(sql`
      SELECT ${ORGANIZATION} FROM (SELECT * FROM organizations WHERE id = ANY (${ids}::text[]) OFFSET 0) o
      WHERE ${ifSeen(sight, seesOrganization)}`),
  );
  db.claims?.reads("tree", organizations.keys());
  return organizations;
}

const IN_ORDER = { columns: ORGANIZATION, nameColumns: raw("o.id, o.name"), order: byName("organization", "o") };

function list(sight: Sight, from: Sql, where: Sql = raw("true")): List<Organization> {
  return { ...IN_ORDER, from, where: sql`${where} AND ${seesOrganization(sight)}` };
}

export function visibleOrganizations(sight: Sight, { search, tags, topLevel }: OrganizationFilter): List<Organization> {
  const narrowest = topLevel ? ["top"] : (tags?.map((tag) => `tag:${tag}`) ?? sight.organizationKeys);
  const from = narrowest.includes(GLOBAL_KEY) ? ALL : organizationsReachedByOwn(narrowest);
  const where = sql`${holdsWords("o.search_key", searchWordsOf(search))}
    AND ${tags ? sql`o.tags && ${tags}::text[]` : raw("true")}
    AND ${topLevel === false ? raw("o.parent_id IS NOT NULL") : raw("true")}`;
  // What the caller's own keys reach is visible.
  return narrowest === sight.organizationKeys ? { ...IN_ORDER, from, where } : list(sight, from, where);
}

/** The visible organizations that have no visible parent. */
export function rootOrganizations(sight: Sight, filter: OrganizationFilter): List<Organization> {
  // To one who sees everything these are the top-level ones, which an index finds.
  const topLevel = filter.topLevel ?? (seesEveryOrganization(sight) || null);
  const visible = visibleOrganizations(sight, { ...filter, topLevel });
  return {
    ...visible,
    where: sql`${visible.where} AND NOT EXISTS (
      SELECT FROM (SELECT o.parent_id) child JOIN organizations o ON o.id = child.parent_id
      WHERE ${seesOrganization(sight)})`,
  };
}

export function childrenOfOrganization(sight: Sight): List<Organization> {
  return list(sight, ALL, sql`o.parent_id = ${PARENT}`);
}

export function descendantsOfOrganization(sight: Sight): List<Organization> {
  return list(sight, organizationsReachedBy(sql`ARRAY['subs:' || ${PARENT}]`));
}

export function organizationsOfGrant(sight: Sight): List<Organization> {
  return list(sight, organizationsReachedBy(sql`(SELECT keys FROM grants WHERE id = ${storedIdOf(PARENT)})`));
}

export function organizationsOfUser(sight: Sight): List<Organization> {
  const reached = organizationsReachedByMany(keysHeldBy(PARENT, PARENT_FILTER));
  return list(sight, reached, mayAsk(sight, PARENT, raw("o.keys")));
}

export async function takenEntryPoints(db: Queryable, entryPoints: readonly string[]): Promise<Set<string>> {
  const rows = await db.query<{ taken: string }>(
    sql`SELECT entry_point AS taken FROM organizations WHERE entry_point = ANY (${entryPoints}::text[])`,
  );
  return new Set(rows.map(({ taken }) => taken));
}

/** An organization has this id, or had it. Events outlive it, and would show to whoever took its id. */
export async function wasOrganizationId(db: Queryable, id: string): Promise<boolean> {
  const { used } = await onlyRow<{ used: boolean }>(
    db,
    sql`SELECT EXISTS (SELECT FROM organizations WHERE id = ${id})
      OR EXISTS (SELECT FROM audit_events WHERE organization_id = ${id}) AS used`,
  );
  return used;
}

export async function countSignUps(db: Queryable, userId: string): Promise<number> {
  const statement = sql`SELECT count(*)::int FROM organizations WHERE signed_up_by = ANY (${everyIdOf(userId)})`;
  return (await onlyRow<{ count: number }>(db, statement)).count;
}

/** Those of these organizations that were signed up, and in whose tree their user has no home, group or grant. */
export function signedUpAndUnjoined(
  db: Queryable,
  pairs: readonly { userId: string; organizationId: string }[],
): Promise<Organization[]> {
  return db.query(sql`
    SELECT ${ORGANIZATION} FROM (
      SELECT DISTINCT * FROM json_to_recordset(${JSON.stringify(pairs)}) pair ("userId" text, "organizationId" text)) pair,
      LATERAL (SELECT * FROM organizations WHERE id = pair."organizationId" AND signed_up_by IS NOT NULL OFFSET 0) o
    WHERE NOT EXISTS (
      SELECT FROM (${placesOf(raw(`pair."userId"`), raw(`(SELECT organization_id FROM users WHERE id = pair."userId")`))})
        place (organization_id)
      WHERE (SELECT 'tree:' || o.id = ANY (keys) FROM organizations WHERE id = place.organization_id))`);
}

/** How deep the deepest organization of this tree lies, the top level being 1. */
export async function deepestLevelIn(db: Queryable, id: string): Promise<number> {
  const { level } = await onlyRow<{ level: number }>(
    db,
    sql`SELECT max(cardinality(o.ancestor_ids)) + 1 AS level FROM ${organizationsReachedBy(sql`ARRAY['tree:' || ${id}::text]`)}`,
  );
  return level;
}

export function dependentsOf(
  db: Queryable,
  id: string,
): Promise<Record<"hasChildren" | "isHome" | "takesSignUps", boolean>> {
  return onlyRow(
    db,
    sql`SELECT EXISTS (SELECT FROM organizations WHERE parent_id = ${id}) AS "hasChildren",
      EXISTS (SELECT FROM users WHERE organization_id = ${id}) AS "isHome",
      (SELECT access_model -> 'signUp' ->> 'parentId' = ${id} FROM settings) IS TRUE AS "takesSignUps"`,
  );
}

const upsert = upsertOf(OrganizationEntity);

export async function saveOrganizations(tx: Transaction, organizations: readonly Organization[]): Promise<void> {
  const rows = organizations.map((organization) => ({ ...organization, ...nameKeysOfOrganization(organization) }));
  if (rows.length > 0) await tx.query(upsert(rows));
}

/** Rewrites the stored ancestry of everything below an organization that moved. */
export async function moveDescendants(tx: Transaction, before: Organization, after: Organization): Promise<void> {
  await tx.query(sql`
    UPDATE organizations
    SET ancestor_ids = ${after.ancestorIds}::text[] || ancestor_ids[${before.ancestorIds.length + 1}::int:]
    WHERE keys && ARRAY['subs:' || ${after.id}::text]`);
}

/** Deletes a childless organization with its spaces, roles, groups and connections, and the grants anchored there. */
export async function eraseOrganization(tx: Transaction, id: string): Promise<void> {
  await tx.query(sql`DELETE FROM spaces WHERE organization_id = ${id}`);
  await tx.query(sql`DELETE FROM roles WHERE organization_id = ${id}`);
  await tx.manager.delete(OrganizationEntity, { id });
}
