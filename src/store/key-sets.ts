import sql, { raw, Sql } from "sql-template-tag";

/*
 * A caller's scope keys as a parameter. PostgreSQL compares two arrays item by item, so for each row it would walk the
 * thousands of keys that some callers have. Those travel as a JSON object instead, whose keys it finds by bisection.
 */

/** Up to this many keys are quickest as an array. */
export const FEW_KEYS = 100;

class KeySet {
  private readonly json: string;

  constructor(keys: readonly string[]) {
    this.json = `{${keys.map((key) => `${JSON.stringify(key)}:true`).join()}}`;
  }

  toPostgres(): string {
    return this.json;
  }
}

const sets = new WeakMap<readonly string[], KeySet>();

function asObject(keys: readonly string[]): Sql {
  let set = sets.get(keys);
  if (!set) sets.set(keys, (set = new KeySet(keys)));
  return sql`${set}::jsonb`;
}

/** These keys include one of those in the array. */
export function includeAny(keys: readonly string[], array: Sql): Sql {
  return keys.length > FEW_KEYS ? sql`(${asObject(keys)} ?| ${array})` : sql`(${array} && ${keys}::text[])`;
}

/** These keys include all of those in the array. */
export function includeAll(keys: readonly string[], array: Sql): Sql {
  return keys.length > FEW_KEYS ? sql`(${asObject(keys)} ?& ${array})` : sql`(${array} <@ ${keys}::text[])`;
}

export function keyArray(keys: readonly string[]): Sql {
  return keys.length > FEW_KEYS ? sql`ARRAY(SELECT jsonb_object_keys(${asObject(keys)}))` : sql`${keys}::text[]`;
}

/** Sends each large set once, however often a statement names it. The result cannot be made a part of another. */
export function withEachKeySetOnce(statement: Sql): Sql {
  if (!statement.values.some((value) => value instanceof KeySet)) return statement;
  const numbers = new Map<string, number>();
  let sent = 0;
  const values = statement.values.map((value) => {
    const json = value instanceof KeySet ? value.toPostgres() : null;
    if (json !== null && numbers.has(json)) return raw(`$${numbers.get(json)}`);
    sent++;
    if (json !== null) numbers.set(json, sent);
    return value;
  });
  return new Sql(statement.strings, values);
}
