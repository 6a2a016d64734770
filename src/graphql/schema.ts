import "reflect-metadata";
import { isIntrospectionType, isObjectType, type GraphQLField, type GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { callResolversDirectly } from "./direct-calls.js";
import { promiseItems } from "./list-items.js";
import { meterField } from "./meter.js";
import { AdministrationResolver } from "./resolvers/administration.js";
import { ApplicationResolver } from "./resolvers/applications.js";
import { AuditResolver } from "./resolvers/audit.js";
import { AccessResolver, DecisionResolver } from "./resolvers/decisions.js";
import { GrantResolver, GrantRolesResolver, RemovalResolver } from "./resolvers/grants.js";
import { groupResolvers } from "./resolvers/groups.js";
import { InvitationResolver, InvitedRoleResolver, OrganizationInvitations } from "./resolvers/invitations.js";
import { KeyResolver } from "./resolvers/keys.js";
import { nodeResolvers } from "./resolvers/nodes.js";
import { OrganizationMutations } from "./resolvers/organization-mutations.js";
import { OrganizationResolver } from "./resolvers/organizations.js";
import { DifferenceResolver, PreviewResolver } from "./resolvers/preview.js";
import { RoleResolver } from "./resolvers/roles.js";
import { scimResolvers } from "./resolvers/scim.js";
import { SpaceResolver } from "./resolvers/spaces.js";
import { SpreadsheetResolver } from "./resolvers/spreadsheets.js";
import { UserMutations } from "./resolvers/user-mutations.js";
import { UserResolver } from "./resolvers/users.js";
import { connectionResolvers } from "./types/connections.js";

const ROOT_DESCRIPTIONS = {
  Query: "Reads. What you may not see behaves as if it were not there.",
  Mutation: "Changes. Each is one transaction that applies whole or not at all, and is recorded in the audit trail.",
  Subscription: "Live feeds, over the `graphql-ws` protocol.",
};

function build(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      AccessResolver,
      AdministrationResolver,
      ApplicationResolver,
      AuditResolver,
      DecisionResolver,
      DifferenceResolver,
      GrantResolver,
      GrantRolesResolver,
      InvitationResolver,
      InvitedRoleResolver,
      KeyResolver,
      RemovalResolver,
      OrganizationInvitations,
      OrganizationMutations,
      OrganizationResolver,
      PreviewResolver,
      RoleResolver,
      SpaceResolver,
      SpreadsheetResolver,
      UserMutations,
      UserResolver,
      ...connectionResolvers,
      ...groupResolvers,
      ...nodeResolvers,
      ...scimResolvers,
    ],
    // Required of any schema with subscriptions, though ours brings its own source and publishes nothing.
    pubSub: {} as PubSub,
    validate: false,
  });
  callResolversDirectly(schema);
  for (const [name, description] of Object.entries(ROOT_DESCRIPTIONS))
    Object.assign(schema.getType(name) ?? {}, { description });
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values<GraphQLField<unknown, unknown>>(type.getFields())) {
      meterField(field);
      if (!isIntrospectionType(type)) promiseItems(field);
    }
  }
  return schema;
}

export const schema = build();
