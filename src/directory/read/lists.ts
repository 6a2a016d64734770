import type { Connection, PageArgs } from "../../model/paging.js";
import { ANY_ROLE, parsePermission, type RoleFilter } from "../../model/permissions.js";
import { pathOf, type Grant, type Organization, type Role, type Space, type User } from "../../model/records.js";
import { parseTags } from "../../model/text.js";
import { additionalGrantsOfUser } from "../../store/grants.js";
import * as organizations from "../../store/organizations.js";
import { visibleRoles } from "../../store/roles.js";
import { spacesOfOrganization, spacesOfUser } from "../../store/spaces.js";
import { usersSeenBy } from "../../store/users.js";
import { connection, NO_PARENT } from "../connections.js";
import { permissionList, type NamesPageArgs } from "../permission-list.js";
import type { Session } from "../session.js";
import { getOrganization } from "./things.js";

export interface SearchArgs extends PageArgs {
  readonly search?: string | null;
}

export interface PermissionArgs extends NamesPageArgs {
  readonly permission?: string | null;
}

/** A list that is asked for no permission counts every role. */
export function roleFilterOf({ permission }: PermissionArgs): RoleFilter {
  return permission == null ? ANY_ROLE : parsePermission(permission);
}

const whereMayThey = {
  organizations: permissionList("user's organizations", organizations.organizationsOfUser),
  spaces: permissionList("user's spaces", spacesOfUser),
};

/** With `rootsOnly`, where the trees begin as the caller sees them. */
export function listOrganizations(
  session: Session,
  args: organizations.OrganizationFilter & PageArgs & { readonly rootsOnly?: boolean | null },
): Connection<Organization> {
  const filter = { search: args.search, tags: args.tags && parseTags(args.tags), topLevel: args.topLevel };
  const list = args.rootsOnly ? organizations.rootOrganizations : organizations.visibleOrganizations;
  return connection(session, ["organizations", filter, args.rootsOnly], NO_PARENT, args, () =>
    list(session.caller, filter),
  );
}

export function listChildren(session: Session, parentId: string, args: PageArgs): Connection<Organization> {
  return connection(session, ["children"], parentId, args, () => organizations.childrenOfOrganization(session.caller));
}

export function listDescendants(session: Session, rootId: string, args: PageArgs): Connection<Organization> {
  return connection(session, ["descendants"], rootId, args, () =>
    organizations.descendantsOfOrganization(session.caller),
  );
}

export function listOrganizationsOfGrant(session: Session, grantId: string, args: PageArgs): Connection<Organization> {
  return connection(session, ["reached"], grantId, args, () => organizations.organizationsOfGrant(session.caller));
}

export function listOrganizationsOfUser(
  session: Session,
  userId: string,
  args: PermissionArgs,
): Connection<Organization> {
  return whereMayThey.organizations(session, { id: userId, filter: roleFilterOf(args) }, args);
}

export function listSpaces(session: Session, organizationId: string, args: PageArgs): Connection<Space> {
  return connection(session, ["spaces"], organizationId, args, () => spacesOfOrganization(session.caller));
}

export function listSpacesOfUser(session: Session, userId: string, args: PermissionArgs): Connection<Space> {
  return whereMayThey.spaces(session, { id: userId, filter: roleFilterOf(args) }, args);
}

export function listUsers(session: Session, args: SearchArgs): Connection<User> {
  return connection(session, ["users", args.search], NO_PARENT, args, () => usersSeenBy(session.caller, args.search));
}

export function listAdditionalGrants(session: Session, userId: string, args: PageArgs): Connection<Grant> {
  return connection(session, ["grants"], userId, args, () => additionalGrantsOfUser(session.caller));
}

/** The path that narrows `visibleRoles` to an organization: null for no narrowing, empty if it is not visible. */
export async function rolePathOf(
  session: Session,
  organizationId: string | null | undefined,
): Promise<string[] | null> {
  if (organizationId == null) return null;
  const organization = await getOrganization(session, organizationId);
  return organization ? pathOf(organization) : [];
}

/** With an organization, the roles that can be granted there; none if it is not visible. */
export async function listRoles(
  session: Session,
  args: PageArgs & { organizationId?: string | null },
): Promise<Connection<Role>> {
  const path = await rolePathOf(session, args.organizationId);
  return connection(session, ["roles", path], NO_PARENT, args, () => visibleRoles(session.caller, path));
}
