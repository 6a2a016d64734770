/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
/** May this user do this here? */
export type CheckInput = {
  /** Give this or `spaceId`. */
  organizationId?: string | null | undefined;
  /** A lower-case name, such as `invoices:read`. */
  permission: string;
  /** Give this or `organizationId`. */
  spaceId?: string | null | undefined;
  /** You by default. To ask about another user, you need `users:read` on the place. */
  userId?: string | null | undefined;
};

/** A new API key. */
export type CreateApiKeyInput = {
  /** By default, and at the latest, when the key or admin token that you call with ends. */
  expiresAt?: string | null | undefined;
  /** A label to tell keys apart. */
  name: string;
  /** A read-only key changes nothing, whoever holds it. */
  readOnly?: boolean;
  /** You by default. Only operators make keys for others. */
  userId?: string | null | undefined;
};

/** A new organization. */
export type CreateOrganizationInput = {
  /** A slug that is unique everywhere. By default it is made from the name. */
  entryPoint?: string | null | undefined;
  /** Unique among its siblings, ignoring case. */
  name: string;
  /** Without it, the organization is top-level. */
  parentId?: string | null | undefined;
  /** They need `organizations:tag` over everything below the parent. */
  tags?: Array<string> | null | undefined;
};

/** A new custom role. */
export type CreateRoleInput = {
  /** What the role is for. */
  description?: string | null | undefined;
  /** Roles whose holders may hand this one out without holding its permissions. */
  grantableBy?: Array<string> | null | undefined;
  /** Unique among the roles of its owner, ignoring case. */
  name: string;
  /** The owner, inside whose tree the role can be granted. Without it, anywhere. */
  organizationId?: string | null | undefined;
  /** Lower-case names, such as `invoices:read`. You must hold each on the owner. */
  permissions: Array<string>;
};

/** A new space. */
export type CreateSpaceInput = {
  /** Unique in the organization, ignoring case. */
  name: string;
  /** The organization that it belongs to. */
  organizationId: string;
};

/** A new user. */
export type CreateUserInput = {
  /** It can name the user in a grant only if an operator sets it. */
  email?: string | null | undefined;
  /** Their given name. */
  firstName?: string | null | undefined;
  /** Their family name. */
  lastName?: string | null | undefined;
  /** The home organization. */
  organizationId?: string | null | undefined;
  /** `local` by default. Any other makes an invitation, which the first sign-in takes up. */
  origin?: string | null | undefined;
  /** A built-in role that you may hand out on the home. */
  primaryRoleId?: string | null | undefined;
  /** Unique in the origin, ignoring case. It never changes. */
  userName: string;
};

/** Why a check came out as it did. */
export type DecisionReason =
  /** A live grant gives the user this permission here. */
  | 'GRANTED'
  /** The organization or space does not exist, or you may not ask about it. */
  | 'NOT_VISIBLE'
  /** No live grant of the user's gives this permission here. */
  | 'NO_MATCHING_ROLE'
  /** The user is deactivated, and so holds nothing. */
  | 'USER_INACTIVE';

/** What becomes of the grants that a user already has. */
export type GrantMode =
  /** They all stay. */
  | 'ADD'
  /** For each role in the call, the user's other additional grants of it go, as far as you can see them. */
  | 'REPLACE';

/** Roles to grant to one user. */
export type GrantRolesInput = {
  /** If `user` finds nobody, invite them: by id, or by name and an origin other than `local`. */
  invite?: boolean | null | undefined;
  /** What becomes of the user's other grants. */
  mode?: GrantMode;
  /** Up to 1,000, in any order. */
  roles: Array<RoleGrantInput>;
  /** Who gets them. */
  user: UserRef;
  /** Confines `REPLACE` to `ORG_BASE` grants on this organization and grants on its spaces. */
  within?: string | null | undefined;
};

/** One role to grant over one scope. */
export type RoleGrantInput = {
  /** When the grant ends by itself. Without it, never. */
  expiresAt?: string | null | undefined;
  /** The role. */
  roleId: string;
  /** Where it applies. */
  scope: ScopeInput;
};

/** A scope: its qualifier, and exactly the field that the qualifier takes. */
export type ScopeInput = {
  /** For `ORG_BASE`, `ORG_TREE` and `ORG_SUBS`. */
  organizationId?: string | null | undefined;
  /** The kind of scope. */
  qualifier: ScopeQualifier;
  /** For `SPACE`. */
  spaceId?: string | null | undefined;
  /** For `TAGS_ANYMATCH`. */
  tags?: Array<string> | null | undefined;
};

