import type { GraphQLResolveInfo } from "graphql";
import { Arg, Args, Field, FieldResolver, ID, Info, InputType, Mutation, Query, Resolver, Root } from "type-graphql";
import { viewerCan } from "../../directory/checks/check.js";
import { listAccess, listMembers, type Access } from "../../directory/checks/lists.js";
import { createSpace, deleteSpace, updateSpace } from "../../directory/organizations/spaces.js";
import { getSpace, organizationOfSpace, type Found } from "../../directory/request/loaders.js";
import type { Session } from "../../directory/request/session.js";
import type { Connection } from "../../model/paging.js";
import type { Organization, Space } from "../../model/records.js";
import { CurrentSession } from "../context.js";
import { needsOfMembers, selectsOnlyNames } from "../look-ahead.js";
import { doc, maybe } from "../types/common.js";
import { AccessConnection, AccessArguments, SearchArguments } from "../types/connections.js";
import { OrganizationType, SpaceType } from "../types/objects.js";

@InputType(doc("A new space."))
class CreateSpaceInput {
  @Field(() => ID, maybe("Only an application that acts as a user, or an operator, may choose it.")) id?: string | null;
  @Field(() => String, doc("Unique in the organization, ignoring case.")) name!: string;
  @Field(() => ID, doc("The organization that it belongs to.")) organizationId!: string;
}

@InputType(doc("Changes to a space. A field that is left out stays."))
class UpdateSpaceInput {
  @Field(() => String, maybe("The new name.")) name?: string | null;
}

@Resolver(() => SpaceType)
export class SpaceResolver {
  @Query(() => SpaceType, maybe("One space. Null if it does not exist or you cannot see it."))
  space(@CurrentSession() session: Session, @Arg("id", () => ID, doc("Its id.")) id: string): Found<Space> {
    return getSpace(session, id);
  }

  @FieldResolver(() => OrganizationType, doc("The organization that it belongs to."))
  organization(@CurrentSession() session: Session, @Root() space: Space): Found<Organization> {
    return organizationOfSpace(session, space);
  }

  @FieldResolver(
    () => AccessConnection,
    doc("Those who hold a `SPACE` grant on it, with those grants. Includes inactive users."),
  )
  members(
    @CurrentSession() session: Session,
    @Root() { id }: Space,
    @Args(() => SearchArguments) args: SearchArguments,
    @Info() info: GraphQLResolveInfo,
  ): Connection<Access> {
    return listMembers(session, { kind: "space", id }, { ...args, ...needsOfMembers(info) });
  }

  @FieldResolver(
    () => AccessConnection,
    doc(
      "Every active user whose grants reach it or its organization, with those grants. Without `users:read` here, only you.",
    ),
  )
  access(
    @CurrentSession() session: Session,
    @Root() { id }: Space,
    @Args(() => AccessArguments) args: AccessArguments,
    @Info() info: GraphQLResolveInfo,
  ): Connection<Access> {
    return listAccess(session, { kind: "space", id }, { ...args, namesOnly: selectsOnlyNames(info) });
  }

  @FieldResolver(() => Boolean, doc("Whether you hold a permission here."))
  viewerCan(
    @CurrentSession() session: Session,
    @Root() { id }: Space,
    @Arg("permission", () => String, doc("Such as `apps:deploy`.")) permission: string,
  ): Promise<boolean> {
    return viewerCan(session, { kind: "space", id }, permission);
  }

  @Mutation(() => SpaceType, doc("Creates a space. Needs `spaces:create` on the organization."))
  createSpace(
    @CurrentSession() session: Session,
    @Arg("input", () => CreateSpaceInput, doc("The space.")) input: CreateSpaceInput,
  ): Promise<Space> {
    return createSpace(session, input);
  }

  @Mutation(() => SpaceType, doc("Renames a space. Needs `spaces:update` on it."))
  updateSpace(
    @CurrentSession() session: Session,
    @Arg("id", () => ID, doc("The space.")) id: string,
    @Arg("input", () => UpdateSpaceInput, doc("The changes.")) input: UpdateSpaceInput,
  ): Promise<Space> {
    return updateSpace(session, id, input);
  }

  @Mutation(() => ID, doc("Deletes a space with its grants. Needs `spaces:delete` on it. Returns its id."))
  deleteSpace(@CurrentSession() session: Session, @Arg("id", () => ID, doc("The space.")) id: string): Promise<string> {
    return deleteSpace(session, id);
  }
}
