import { expect, jest, test } from "@jest/globals";
import { pg } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { base, tenants } from "../support/tenants.js";

const CHECK = "query ($input: CheckInput!) { check(input: $input) { allowed reason } }";

test("a check that was asked before costs the database one statement, whoever asks and however they name the user", async () => {
  const { ann, operator } = await tenants({ ann: [base("admin", "europe")], bob: [base("payer", "europe")] });
  const query = jest.spyOn(pg.Client.prototype, "query");
  onCleanup(() => query.mockRestore());
  for (const api of [ann, operator]) {
    for (const whom of [{ userId: "bob" }, { subject: "nobody" }, {}]) {
      const input = { ...whom, permission: "pay", spaceId: "prod" };
      const first = await api.run(CHECK, { input });
      query.mockClear();
      expect(await api.run(CHECK, { input })).toEqual(first);
      expect(query.mock.calls.map(([sent]) => sent)).toMatchObject([{ text: expect.stringContaining("changed_keys") }]);
    }
  }
});

test("memory keeps to its setting, and the metrics say what it holds", async () => {
  const { world } = await tenants({});
  const small = await world.secondInstance({ ROLEGRAPH_CACHE_BYTES: "50000" });
  const inputs = Array.from({ length: 1000 }, (_, nth) => ({
    userId: `u${nth}`,
    permission: "pay",
    organizationId: "acme",
  }));
  const query = "query ($inputs: [CheckInput!]!) { checkAll(inputs: $inputs) { reason } }";
  expect(await small.operator.run(query, { inputs })).toEqual({
    checkAll: inputs.map(() => ({ reason: "NO_MATCHING_ROLE" })),
  });
  const headers = { authorization: `Bearer ${small.operator.secret}` };
  const metrics = await (await fetch(`${small.url}/metrics`, { headers })).text();
  const bytes = Number(/^rolegraph_cache_bytes (\d+)$/m.exec(metrics)?.[1]);
  expect(bytes).toBeGreaterThan(40_000);
  expect(bytes).toBeLessThanOrEqual(50_000);
});
