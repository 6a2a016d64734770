import sql, { raw, type Sql } from "sql-template-tag";
import { byId } from "../model/lists.js";
import { searchWordsOf } from "../model/name-keys.js";
import type { Space } from "../model/records.js";
import type { Queryable, Transaction } from "./connection/database.js";
import { SPACE, SpaceEntity } from "./entities.js";
import { byName, PARENT, PARENT_FILTER, type List } from "./lists.js";
import { keysHeldBy, organizationsReachedByMany, SPACE_KEYS, spacesReachedBy } from "./reach.js";
import { holdsWords } from "./search.js";
import { ifSeen, mayAsk, seesSpace, type Sight } from "./visibility.js";
import { searchKeysOfName } from "./name-keys.js";

const WITH_ORGANIZATION = raw("spaces s JOIN organizations o ON o.id = s.organization_id");

export async function findSpaces(db: Queryable, ids: readonly string[], sight?: Sight): Promise<Map<string, Space>> {
  return byId(
    await db.query<Space>(
      sql`SELECT ${SPACE} FROM ${WITH_ORGANIZATION} WHERE s.id = ANY (${ids}::text[]) AND ${ifSeen(sight, seesSpace)}`,
    ),
  );
}

export function spacesIn(db: Queryable, organizationId: string): Promise<Space[]> {
  return db.query(
    sql`SELECT ${SPACE} FROM spaces s WHERE s.organization_id = ${organizationId} ORDER BY s.sort_key, s.id`,
  );
}

function list(sight: Sight, from: Sql, where: Sql): List<Space> {
  return {
    columns: SPACE,
    nameColumns: raw("s.id, s.name"),
    from,
    where: sql`${where} AND ${seesSpace(sight)}`,
    order: byName("space", "s"),
  };
}

export function spacesOfOrganization(sight: Sight, search?: string | null): List<Space> {
  const matches = holdsWords("s.search_key", searchWordsOf(search));
  return list(sight, WITH_ORGANIZATION, sql`s.organization_id = ${PARENT} AND ${matches}`);
}

export function spacesOfUser(sight: Sight): List<Space> {
  const held = sql`(SELECT ${keysHeldBy(PARENT, PARENT_FILTER)} AS keys OFFSET 0) held`;
  const reached = spacesReachedBy(raw("held.keys"), organizationsReachedByMany);
  return list(sight, sql`${held}, LATERAL ${reached}`, mayAsk(sight, PARENT, SPACE_KEYS));
}

export async function saveSpaces(tx: Transaction, spaces: readonly Space[]): Promise<void> {
  const rows = spaces.map((space) => ({ ...space, ...searchKeysOfName(space) }));
  if (rows.length > 0) await tx.manager.upsert(SpaceEntity, rows, ["id"]);
}

/** Deletes a space with its grants. */
export async function eraseSpace(tx: Transaction, id: string): Promise<void> {
  await tx.manager.delete(SpaceEntity, { id });
}
