import { ArgsType, Field, FieldResolver, Int, ObjectType, Resolver, Root, type ClassType } from "type-graphql";
import type { Connection, Edge } from "../../model/paging.js";
import { doc, maybe, plain } from "./common.js";
import { AccessType, AuditEventType, GrantType, OrganizationType, RoleType, SpaceType, UserType } from "./objects.js";

@ArgsType()
export class PageArguments {
  @Field(() => Int, maybe("How many to return: 100 by default, 1,000 at most.")) first?: number | null;
  @Field(() => String, maybe("Continue after this cursor of the same list.")) after?: string | null;
}

@ArgsType()
export class SearchArguments extends PageArguments {
  @Field(
    () => String,
    maybe("Keep those whose user name, email and names hold each of these words, ignoring case and accents."),
  )
  search?: string | null;
}

@ArgsType()
export class PermissionArguments extends PageArguments {
  @Field(() => String, maybe("Count only roles with this permission. Without it, any role counts."))
  permission?: string | null;
}

@ArgsType()
export class AccessArguments extends PermissionArguments {
  @Field(
    () => String,
    maybe("Keep those whose user name, or the email and names that you may see, hold each of these words."),
  )
  search?: string | null;
}

@ObjectType("PageInfo", plain("Where a page stands in its list."))
class PageInfoType {
  @Field(() => Boolean, doc("Whether more follow this page.")) hasNextPage!: boolean;
  @Field(() => Boolean, doc("Whether this page was asked for with `after`.")) hasPreviousPage!: boolean;
  @Field(() => String, maybe("The cursor of the first node. Null on an empty page.")) startCursor!: string | null;
  @Field(() => String, maybe("Pass it as `after` for the next page. Null on an empty page.")) endCursor!: string | null;
}

export const connectionResolvers: ClassType[] = [];

/** Declares the connection and edge types of a list of `nodeType`. */
export function connectionOf(name: string, nodeType: ClassType, description: string): ClassType {
  @ObjectType(`${name}Edge`, plain("A node, with its place in the list."))
  class EdgeType {
    @Field(() => nodeType, doc("The node.")) node!: unknown;
    @Field(() => String, doc("Pass it as `after` to continue from this node.")) cursor!: string;
  }

  @ObjectType(`${name}Connection`, doc(description))
  class ConnectionType {}

  @Resolver(() => ConnectionType)
  class ConnectionResolver {
    @FieldResolver(() => [nodeType], doc("This page."))
    async nodes(@Root() list: Connection<unknown>): Promise<readonly unknown[]> {
      return (await list.page()).nodes;
    }

    @FieldResolver(() => [EdgeType], doc("This page, with a cursor for each node."))
    async edges(@Root() list: Connection<unknown>): Promise<Edge<unknown>[]> {
      const page = await list.page();
      return page.nodes.map((node, index) => ({ node, cursor: page.cursorAt(index) }));
    }

    @FieldResolver(() => PageInfoType, doc("How to go on."))
    async pageInfo(@Root() list: Connection<unknown>): Promise<PageInfoType> {
      const page = await list.page();
      const { length } = page.nodes;
      return {
        hasNextPage: page.hasNextPage,
        hasPreviousPage: list.hasPreviousPage,
        startCursor: length > 0 ? page.cursorAt(0) : null,
        endCursor: length > 0 ? page.cursorAt(length - 1) : null,
      };
    }

    @FieldResolver(() => Int, doc("How many you may see in the whole list. Counted only when selected."))
    totalCount(@Root() list: Connection<unknown>): Promise<number> {
      return list.count();
    }
  }

  connectionResolvers.push(ConnectionResolver);
  return ConnectionType;
}

export const OrganizationConnection = connectionOf(
  "Organization",
  OrganizationType,
  "A list of organizations, by name.",
);
export const SpaceConnection = connectionOf("Space", SpaceType, "A list of spaces, by name.");
export const UserConnection = connectionOf("User", UserType, "A list of users, by user name.");
export const RoleConnection = connectionOf("Role", RoleType, "A list of roles, by name.");
export const GrantConnection = connectionOf("AdditionalRole", GrantType, "A list of grants, oldest first.");
export const AccessConnection = connectionOf("Access", AccessType, "A list of people with their grants, by user name.");
export const AuditEventConnection = connectionOf(
  "AuditEvent",
  AuditEventType,
  "A list of events. Each comes after all that could have led to it.",
);
