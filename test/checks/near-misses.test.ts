import { beforeAll, expect, test } from "@jest/globals";
import type { Api } from "../support/api.js";
import { base, everywhere, inSpace, subs, tagged, tenants, topLevel, tree } from "../support/tenants.js";

const PEOPLE = {
  subs: [subs("payer", "europe")],
  above: [base("payer", "acme")],
  top: [topLevel("payer")],
  below: [tree("payer", "berlin")],
  spaced: { organizationId: "europe", holds: [inSpace("payer", "test")] },
  tags: [tagged("payer", ["gold"])],
  weak: [everywhere("user"), subs("payer", "europe")],
  far: [base("payer", "rival"), base("payer", "america"), base("user", "berlin")],
  allowed: [base("payer", "europe"), base("user", "europe")],
  inactive: { active: false, holds: [subs("payer", "europe"), tree("user", "acme")] },
  reader: [base("user", "europe")],
  guest: [base("guest", "europe")],
};

let people: Awaited<ReturnType<typeof tenants<keyof typeof PEOPLE>>>;
beforeAll(async () => {
  people = await tenants(PEOPLE);
});

async function causes(api: Api, userId: string, place: object = { organizationId: "europe" }) {
  const { check } = await api.run<{ check: { nearMisses: { cause: string; grant: { role: { id: string } } }[] } }>(
    "query ($input: CheckInput!) { check(input: $input) { nearMisses { cause grant { role { id } } } } }",
    { input: { userId, permission: "pay", ...place } },
  );
  return check.nearMisses.map(({ cause, grant }) => `${cause} ${grant.role.id}`);
}

test.each([
  ["subs", ["SCOPE_EXCLUDES_ANCHOR payer"]],
  ["above", ["SCOPE_STOPS_ABOVE payer"]],
  ["top", ["SCOPE_STOPS_ABOVE payer"]],
  ["below", ["GRANTED_BELOW payer"]],
  ["spaced", ["GRANTED_BELOW payer"]],
  ["tags", ["NO_TAG_MATCHES payer"]],
  ["weak", ["SCOPE_EXCLUDES_ANCHOR payer", "ROLE_LACKS_PERMISSION user"]],
  ["far", []],
  ["allowed", []],
  ["inactive", []],
  ["unknown", []],
])("the near misses of %s are %j", async (userId, expected) => {
  expect(await causes(people.operator, userId)).toEqual(expected);
});

test("on a space, they include the organization's other spaces", async () => {
  expect(await causes(people.operator, "spaced", { spaceId: "prod" })).toEqual(["OTHER_SPACE payer"]);
});

test("they tell of no grant that the caller could not find otherwise", async () => {
  const { reader, guest } = people;
  expect(await causes(reader, "weak")).toEqual(["SCOPE_EXCLUDES_ANCHOR payer", "ROLE_LACKS_PERMISSION user"]);
  for (const userId of ["above", "top", "below", "tags", "inactive"]) expect(await causes(reader, userId)).toEqual([]);
  expect(await causes(guest, "weak")).toEqual([]);
  expect(await causes(guest, "guest")).toEqual(["ROLE_LACKS_PERMISSION guest"]);
  expect(await causes(guest, "guest", { organizationId: "berlin" })).toEqual([]);
});
