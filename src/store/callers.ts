import sql, { raw, type Sql } from "sql-template-tag";
import { invitedNamesOf, provisionedNameOf, type Claims, type Profile } from "../model/profile.js";
import { PROVISIONED_ORIGIN } from "../model/provisioning.js";
import type { ApiKeyKind, Qualifier } from "../model/records.js";
import { fold } from "../model/text.js";
import { UNEXPIRED } from "./api-keys.js";
import type { Queryable } from "./connection/database.js";
import { grantsOf, IS_MEMBER, LIVE } from "./holders.js";
import { IS_WAITING, userBehindAlias, userWithIdentity } from "./identities.js";

/** How a credential finds its user. */
export interface CallerLookup {
  readonly by: "secretHash" | "keyId" | "profile" | "userId";
  readonly value: string;
}

/** What the value of a look-up by profile holds. */
export interface ProfileLookup {
  readonly subject: string;
  readonly names: readonly string[];
  readonly address: string | null;
}

/** Equal for the tokens that find the same user and the same invitations. */
export function lookupOf(profile: Profile): CallerLookup {
  const { issuer, subject, origin, isOfMainProvider } = profile;
  const invitations = {
    id: isOfMainProvider ? subject : null,
    origin: fold(origin ?? ""),
    names: invitedNamesOf(profile),
    address: provisionedNameOf(profile),
  };
  return { by: "profile", value: JSON.stringify({ issuer, subject, ...invitations }) };
}

type HeldRow = readonly [
  roleId: string,
  qualifier: Qualifier,
  organizationId: string | null,
  spaceId: string | null,
  tags: readonly string[],
  keys: readonly string[],
  expiresAt: string | null,
  /** Null for a built-in role, whose permissions the code knows. */
  permissions: readonly string[] | null,
];

export interface CallerRow {
  readonly value: string;
  readonly userId: string;
  readonly homeId: string | null;
  readonly active: boolean;
  readonly isServiceAccount: boolean;
  readonly keyId: string | null;
  readonly keyKind: ApiKeyKind | null;
  readonly keyParentId: string | null;
  readonly keyReadOnly: boolean | null;
  readonly keyIsBounded: boolean | null;
  readonly keyExpiresAt: Date | null;
  readonly grants: readonly HeldRow[];
  readonly memberships:
    readonly (readonly [organizationId: string, groupId: string, expiresAt: string | null])[] | null;
  /** For a token: what its provider last said. Absent too if the identity came by a merge, and has no say. */
  readonly provider?: { readonly claims: Claims | null } | null;
  /** For a token: some waiting user may be its bearer. */
  readonly isAwaited?: boolean;
}

const USER_AND_GRANTS = sql`
  u.id AS "userId", u.organization_id AS "homeId", u.active, u.is_service_account AS "isServiceAccount",
  array_to_json(ARRAY(
    SELECT json_build_array(g.role_id, g.qualifier, g.organization_id, g.space_id, g.tags, g.keys, g.expires_at,
      (SELECT permissions FROM roles WHERE id = g.role_id AND NOT is_fixed))
    FROM ${grantsOf(raw("u.id"))} WHERE ${LIVE})) AS grants,
  (SELECT json_agg(json_build_array(m.organization_id, m.group_id, m.expires_at))
    FROM memberships m WHERE m.user_id = u.id AND ${IS_MEMBER}) AS memberships`;

const NO_KEY = raw(
  `NULL AS "keyId", NULL AS "keyKind", NULL AS "keyParentId", NULL AS "keyReadOnly",
  NULL AS "keyIsBounded", NULL AS "keyExpiresAt"`,
);

function byUserId(ids: readonly string[]): Sql {
  return sql`
    SELECT value COLLATE "C", ${NO_KEY}, ${USER_AND_GRANTS} FROM unnest(${ids}::text[]) value, LATERAL (
      SELECT * FROM users WHERE id = value
      UNION ALL SELECT * FROM users WHERE id = ${userBehindAlias(raw("value"))} LIMIT 1) u`;
}

function byKey(by: CallerLookup["by"], values: readonly string[]): Sql {
  const column = raw(by === "keyId" ? "k.id" : "k.secret_hash");
  return sql`
    SELECT ${column} AS value, k.id AS "keyId", k.kind AS "keyKind", k.parent_id AS "keyParentId", k.read_only AS "keyReadOnly",
      k.is_bounded AS "keyIsBounded", k.expires_at AS "keyExpiresAt", ${USER_AND_GRANTS}
    FROM api_keys k, LATERAL (SELECT * FROM users WHERE id = k.user_id OFFSET 0) u
    WHERE ${column} = ANY (${values}::text[]) AND ${UNEXPIRED}`;
}

/** For each value that finds a live key or a bound user: who that is, and all that they hold. */
export async function findCallers(
  db: Queryable,
  by: CallerLookup["by"],
  values: readonly string[],
): Promise<CallerRow[]> {
  const rows = await db.query<CallerRow>(
    by === "profile" ? byProfile(values) : by === "userId" ? byUserId(values) : byKey(by, values),
  );
  for (const { userId, keyId } of rows) {
    db.claims?.reads("user", [userId]);
    db.claims?.reads("key", [keyId]);
  }
  return rows;
}

function byProfile(values: readonly string[]): Sql {
  return sql`
    SELECT value, ${NO_KEY}, ${USER_AND_GRANTS},
      CASE WHEN (u.issuer, u.subject) = (given.issuer, given.subject) THEN json_build_object('claims', u.claims) END AS provider,
      EXISTS (SELECT FROM users u WHERE u.id = given.id AND u.active AND ${IS_WAITING} OFFSET 0) OR EXISTS (
        SELECT FROM users u WHERE u.name_key = ANY (given.names) AND u.origin_key = given.origin AND u.active AND ${IS_WAITING}
        OFFSET 0) OR EXISTS (
        SELECT FROM users u WHERE u.name_key = given.address AND u.origin_key = ${PROVISIONED_ORIGIN} AND u.active AND ${IS_WAITING}
        OFFSET 0) AS "isAwaited"
    FROM unnest(${values}::text[]) value,
      json_to_record(value::json) given (issuer text, subject text, id text, origin text, names text[], address text),
      LATERAL (SELECT * FROM users WHERE id = ${userWithIdentity(raw("given.issuer"), raw("given.subject"))} OFFSET 0) u`;
}
