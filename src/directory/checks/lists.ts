import { groupBy } from "../../model/lists.js";
import type { Connection, Page } from "../../model/paging.js";
import type { Grant, Organization, Space, User } from "../../model/records.js";
import type { Target } from "../../model/scope.js";
import { grantsOfMembers, type MembersOfPlace } from "../../store/grants.js";
import { withOnlyNames } from "../../store/lists.js";
import { organizationsOfUser } from "../../store/organizations.js";
import { spacesOfUser } from "../../store/spaces.js";
import { membersOf, usersWithAccess } from "../../store/users.js";
import { connection, connectionTo, mapConnection, type SearchArgs } from "../request/paging.js";
import type { Session } from "../request/session.js";
import { permissionList, roleFilterOf, type NamesPageArgs, type PermissionArgs } from "../request/shared-pages.js";
import { grantsAnswering } from "./check.js";

/** A user in a list of people, whose grants there are loaded only if asked for. */
export interface Access {
  readonly user: User;
  grants(): Promise<Grant[]> | Grant[];
}

const whereMayThey = {
  organizations: permissionList("user's organizations", organizationsOfUser),
  spaces: permissionList("user's spaces", spacesOfUser),
};

export function listOrganizationsOfUser(
  session: Session,
  userId: string,
  args: PermissionArgs,
): Connection<Organization> {
  return whereMayThey.organizations(session, { id: userId, filter: roleFilterOf(args) }, args);
}

export function listSpacesOfUser(session: Session, userId: string, args: PermissionArgs): Connection<Space> {
  return whereMayThey.spaces(session, { id: userId, filter: roleFilterOf(args) }, args);
}

const whoMay = {
  organization: permissionList("organization's access", (sight) => usersWithAccess("organization", sight)),
  space: permissionList("space's access", (sight) => usersWithAccess("space", sight)),
};

/** Everyone whose roles reach the place. */
export function listAccess(session: Session, target: Target, args: PermissionArgs & SearchArgs): Connection<Access> {
  const permission = roleFilterOf(args);
  const { kind, id } = target;
  const users = args.search
    ? connectionTo(
        session,
        JSON.stringify(["access", kind, args.search]),
        usersWithAccess(kind, session.caller, args.search),
        { id, filter: permission },
        args,
      )
    : whoMay[kind](session, { id, filter: permission }, args);
  return mapConnection(users, (user) => ({
    user,
    grants: () => grantsAnswering(session, { userId: user.id, permission, target }),
  }));
}

export interface MembersArgs extends SearchArgs, NamesPageArgs {
  /** Their grants are sure to be asked for. Loading them with the page spares a large reply its promises for each member. */
  readonly withGrants?: boolean;
}

/** The people who belong to the place. */
export function listMembers(session: Session, { kind, id }: Target, args: MembersArgs): Connection<Access> {
  const users = connection(session, ["members", kind, args.search, args.namesOnly], id, args, () => {
    const list = membersOf(kind, session.caller, args.search);
    return args.namesOnly ? withOnlyNames(list) : list;
  });
  const read = (places: readonly MembersOfPlace[], maxRows: number): Promise<Grant[][]> =>
    grantsOfMembers(session.db, { kind, brief: args.namesOnly }, places, session.caller, maxRows);

  // What is asked of one member is asked of the whole page.
  let loading: Promise<unknown> | undefined;
  let loaded: Map<string, Grant[]> | undefined;
  function loadGrants(page: readonly User[]): Promise<unknown> {
    return (loading ??= session
      .loadRows(
        `${kind} members' grants ${args.namesOnly}`,
        { placeId: id, userIds: page.map((user) => user.id) },
        read,
      )
      .then((grants) => (loaded = groupBy(grants, ({ userId }) => userId))));
  }
  async function pageWithGrants(): Promise<Page<User>> {
    const page = await users.page();
    if (page.nodes.length > 0) await loadGrants(page.nodes);
    return page;
  }
  const grantsOf = (user: User): Grant[] => session.serve(loaded?.get(user.id) ?? []);
  return mapConnection(args.withGrants ? { ...users, page: pageWithGrants } : users, (user, page) => ({
    user,
    grants: () => (loaded ? grantsOf(user) : loadGrants(page).then(() => grantsOf(user))),
  }));
}