/** Where a grant applies. Scopes are live: creating, moving or tagging an organization changes access at once. A grant that reaches an organization reaches its spaces too. */
export type ScopeQualifier =
  /** Every organization. */
  | 'GLOBAL'
  /** One organization. Takes `organizationId`. */
  | 'ORG_BASE'
  /** Everything below an organization, but not that organization. Takes `organizationId`. */
  | 'ORG_SUBS'
  /** Every organization that has no parent. */
  | 'ORG_TOPLEVEL'
  /** An organization and everything below it. Takes `organizationId`. */
  | 'ORG_TREE'
  /** One space, and not its organization. Takes `spaceId`. */
  | 'SPACE'
  /** Every organization that has at least one of some tags. Takes `tags`. */
  | 'TAGS_ANYMATCH';

/** Changes to an organization. A field that is left out stays; one that changes needs its permission. */
export type UpdateOrganizationInput = {
  /** Needs `organizations:update`. */
  entryPoint?: string | null | undefined;
  /** Needs `organizations:update`. */
  name?: string | null | undefined;
  /** For operators only. */
  suspended?: boolean | null | undefined;
  /** The whole new list. Needs `organizations:tag`, and the right to hand out each role that it turns on or off. */
  tags?: Array<string> | null | undefined;
};

/** Changes to a custom role. A field that is left out stays. */
export type UpdateRoleInput = {
  /** Null clears it. */
  description?: string | null | undefined;
  /** The whole new list. */
  grantableBy?: Array<string> | null | undefined;
  /** The new name. */
  name?: string | null | undefined;
  /** The whole new list. */
  permissions?: Array<string> | null | undefined;
};

/** Changes to the settings. A field that is left out stays. */
export type UpdateSettingsInput = {
  /** Whether those who manage people may name and invite users whom they do not see. */
  setRolesByUsername?: boolean | null | undefined;
};

/** Changes to a space. A field that is left out stays. */
export type UpdateSpaceInput = {
  /** The new name. */
  name?: string | null | undefined;
};

/** Changes to a user. A field that is left out stays; a null email or name is cleared. */
export type UpdateUserInput = {
  /** False deactivates the user; true turns their grants back on. */
  active?: boolean | null | undefined;
  /** It can name the user in a grant only if an operator sets it. */
  email?: string | null | undefined;
  /** Their given name. */
  firstName?: string | null | undefined;
  /** Their family name. */
  lastName?: string | null | undefined;
};

/** Names a user: either by `id`, or by `userName` with an optional `origin`. */
export type UserRef = {
  /** The user's id. */
  id?: string | null | undefined;
  /** Needed when the name exists in several origins. */
  origin?: string | null | undefined;
  /** The whole user name, ignoring case; failing that, a verified email. */
  userName?: string | null | undefined;
};

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = { me: { id: string, userName: string | null, origin: string | null, email: string | null, firstName: string | null, lastName: string | null, active: boolean, organization: { id: string } | null, primaryRole: { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null } | null } };

export type CheckQueryVariables = Exact<{
  input: CheckInput;
}>;


export type CheckQuery = { check: { allowed: boolean, reason: DecisionReason, roles: Array<{ id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null }> } };

export type GrantsOfUserQueryVariables = Exact<{
  id: string;
}>;


export type GrantsOfUserQuery = { user: { primaryRole: { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null } | null, additionalRoles: { nodes: Array<{ id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null }> } } | null };

export type EventFragment = { id: string, cursor: string, time: string, action: string, actorId: string | null, subjectId: string, before: unknown, after: unknown };

export type AuditEventsQueryVariables = Exact<{
  organizationId?: string | null | undefined;
  userId?: string | null | undefined;
  actorId?: string | null | undefined;
  newestFirst?: boolean | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
}>;


export type AuditEventsQuery = { auditEvents: { totalCount: number, pageInfo: { hasNextPage: boolean, endCursor: string | null }, nodes: Array<{ id: string, cursor: string, time: string, action: string, actorId: string | null, subjectId: string, before: unknown, after: unknown }> } };

export type GrantFragment = { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null };

export type OrganizationFragment = { id: string, name: string, entryPoint: string, tags: Array<string>, suspended: boolean, isTopLevel: boolean, parent: { id: string } | null, ancestors: Array<{ id: string }> };

