import { expect, test } from "@jest/globals";
import {
  buildClientSchema,
  getIntrospectionQuery,
  Kind,
  parse,
  printSchema,
  visit,
  type IntrospectionQuery,
} from "graphql";
import { World } from "../support/world.js";

function undescribed(schema: string) {
  const names: string[] = [];
  visit(parse(schema), {
    enter(node) {
      if (node.kind === Kind.NAME || !node.kind.endsWith("Definition") || !("name" in node)) return;
      if (!("description" in node && node.description?.value.trim())) names.push(`${node.name?.value}`);
    },
  });
  return names;
}

test("every type, field, argument, input field and enum value of the schema has a description", async () => {
  const bare = "type T { field(argument: I): E } input I { inputField: S } enum E { VALUE } scalar S";
  expect(undescribed(bare)).toEqual(["T", "field", "argument", "I", "inputField", "E", "VALUE", "S"]);

  const { operator } = await World.start();
  const served = buildClientSchema(await operator.run<IntrospectionQuery>(getIntrospectionQuery()));
  expect(undescribed(printSchema(served))).toEqual([]);
});
