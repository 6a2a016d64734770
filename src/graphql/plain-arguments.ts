import { getMetadataStorage, type ResolverData } from "type-graphql";

/**
 * Hands resolvers their arguments as GraphQL coerced them. Call it once the schema is built.
 *
 * TypeGraphQL would copy each into an instance of its class, searching its metadata for every field and making a promise
 * for every argument, and it has no option to turn that off. Our classes only declare types, so the copy buys nothing.
 */
export function passArgumentsPlainly(): void {
  for (const param of getMetadataStorage().params) {
    if (param.kind !== "arg" && param.kind !== "args") continue;
    const name = param.kind === "arg" ? param.name : null;
    const resolver = ({ args }: ResolverData): unknown => (name === null ? args : args[name]);
    Object.assign(param, { kind: "custom", options: {}, resolver });
  }
}