export type UserFragment = { id: string, userName: string | null, origin: string | null, email: string | null, firstName: string | null, lastName: string | null, active: boolean, organization: { id: string } | null, primaryRole: { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null } | null };

export type RoleFragment = { id: string, name: string, description: string | null, permissions: Array<string>, isSystem: boolean, isFixed: boolean, organization: { id: string } | null, grantableBy: Array<{ id: string }> };

export type GrantRolesMutationVariables = Exact<{
  input: GrantRolesInput;
}>;


export type GrantRolesMutation = { grantRoles: { removedIds: Array<string>, user: { id: string }, granted: Array<{ id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null }>, unchanged: Array<{ id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null }> } };

export type RemoveRoleMutationVariables = Exact<{
  id: string;
}>;


export type RemoveRoleMutation = { removeRole: { removedIds: Array<string>, remainingRoles: Array<{ id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null }> } };

export type RemoveUserFromOrganizationMutationVariables = Exact<{
  userId: string;
  organizationId: string;
}>;


export type RemoveUserFromOrganizationMutation = { removeUserFromOrganization: { removedIds: Array<string>, remainingRoles: Array<{ id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null }> } };

export type SetPrimaryRoleMutationVariables = Exact<{
  userId: string;
  roleId: string;
}>;


export type SetPrimaryRoleMutation = { setPrimaryRole: { id: string, userName: string | null, origin: string | null, email: string | null, firstName: string | null, lastName: string | null, active: boolean, organization: { id: string } | null, primaryRole: { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null } | null } };

export type CreateOrganizationMutationVariables = Exact<{
  input: CreateOrganizationInput;
}>;


export type CreateOrganizationMutation = { createOrganization: { id: string, name: string, entryPoint: string, tags: Array<string>, suspended: boolean, isTopLevel: boolean, parent: { id: string } | null, ancestors: Array<{ id: string }> } };

export type UpdateOrganizationMutationVariables = Exact<{
  id: string;
  input: UpdateOrganizationInput;
}>;


export type UpdateOrganizationMutation = { updateOrganization: { id: string, name: string, entryPoint: string, tags: Array<string>, suspended: boolean, isTopLevel: boolean, parent: { id: string } | null, ancestors: Array<{ id: string }> } };

export type MoveOrganizationMutationVariables = Exact<{
  id: string;
  parentId?: string | null | undefined;
}>;


export type MoveOrganizationMutation = { moveOrganization: { id: string, name: string, entryPoint: string, tags: Array<string>, suspended: boolean, isTopLevel: boolean, parent: { id: string } | null, ancestors: Array<{ id: string }> } };

export type DeleteOrganizationMutationVariables = Exact<{
  id: string;
}>;


export type DeleteOrganizationMutation = { deleteOrganization: string };

export type CreateSpaceMutationVariables = Exact<{
  input: CreateSpaceInput;
}>;


export type CreateSpaceMutation = { createSpace: { id: string, name: string, organization: { id: string } } };

export type UpdateSpaceMutationVariables = Exact<{
  id: string;
  input: UpdateSpaceInput;
}>;


export type UpdateSpaceMutation = { updateSpace: { id: string, name: string } };

export type DeleteSpaceMutationVariables = Exact<{
  id: string;
}>;


export type DeleteSpaceMutation = { deleteSpace: string };

export type CreateUserMutationVariables = Exact<{
  input: CreateUserInput;
}>;


export type CreateUserMutation = { createUser: { id: string, userName: string | null, origin: string | null, email: string | null, firstName: string | null, lastName: string | null, active: boolean, organization: { id: string } | null, primaryRole: { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null } | null } };

export type UpdateUserMutationVariables = Exact<{
  id: string;
  input: UpdateUserInput;
}>;


export type UpdateUserMutation = { updateUser: { id: string, userName: string | null, origin: string | null, email: string | null, firstName: string | null, lastName: string | null, active: boolean, organization: { id: string } | null, primaryRole: { id: string, creationDate: string, scopeQualifier: ScopeQualifier, primary: boolean, tags: Array<string>, expiresAt: string | null, user: { id: string }, role: { id: string }, organization: { id: string } | null, space: { id: string } | null, grantedBy: { id: string } | null } | null } };

export type DeleteUserMutationVariables = Exact<{
  id: string;
}>;


export type DeleteUserMutation = { deleteUser: string };

