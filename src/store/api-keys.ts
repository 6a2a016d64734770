import sql, { raw } from "sql-template-tag";
import type { ApiKey } from "../model/records.js";
import type { Queryable, Transaction } from "./connection/database.js";
import { API_KEY, ApiKeyEntity } from "./entities.js";

/** Key `k` has not expired. */
export const UNEXPIRED = raw("(k.expires_at IS NULL OR k.expires_at > statement_timestamp())");

export async function findApiKey(db: Queryable, id: string): Promise<ApiKey | undefined> {
  return (await db.query<ApiKey>(sql`SELECT ${API_KEY} FROM api_keys k WHERE k.id = ${id} AND ${UNEXPIRED}`))[0];
}

export function apiKeysOf(db: Queryable, userId: string): Promise<ApiKey[]> {
  return db.query(
    sql`SELECT ${API_KEY} FROM api_keys k WHERE k.user_id = ${userId} AND ${UNEXPIRED} ORDER BY k.created_at, k.id`,
  );
}

export async function insertApiKey(tx: Transaction, key: ApiKey, secretHash: string): Promise<void> {
  await tx.manager.insert(ApiKeyEntity, { ...key, secretHash });
}

export async function eraseApiKey(tx: Transaction, id: string): Promise<void> {
  await tx.manager.delete(ApiKeyEntity, { id });
}
