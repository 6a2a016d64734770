import { expect, test } from "@jest/globals";
import { tenants } from "../support/tenants.js";
import { CheckDocument } from "../generated/operations.js";
import type { Api } from "../support/api.js";

test("a check tells of a deactivated user only to those who see them", async () => {
  const { ann, operator } = await tenants({
    ann: { organizationId: "europe", primaryRoleId: "admin" },
    colleague: { organizationId: "europe", active: false },
    stranger: { organizationId: "rival", active: false },
  });
  const reasons = (api: Api) =>
    Promise.all(
      ["colleague", "stranger", "nobody"].map(async (userId) => {
        const input = { userId, permission: "pay", organizationId: "europe" };
        return (await api.run(CheckDocument, { input })).check.reason;
      }),
    );
  expect(await reasons(ann)).toEqual(["USER_INACTIVE", "NO_MATCHING_ROLE", "NO_MATCHING_ROLE"]);
  expect(await reasons(operator)).toEqual(["USER_INACTIVE", "USER_INACTIVE", "NO_MATCHING_ROLE"]);
});