export type CreateRoleMutationVariables = Exact<{
  input: CreateRoleInput;
}>;


export type CreateRoleMutation = { createRole: { id: string, name: string, description: string | null, permissions: Array<string>, isSystem: boolean, isFixed: boolean, organization: { id: string } | null, grantableBy: Array<{ id: string }> } };

export type UpdateRoleMutationVariables = Exact<{
  id: string;
  input: UpdateRoleInput;
}>;


export type UpdateRoleMutation = { updateRole: { id: string, name: string, description: string | null, permissions: Array<string>, isSystem: boolean, isFixed: boolean, organization: { id: string } | null, grantableBy: Array<{ id: string }> } };

export type DeleteRoleMutationVariables = Exact<{
  id: string;
}>;


export type DeleteRoleMutation = { deleteRole: string };

export type CreateApiKeyMutationVariables = Exact<{
  input: CreateApiKeyInput;
}>;


export type CreateApiKeyMutation = { createApiKey: { secret: string, apiKey: { id: string, name: string, readOnly: boolean, expiresAt: string | null } } };

export type RevokeApiKeyMutationVariables = Exact<{
  id: string;
}>;


export type RevokeApiKeyMutation = { revokeApiKey: string };

export type UpdateSettingsMutationVariables = Exact<{
  input: UpdateSettingsInput;
}>;


export type UpdateSettingsMutation = { updateSettings: { setRolesByUsername: boolean } };

export type ImportDirectoryMutationVariables = Exact<{
  document: unknown;
}>;


export type ImportDirectoryMutation = { importDirectory: { created: number, updated: number, unchanged: number } };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const EventFragmentDoc = new TypedDocumentString(`
    fragment Event on AuditEvent {
  id
  cursor
  time
  action
  actorId
  subjectId
  before
  after
}
    `, {"fragmentName":"Event"}) as unknown as TypedDocumentString<EventFragment, unknown>;
export const OrganizationFragmentDoc = new TypedDocumentString(`
    fragment Organization on Organization {
  id
  name
  entryPoint
  tags
  suspended
  isTopLevel
  parent {
    id
  }
  ancestors {
    id
  }
}
    `, {"fragmentName":"Organization"}) as unknown as TypedDocumentString<OrganizationFragment, unknown>;
export const GrantFragmentDoc = new TypedDocumentString(`
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}
    `, {"fragmentName":"Grant"}) as unknown as TypedDocumentString<GrantFragment, unknown>;
export const UserFragmentDoc = new TypedDocumentString(`
    fragment User on User {
  id
  userName
  origin
  email
  firstName
  lastName
  active
  organization {
    id
  }
  primaryRole {
    ...Grant
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}`, {"fragmentName":"User"}) as unknown as TypedDocumentString<UserFragment, unknown>;
export const RoleFragmentDoc = new TypedDocumentString(`
    fragment Role on Role {
  id
  name
  description
  permissions
  isSystem
  isFixed
  organization {
    id
  }
  grantableBy {
    id
  }
}
    `, {"fragmentName":"Role"}) as unknown as TypedDocumentString<RoleFragment, unknown>;
