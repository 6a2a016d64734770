import {
  getArgumentValues,
  getOperationAST,
  GraphQLError,
  Kind,
  OperationTypeNode,
  parseType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type ExecutionResult,
  type FieldNode,
  type GraphQLField,
  type GraphQLSchema,
  type VariableNode,
} from "graphql";
import { compileQuery, isCompiledQuery } from "graphql-jit";
import { variableCoercer, type Variables } from "./variables.js";

/*
 * `graphql-jit` differs from graphql-js wherever a request has a say: in null and absent variables, in defaults, and in
 * `@skip` and `@include` around fragments. So it gets none of them. It compiles a copy of the query in which every
 * argument is one variable of the type `JSON`, which it passes on untouched. Their values are worked out apart,
 * by graphql-js's rules.
 */

/** Gives null, having run nothing, if the variables are wrong. The stock executor then says how. */
export type CompiledQuery = (
  context: unknown,
  variables: Variables,
) => Promise<ExecutionResult> | ExecutionResult | null;

interface Call {
  readonly field: GraphQLField<unknown, unknown>;
  readonly node: FieldNode;
  /** For each argument, the variable that carries it. */
  readonly carriers: readonly (readonly [argument: string, variable: string])[];
}

/** The root value of every compiled run. */
export const COMPILED_ROOT = Symbol("compiled");

const ANY_VALUE = parseType("JSON");

/** Null for an operation that is left to the stock executor. */
export function compile(schema: GraphQLSchema, document: DocumentNode, operationName?: string): CompiledQuery | null {
  const operation = getOperationAST(document, operationName);
  // A compiled mutation would go on to its next field after one has failed.
  if (operation?.operation !== OperationTypeNode.QUERY) return null;
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const query = { ...document, definitions: [operation, ...fragments] };
  if (!isCompilable(query)) return null;

  const { copy, calls } = withCarriedArguments(schema, query);
  const compiled = compileQuery(schema, copy);
  if (!isCompiledQuery(compiled)) return null;
  const coerce = variableCoercer(schema, operation.variableDefinitions ?? []);
  return (context, variables) => {
    const coerced = coerce(variables);
    const carried = coerced && carriedValues(calls, coerced);
    return carried ? compiled.query(COMPILED_ROOT, context, carried) : null;
  };
}

/** A compiled result is made of plain objects, in which an alias such as `__proto__` would not be an ordinary key. */
function isCompilable(query: DocumentNode): boolean {
  let compilable = true;
  visit(query, {
    Directive: () => void (compilable = false),
    Field: ({ alias }) => void (compilable &&= !(alias && alias.value in Object.prototype)),
  });
  return compilable;
}

function variableNamed(value: string): VariableNode {
  return { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value } };
}

function withCarriedArguments(schema: GraphQLSchema, query: DocumentNode): { copy: DocumentNode; calls: Call[] } {
  const calls: Call[] = [];
  const types = new TypeInfo(schema);
  function carry(node: FieldNode): FieldNode | undefined {
    const field = types.getFieldDef();
    if (!field || !node.arguments?.length) return undefined;
    const carrierOf = (argument: string): string => `${argument}_${calls.length}`;
    const given = node.arguments.map((each) => ({ ...each, value: variableNamed(carrierOf(each.name.value)) }));
    calls.push({ field, node, carriers: given.map(({ name, value }) => [name.value, value.name.value]) });
    return { ...node, arguments: given };
  }

  const carrying = visit(query, visitWithTypeInfo(types, { Field: { leave: carry } }));
  const variableDefinitions = calls
    .flatMap(({ carriers }) => carriers)
    .map(([, name]) => ({ kind: Kind.VARIABLE_DEFINITION, variable: variableNamed(name), type: ANY_VALUE }));
  return { copy: visit(carrying, { OperationDefinition: (node) => ({ ...node, variableDefinitions }) }), calls };
}

function carriedValues(calls: readonly Call[], variables: Variables): Variables | null {
  const carried: Record<string, unknown> = {};
  try {
    for (const { field, node, carriers } of calls) {
      const values = getArgumentValues(field, node, variables);
      for (const [argument, variable] of carriers) if (argument in values) carried[variable] = values[argument];
    }
  } catch (error) {
    if (error instanceof GraphQLError) return null;
    throw error;
  }
  return carried;
}
