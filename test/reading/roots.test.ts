import { expect, test } from "@jest/globals";
import { base, subs, tenants } from "../support/tenants.js";

test("rootsOnly keeps the organizations whose parent the caller does not see", async () => {
  const { ann, operator } = await tenants({ ann: [subs("guest", "europe"), base("guest", "rival")] });
  const query = "{ roots: organizations(rootsOnly: true) { nodes { id } } all: organizations { totalCount } }";
  const reply = (roots: string[], totalCount: number) => ({
    roots: { nodes: roots.map((id) => ({ id })) },
    all: { totalCount },
  });
  expect(await ann.run(query)).toEqual(reply(["europe", "rival"], 3));
  expect(await operator.run(query)).toEqual(reply(["acme", "rival"], 5));
});