export const MeDocument = new TypedDocumentString(`
    query Me {
  me {
    ...User
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}
fragment User on User {
  id
  userName
  origin
  email
  firstName
  lastName
  active
  organization {
    id
  }
  primaryRole {
    ...Grant
  }
}`) as unknown as TypedDocumentString<MeQuery, MeQueryVariables>;
export const CheckDocument = new TypedDocumentString(`
    query Check($input: CheckInput!) {
  check(input: $input) {
    allowed
    reason
    roles {
      ...Grant
    }
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}`) as unknown as TypedDocumentString<CheckQuery, CheckQueryVariables>;
export const GrantsOfUserDocument = new TypedDocumentString(`
    query GrantsOfUser($id: ID!) {
  user(id: $id) {
    primaryRole {
      ...Grant
    }
    additionalRoles(first: 1000) {
      nodes {
        ...Grant
      }
    }
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}`) as unknown as TypedDocumentString<GrantsOfUserQuery, GrantsOfUserQueryVariables>;
export const AuditEventsDocument = new TypedDocumentString(`
    query AuditEvents($organizationId: ID, $userId: ID, $actorId: ID, $newestFirst: Boolean, $first: Int, $after: String) {
  auditEvents(
    organizationId: $organizationId
    userId: $userId
    actorId: $actorId
    newestFirst: $newestFirst
    first: $first
    after: $after
  ) {
    totalCount
    pageInfo {
      hasNextPage
      endCursor
    }
    nodes {
      ...Event
    }
  }
}
    fragment Event on AuditEvent {
  id
  cursor
  time
  action
  actorId
  subjectId
  before
  after
}`) as unknown as TypedDocumentString<AuditEventsQuery, AuditEventsQueryVariables>;
export const GrantRolesDocument = new TypedDocumentString(`
    mutation GrantRoles($input: GrantRolesInput!) {
  grantRoles(input: $input) {
    user {
      id
    }
    granted {
      ...Grant
    }
    unchanged {
      ...Grant
    }
    removedIds
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}`) as unknown as TypedDocumentString<GrantRolesMutation, GrantRolesMutationVariables>;
export const RemoveRoleDocument = new TypedDocumentString(`
    mutation RemoveRole($id: ID!) {
  removeRole(id: $id) {
    removedIds
    remainingRoles {
      ...Grant
    }
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}`) as unknown as TypedDocumentString<RemoveRoleMutation, RemoveRoleMutationVariables>;
export const RemoveUserFromOrganizationDocument = new TypedDocumentString(`
    mutation RemoveUserFromOrganization($userId: ID!, $organizationId: ID!) {
  removeUserFromOrganization(userId: $userId, organizationId: $organizationId) {
    removedIds
    remainingRoles {
      ...Grant
    }
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}`) as unknown as TypedDocumentString<RemoveUserFromOrganizationMutation, RemoveUserFromOrganizationMutationVariables>;
export const SetPrimaryRoleDocument = new TypedDocumentString(`
    mutation SetPrimaryRole($userId: ID!, $roleId: ID!) {
  setPrimaryRole(userId: $userId, roleId: $roleId) {
    ...User
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}
fragment User on User {
  id
  userName
  origin
  email
  firstName
  lastName
  active
  organization {
    id
  }
  primaryRole {
    ...Grant
  }
}`) as unknown as TypedDocumentString<SetPrimaryRoleMutation, SetPrimaryRoleMutationVariables>;
export const CreateOrganizationDocument = new TypedDocumentString(`
    mutation CreateOrganization($input: CreateOrganizationInput!) {
  createOrganization(input: $input) {
    ...Organization
  }
}
    fragment Organization on Organization {
  id
  name
  entryPoint
  tags
  suspended
  isTopLevel
  parent {
    id
  }
  ancestors {
    id
  }
}`) as unknown as TypedDocumentString<CreateOrganizationMutation, CreateOrganizationMutationVariables>;
export const UpdateOrganizationDocument = new TypedDocumentString(`
    mutation UpdateOrganization($id: ID!, $input: UpdateOrganizationInput!) {
  updateOrganization(id: $id, input: $input) {
    ...Organization
  }
}
    fragment Organization on Organization {
  id
  name
  entryPoint
  tags
  suspended
  isTopLevel
  parent {
    id
  }
  ancestors {
    id
  }
}`) as unknown as TypedDocumentString<UpdateOrganizationMutation, UpdateOrganizationMutationVariables>;
export const MoveOrganizationDocument = new TypedDocumentString(`
    mutation MoveOrganization($id: ID!, $parentId: ID) {
  moveOrganization(id: $id, parentId: $parentId) {
    ...Organization
  }
}
    fragment Organization on Organization {
  id
  name
  entryPoint
  tags
  suspended
  isTopLevel
  parent {
    id
  }
  ancestors {
    id
  }
}`) as unknown as TypedDocumentString<MoveOrganizationMutation, MoveOrganizationMutationVariables>;
export const DeleteOrganizationDocument = new TypedDocumentString(`
    mutation DeleteOrganization($id: ID!) {
  deleteOrganization(id: $id)
}
    `) as unknown as TypedDocumentString<DeleteOrganizationMutation, DeleteOrganizationMutationVariables>;
export const CreateSpaceDocument = new TypedDocumentString(`
    mutation CreateSpace($input: CreateSpaceInput!) {
  createSpace(input: $input) {
    id
    name
    organization {
      id
    }
  }
}
    `) as unknown as TypedDocumentString<CreateSpaceMutation, CreateSpaceMutationVariables>;
