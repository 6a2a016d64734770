import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { buildSchema, getOperationAST, getVariableValues, parse } from "graphql";
import { variableCoercer } from "../../src/graphql/variables.js";

const schema = buildSchema(`
  enum Colour { RED }
  input Plain { a: ID!, b: Int }
  input Defaulted { a: String = "given", b: Int! = 1 }
  input Nested { a: [Nested!], b: Plain }
  input Either @oneOf { a: String, b: Int }
  input Inherited { a: String, toString: String }
  type Query { unused: Int }`);

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, "", "RED", 0, 7, 1.5, true),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "a", "b", "b", "c"), tie("value"), { maxKeys: 2, noNullPrototype: true }),
  ),
}));

test.each([
  ...["ID", "ID!", "Int = 3", "Int! = 3", "Boolean", "Colour", "[ID]", "[ID!]!", "[[Int]]"],
  ...["Plain", "[Plain!]!", "Defaulted", "Nested", "Either", "Inherited"],
])("a variable of the type %s is coerced or refused as graphql-js would", (type) => {
  const definitions = getOperationAST(parse(`query ($a: ${type}) { unused }`))?.variableDefinitions ?? [];
  const coerce = variableCoercer(schema, definitions);
  fc.assert(
    fc.property(fc.record({ a: value, spare: value }, { requiredKeys: [], noNullPrototype: true }), (variables) => {
      const { coerced } = getVariableValues(schema, definitions, variables);
      expect(JSON.stringify(coerce(variables))).toBe(JSON.stringify(coerced));
    }),
    { numRuns: 1000, seed: 1 },
  );
});
