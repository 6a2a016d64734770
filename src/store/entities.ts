import sql, { raw, type Sql } from "sql-template-tag";
import { EntitySchema, type EntitySchemaColumnOptions } from "typeorm";
import type { Group } from "../model/groups.js";
import type { ApiKey, Grant, Organization, Role, Settings, Space, User } from "../model/records.js";

type Column = Omit<EntitySchemaColumnOptions, "name"> & { name?: string };

export interface NameKeys {
  readonly nameKey: string;
  readonly sortKey: string;
}

export interface SearchKeys extends NameKeys {
  readonly searchKey: string;
}

const id: Column = { type: "text", primary: true };
const text: Column = { type: "text", nullable: true };
const texts: Column = { type: "text", array: true };
const flag: Column = { type: "boolean" };
const time: Column = { type: "timestamptz", nullable: true };
/** Written for lookups and sorting, and never read back. */
const derived: Column = { type: "text", nullable: true, select: false };
const nameKeys = { nameKey: derived, sortKey: derived };

function entity<Row>(tableName: string, columns: Record<keyof Row & string, Column>): EntitySchema<Row> {
  const named = Object.entries<Column>(columns).map(([property, column]) => [
    property,
    { name: property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), ...column },
  ]);
  return new EntitySchema<Row>({
    name: tableName,
    tableName,
    columns: Object.fromEntries(named) as EntitySchema<Row>["options"]["columns"],
  });
}

/** The select list that reads an entity's rows as records. */
function columnsOf<Row>({ options }: EntitySchema<Row>, alias: string): Sql {
  const columns = Object.entries(options.columns as Record<string, Column>).filter(
    ([, { select }]) => select !== false,
  );
  return raw(columns.map(([property, { name = property }]) => `${alias}.${name} AS "${property}"`).join(", "));
}

/**
 * Gives the statement that inserts rows, or updates those whose id is stored. TypeORM's own takes a parameter for each
 * value, and building it for an import's thousands of rows costs more than running it.
 */
export function upsertOf<Row>({ options }: EntitySchema<Row>): (rows: readonly Row[]) => Sql {
  const columns = Object.entries(options.columns as Record<string, Column>);
  const names = columns.map(([, { name }]) => name);
  const fields = columns.map(([property, { type, array }]) => `"${property}" ${String(type)}${array ? "[]" : ""}`);
  const updates = names.filter((name) => name !== "id").map((name) => `${name} = excluded.${name}`);
  const head = raw(`INSERT INTO ${options.tableName} (${names.join(", ")})`);
  const tail = raw(`given (${fields.join(", ")}) ON CONFLICT (id) DO UPDATE SET ${updates.join(", ")}`);
  return (rows) => sql`${head} SELECT * FROM json_to_recordset(${JSON.stringify(rows)}) ${tail}`;
}

export const OrganizationEntity = entity<Organization & SearchKeys>("organizations", {
  id,
  name: text,
  ...nameKeys,
  searchKey: derived,
  entryPoint: text,
  parentId: text,
  ancestorIds: texts,
  tags: texts,
  suspended: flag,
  signedUpBy: text,
  domains: texts,
  createdAt: time,
  updatedAt: time,
});

export const SpaceEntity = entity<Space & SearchKeys>("spaces", {
  id,
  name: text,
  ...nameKeys,
  searchKey: derived,
  organizationId: text,
  createdAt: time,
  updatedAt: time,
});

export const RoleEntity = entity<Role & NameKeys>("roles", {
  id,
  name: text,
  ...nameKeys,
  title: text,
  modelState: text,
  description: text,
  permissions: texts,
  organizationId: text,
  grantableBy: texts,
  isFixed: flag,
  isSystem: flag,
});

export type UserRow = User & SearchKeys & { originKey: string | null; verifiedEmailKey: string | null };

export const UserEntity = entity<UserRow>("users", {
  id,
  userName: text,
  ...nameKeys,
  origin: text,
  originKey: derived,
  email: text,
  emailVerified: flag,
  verifiedEmailKey: derived,
  firstName: text,
  lastName: text,
  searchKey: derived,
  active: flag,
  isServiceAccount: flag,
  organizationId: text,
  issuer: text,
  subject: text,
  createdAt: time,
  updatedAt: time,
});

export const GroupEntity = entity<Group & SearchKeys>("groups", {
  id,
  name: text,
  ...nameKeys,
  searchKey: derived,
  organizationId: text,
  connectionId: text,
  externalId: text,
  createdAt: time,
  updatedAt: time,
});

const GrantEntity = entity<Grant>("grants", {
  id,
  userId: text,
  groupId: text,
  roleId: text,
  qualifier: text,
  organizationId: text,
  spaceId: text,
  tags: texts,
  primary: { ...flag, name: "is_primary" },
  expiresAt: time,
  grantedById: { ...text, name: "granted_by" },
  createdAt: time,
});

export const ApiKeyEntity = entity<ApiKey & { secretHash: string }>("api_keys", {
  id,
  userId: text,
  name: text,
  kind: text,
  secretHash: derived,
  parentId: text,
  readOnly: flag,
  isBounded: flag,
  expiresAt: time,
  createdAt: time,
});

export const SettingsEntity = entity<
  Settings & { id: boolean; operatorKeyIssued: boolean; issuers: readonly string[] }
>("settings", {
  id: { ...flag, primary: true },
  setRolesByUsername: flag,
  keepAnAdministrator: flag,
  operatorKeyIssued: flag,
  issuers: texts,
});

export const ENTITIES = [
  OrganizationEntity,
  SpaceEntity,
  RoleEntity,
  UserEntity,
  GroupEntity,
  GrantEntity,
  ApiKeyEntity,
  SettingsEntity,
];

// Every statement calls a table by the same letter, so that conditions compose without being told an alias.
export const ORGANIZATION = columnsOf(OrganizationEntity, "o");
export const SPACE = columnsOf(SpaceEntity, "s");
export const ROLE = columnsOf(RoleEntity, "r");
export const USER = columnsOf(UserEntity, "u");
export const GROUP = columnsOf(GroupEntity, "p");
export const GRANT = columnsOf(GrantEntity, "g");
export const API_KEY = columnsOf(ApiKeyEntity, "k");