export const UpdateSpaceDocument = new TypedDocumentString(`
    mutation UpdateSpace($id: ID!, $input: UpdateSpaceInput!) {
  updateSpace(id: $id, input: $input) {
    id
    name
  }
}
    `) as unknown as TypedDocumentString<UpdateSpaceMutation, UpdateSpaceMutationVariables>;
export const DeleteSpaceDocument = new TypedDocumentString(`
    mutation DeleteSpace($id: ID!) {
  deleteSpace(id: $id)
}
    `) as unknown as TypedDocumentString<DeleteSpaceMutation, DeleteSpaceMutationVariables>;
export const CreateUserDocument = new TypedDocumentString(`
    mutation CreateUser($input: CreateUserInput!) {
  createUser(input: $input) {
    ...User
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}
fragment User on User {
  id
  userName
  origin
  email
  firstName
  lastName
  active
  organization {
    id
  }
  primaryRole {
    ...Grant
  }
}`) as unknown as TypedDocumentString<CreateUserMutation, CreateUserMutationVariables>;
export const UpdateUserDocument = new TypedDocumentString(`
    mutation UpdateUser($id: ID!, $input: UpdateUserInput!) {
  updateUser(id: $id, input: $input) {
    ...User
  }
}
    fragment Grant on AdditionalRole {
  id
  creationDate
  scopeQualifier
  primary
  tags
  expiresAt
  user {
    id
  }
  role {
    id
  }
  organization {
    id
  }
  space {
    id
  }
  grantedBy {
    id
  }
}
fragment User on User {
  id
  userName
  origin
  email
  firstName
  lastName
  active
  organization {
    id
  }
  primaryRole {
    ...Grant
  }
}`) as unknown as TypedDocumentString<UpdateUserMutation, UpdateUserMutationVariables>;
export const DeleteUserDocument = new TypedDocumentString(`
    mutation DeleteUser($id: ID!) {
  deleteUser(id: $id)
}
    `) as unknown as TypedDocumentString<DeleteUserMutation, DeleteUserMutationVariables>;
export const CreateRoleDocument = new TypedDocumentString(`
    mutation CreateRole($input: CreateRoleInput!) {
  createRole(input: $input) {
    ...Role
  }
}
    fragment Role on Role {
  id
  name
  description
  permissions
  isSystem
  isFixed
  organization {
    id
  }
  grantableBy {
    id
  }
}`) as unknown as TypedDocumentString<CreateRoleMutation, CreateRoleMutationVariables>;
export const UpdateRoleDocument = new TypedDocumentString(`
    mutation UpdateRole($id: ID!, $input: UpdateRoleInput!) {
  updateRole(id: $id, input: $input) {
    ...Role
  }
}
    fragment Role on Role {
  id
  name
  description
  permissions
  isSystem
  isFixed
  organization {
    id
  }
  grantableBy {
    id
  }
}`) as unknown as TypedDocumentString<UpdateRoleMutation, UpdateRoleMutationVariables>;
export const DeleteRoleDocument = new TypedDocumentString(`
    mutation DeleteRole($id: ID!) {
  deleteRole(id: $id)
}
    `) as unknown as TypedDocumentString<DeleteRoleMutation, DeleteRoleMutationVariables>;
export const CreateApiKeyDocument = new TypedDocumentString(`
    mutation CreateApiKey($input: CreateApiKeyInput!) {
  createApiKey(input: $input) {
    secret
    apiKey {
      id
      name
      readOnly
      expiresAt
    }
  }
}
    `) as unknown as TypedDocumentString<CreateApiKeyMutation, CreateApiKeyMutationVariables>;
export const RevokeApiKeyDocument = new TypedDocumentString(`
    mutation RevokeApiKey($id: ID!) {
  revokeApiKey(id: $id)
}
    `) as unknown as TypedDocumentString<RevokeApiKeyMutation, RevokeApiKeyMutationVariables>;
export const UpdateSettingsDocument = new TypedDocumentString(`
    mutation UpdateSettings($input: UpdateSettingsInput!) {
  updateSettings(input: $input) {
    setRolesByUsername
  }
}
    `) as unknown as TypedDocumentString<UpdateSettingsMutation, UpdateSettingsMutationVariables>;
export const ImportDirectoryDocument = new TypedDocumentString(`
    mutation ImportDirectory($document: JSON!) {
  importDirectory(document: $document) {
    created
    updated
    unchanged
  }
}
    `) as unknown as TypedDocumentString<ImportDirectoryMutation, ImportDirectoryMutationVariables>;