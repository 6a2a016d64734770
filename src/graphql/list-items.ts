import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isCompositeType,
  isIntrospectionType,
  isListType,
  isObjectType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from "graphql";
import { COMPILED_ROOT } from "./compiler.js";

type Resolver = GraphQLFieldResolver<unknown, unknown>;

/**
 * Hands the stock executor each object of a list as a promise. When an item fails at once, graphql-js 16 abandons the
 * earlier ones that are still under way, and if one of those then fails too, the unhandled rejection ends the process.
 */
export function withPromisedItems(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      if (!isListType(getNullableType(field.type)) || !isCompositeType(getNamedType(field.type))) continue;
      field.resolve = promisingItems(field.resolve ?? defaultFieldResolver);
    }
  }
  return schema;
}

function promised(list: unknown): unknown {
  return Array.isArray(list) ? list.map((item) => Promise.resolve(item)) : list;
}

function promisingItems(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    const result = resolve(source, args, context, info);
    if (info.rootValue === COMPILED_ROOT) return result;
    return result instanceof Promise ? result.then(promised) : promised(result);
  };
}
