import type { GraphQLResolveInfo } from "graphql";
import { Arg, Args, ArgsType, Field, FieldResolver, ID, Info, Query, Resolver, Root } from "type-graphql";
import { viewerCan } from "../../directory/checks/check.js";
import { listAccess, listMembers, type Access } from "../../directory/checks/lists.js";
import { listChildren, listDescendants, listOrganizations, listSpaces } from "../../directory/organizations/read.js";
import { getEach, getOrganization, type Found } from "../../directory/request/loaders.js";
import type { Session } from "../../directory/request/session.js";
import { listServiceAccounts } from "../../directory/users/service-accounts.js";
import type { Connection } from "../../model/paging.js";
import type { Organization, Space, User } from "../../model/records.js";
import { CurrentSession } from "../context.js";
import { needsOfMembers, selectsOnlyNames } from "../look-ahead.js";
import { doc, maybe } from "../types/common.js";
import {
  AccessArguments,
  AccessConnection,
  OrganizationConnection,
  PageArguments,
  SearchArguments,
  SpaceConnection,
  UserConnection,
} from "../types/connections.js";
import { OrganizationType } from "../types/objects.js";

@ArgsType()
class OrganizationsArguments extends PageArguments {
  @Field(
    () => String,
    maybe("Keep those whose name or entry point holds each of these words, ignoring case and accents."),
  )
  search?: string | null;
  @Field(() => [String], maybe("Keep those with at least one of these tags.")) tags?: string[] | null;
  @Field(() => Boolean, maybe("True keeps those with no parent; false, those with one.")) topLevel?: boolean | null;
  @Field(() => Boolean, maybe("True keeps those with no parent that you can see: where your trees begin."))
  rootsOnly?: boolean | null;
}

@ArgsType()
class SpacesArguments extends PageArguments {
  @Field(() => String, maybe("Keep those whose name holds each of these words, ignoring case and accents.")) search?:
    string | null;
}

@Resolver(() => OrganizationType)
export class OrganizationResolver {
  @Query(() => OrganizationType, maybe("One organization. Null if it does not exist or you cannot see it."))
  organization(
    @CurrentSession() session: Session,
    @Arg("id", () => ID, doc("Its id.")) id: string,
  ): Found<Organization> {
    return getOrganization(session, id);
  }

  @Query(() => OrganizationConnection, doc("The organizations that you can see."))
  organizations(
    @CurrentSession() session: Session,
    @Args(() => OrganizationsArguments) args: OrganizationsArguments,
  ): Connection<Organization> {
    return listOrganizations(session, args);
  }

  @FieldResolver(() => Boolean, doc("Whether it has no parent at all, seen or unseen."))
  isTopLevel(@Root() { parentId }: Organization): boolean {
    return parentId === null;
  }

  @FieldResolver(() => OrganizationType, maybe("Null at the top level, or if you cannot see the parent."))
  parent(@CurrentSession() session: Session, @Root() { parentId }: Organization): Found<Organization> {
    return getOrganization(session, parentId);
  }

  @FieldResolver(() => [OrganizationType], doc("Those above it that you can see, from the root down."))
  ancestors(@CurrentSession() session: Session, @Root() { ancestorIds }: Organization): Promise<Organization[]> {
    return getEach(session, getOrganization, ancestorIds);
  }

  @FieldResolver(() => OrganizationConnection, doc("The organizations directly below it."))
  children(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Args(() => PageArguments) args: PageArguments,
  ): Connection<Organization> {
    return listChildren(session, id, args);
  }

  @FieldResolver(() => OrganizationConnection, doc("The organizations below it, at any depth."))
  descendants(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Args(() => PageArguments) args: PageArguments,
  ): Connection<Organization> {
    return listDescendants(session, id, args);
  }

  @FieldResolver(() => SpaceConnection, doc("Its spaces."))
  spaces(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Args(() => SpacesArguments) args: SpacesArguments,
  ): Connection<Space> {
    return listSpaces(session, id, args);
  }

  @FieldResolver(() => UserConnection, doc("Its service accounts. They are among its `members` too."))
  serviceAccounts(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Args(() => PageArguments) args: PageArguments,
  ): Connection<User> {
    return listServiceAccounts(session, id, args);
  }

  @FieldResolver(
    () => AccessConnection,
    doc(
      "Those whose home it is, or who hold an `ORG_BASE` or `ORG_TREE` grant on it, with their grants on it and its spaces. Includes inactive users.",
    ),
  )
  members(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Args(() => SearchArguments) args: SearchArguments,
    @Info() info: GraphQLResolveInfo,
  ): Connection<Access> {
    return listMembers(session, { kind: "organization", id }, { ...args, ...needsOfMembers(info) });
  }

  @FieldResolver(
    () => AccessConnection,
    doc(
      "Every active user whose grants reach it, from anywhere, with those grants. Without `users:read` here, only you.",
    ),
  )
  access(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Args(() => AccessArguments) args: AccessArguments,
    @Info() info: GraphQLResolveInfo,
  ): Connection<Access> {
    return listAccess(session, { kind: "organization", id }, { ...args, namesOnly: selectsOnlyNames(info) });
  }

  @FieldResolver(() => Boolean, doc("Whether you hold a permission here."))
  viewerCan(
    @CurrentSession() session: Session,
    @Root() { id }: Organization,
    @Arg("permission", () => String, doc("Such as `users:manage`.")) permission: string,
  ): Promise<boolean> {
    return viewerCan(session, { kind: "organization", id }, permission);
  }
}
