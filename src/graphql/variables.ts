import {
  getVariableValues,
  isInputObjectType,
  isListType,
  isNonNullType,
  typeFromAST,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  type VariableDefinitionNode,
} from "graphql";

export type Variables = Readonly<Record<string, unknown>>;

/** Coerces a value, which is `undefined` if it was left out. Throws at anything that is not plainly right. */
type Coercer = (value: unknown) => unknown;

interface Slot {
  readonly name: string;
  readonly type: GraphQLInputType;
  readonly defaultValue?: unknown;
}

const UNUSUAL = new Error("Left to graphql-js");

/**
 * Gives the function that coerces an operation's variables, or gives `undefined` if they are wrong.
 *
 * graphql-js inspects the types anew for each value, which takes a third of the time of a `checkAll`. So values that are
 * plainly right take a path that is worked out once. Mistakes, defaults and the rarer forms are still left to graphql-js.
 */
export function variableCoercer(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
): (variables: Variables) => Variables | undefined {
  const coerce = slotsCoercer(
    definitions.map(({ variable, type, defaultValue }) => ({
      name: variable.name.value,
      type: typeFromAST(schema, type) as GraphQLInputType,
      defaultValue,
    })),
  );
  return (variables) => {
    try {
      return coerce(variables);
    } catch {
      return getVariableValues(schema, definitions, variables, { maxErrors: 1 }).coerced;
    }
  };
}

function unusual(): never {
  throw UNUSUAL;
}

function slotsCoercer(slots: readonly Slot[]): (given: Variables) => Variables {
  // Every object seems to have such a property.
  if (slots.some(({ name }) => name in Object.prototype)) return unusual;
  const coercers = slots.map(({ name, type, defaultValue }) => ({ name, defaultValue, coerce: coercerOf(type) }));
  return (given) => {
    const coerced: Record<string, unknown> = {};
    for (const { name, defaultValue, coerce } of coercers) {
      const value = coerce(given[name]);
      if (value !== undefined) coerced[name] = value;
      else if (defaultValue !== undefined) unusual();
    }
    return coerced;
  };
}

function coercerOf(type: GraphQLInputType): Coercer {
  const coerce = presentCoercerOf(isNonNullType(type) ? type.ofType : type);
  if (isNonNullType(type)) return (value) => (value == null ? unusual() : coerce(value));
  return (value) => (value == null ? value : coerce(value));
}

function presentCoercerOf(type: GraphQLInputType): Coercer {
  if (isNonNullType(type)) return unusual;
  if (isInputObjectType(type)) return objectCoercerOf(type);
  if (!isListType(type)) return (value): unknown => type.parseValue(value) ?? unusual();
  const coerce = coercerOf(type.ofType);
  return (value) => (Array.isArray(value) ? value.map((item) => coerce(item ?? null)) : unusual());
}

function objectCoercerOf(type: GraphQLInputObjectType): Coercer {
  if (type.isOneOf) return unusual;
  const names = new Set(Object.keys(type.getFields()));
  // Made at its first use, since a type may hold itself.
  let coerce: ((given: Variables) => Variables) | undefined;
  return (value) => {
    if (typeof value !== "object" || Array.isArray(value)) unusual();
    for (const name in value) if (!names.has(name)) unusual();
    return (coerce ??= slotsCoercer(Object.values(type.getFields())))(value as Variables);
  };
}
