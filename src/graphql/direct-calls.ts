import { assertObjectType, type GraphQLFieldResolver, type GraphQLSchema } from "graphql";
import { getMetadataStorage, type ClassType } from "type-graphql";

type Storage = ReturnType<typeof getMetadataStorage>;
type Declared = Storage["queries" | "fieldResolvers"][number];
type Values = Record<string, unknown>;
type Resolver = GraphQLFieldResolver<unknown, Values, Values>;

/**
 * Has each field call its resolver's method itself, with its arguments as GraphQL coerced them.
 *
 * At every call TypeGraphQL would look the instance up, sort the parameters, and copy each argument into an instance of
 * its class, and it has no option to turn that off. We use no middleware, and our classes only declare types.
 */
export function callResolversDirectly(schema: GraphQLSchema): void {
  const { queries, mutations, subscriptions, fieldResolvers, objectTypes } = getMetadataStorage();
  function attach(typeName: string | undefined, declared: Declared): void {
    const field = assertObjectType(schema.getType(typeName ?? "")).getFields()[declared.schemaName];
    Object.assign(field ?? {}, { resolve: callOf(declared) });
  }
  for (const [typeName, roots] of Object.entries({ Query: queries, Mutation: mutations, Subscription: subscriptions }))
    for (const declared of roots) attach(typeName, declared);
  for (const declared of fieldResolvers)
    attach(objectTypes.find(({ target }) => target === declared.getObjectType?.())?.name, declared);
}

function callOf({ target, methodName, params = [] }: Declared): Resolver {
  const instance = new (target as ClassType<Values>)();
  const method = instance[methodName] as (...values: unknown[]) => unknown;
  const readers = params.toSorted((a, b) => a.index - b.index).map(readerOf);
  return (root, args, context, info) =>
    method.apply(
      instance,
      readers.map((read) => read(root, args, context, info)),
    );
}

function readerOf(param: Storage["params"][number]): Resolver {
  if (param.kind === "root" && !param.propertyName) return (root) => root;
  if (param.kind === "args") return (_root, args) => args;
  if (param.kind === "arg") return (_root, args) => args[param.name];
  if (param.kind === "info") return (_root, _args, _context, info) => info;
  const name = param.kind === "context" && param.propertyName;
  if (name) return (_root, _args, context) => context[name];
  throw new Error(`${param.methodName} has a kind of parameter that cannot be passed`);
}
