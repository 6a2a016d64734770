import { expect, test } from "@jest/globals";
import { deleteOrganization, deleteRole, move, updateOrganization, updateRole } from "../support/calls.js";
import { base, role, subs, tagged, tenants, tree } from "../support/tenants.js";
import { ImportDirectoryDocument } from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { eventsAfter, latestCursor } from "./tenants.js";

test("an organization's deletion shows to the auditors whose grants reach its place, not to its parent's own", async () => {
  const { operator, ...auditors } = await tenants({
    ofParent: [base("admin", "acme")],
    ofTree: [tree("admin", "acme")],
    ofChildren: [subs("admin", "acme")],
    ofRival: [tree("admin", "rival")],
  });
  const start = await latestCursor(operator);
  await operator.run(...deleteOrganization("america"));
  const actions = async (api: Api) => (await eventsAfter(api, start)).map(({ action }) => action);

  for (const api of [operator, auditors.ofTree, auditors.ofChildren]) {
    expect(await actions(api)).toEqual(["organization.deleted"]);
  }
  for (const api of [auditors.ofParent, auditors.ofRival]) expect(await actions(api)).toEqual([]);
});

test("an event leaves out a parent that its reader cannot see", async () => {
  const { operator, inside, above } = await tenants({
    inside: [tagged("admin", ["gold"])],
    above: [tree("admin", "rival")],
  });
  const start = await latestCursor(operator);
  await operator.run(...move("america", "rival"));
  const parents = async (api: Api) =>
    (await eventsAfter(api, start)).flatMap(({ before, after }) =>
      [before, after].map((fields) => (fields as { parentId?: string | null }).parentId),
    );

  expect(await parents(operator)).toEqual(["acme", "rival"]);
  expect(await parents(above)).toEqual([undefined, "rival"]);
  expect(await parents(inside)).toEqual([undefined, undefined]);

  await operator.run(...move("america", null));
  await operator.run(...updateOrganization("america", { name: "Americas" }));
  expect((await parents(inside)).slice(2)).toEqual([undefined, null, null, null]);
});

test("an event leaves out a former home and the grantors that its reader cannot see", async () => {
  const { operator, ann } = await tenants(
    { ann: [base("admin", "europe")], pat: { organizationId: "rival" } },
    { roles: [role("ours", [], "europe"), role("helper", [], "europe"), role("theirs", [], "rival")] },
  );
  const start = await latestCursor(operator);
  await operator.run(ImportDirectoryDocument, { document: { users: [{ id: "pat", organizationId: "europe" }] } });
  await operator.run(...updateRole("ours", { grantableBy: ["admin", "helper", "theirs"] }));
  await operator.run(...deleteRole("helper"));

  const events = await eventsAfter(ann, start);
  expect(events).toMatchObject([
    { action: "user.updated", after: { organizationId: "europe" } },
    { action: "role.updated", after: { grantableBy: ["admin", "helper"] } },
    { action: "role.deleted" },
    { action: "role.updated", before: { grantableBy: ["admin", "helper"] }, after: { grantableBy: ["admin"] } },
  ]);
  expect(JSON.stringify(events)).not.toMatch(/rival|theirs/);
  expect(await eventsAfter(operator, start)).toMatchObject([
    { before: { organizationId: "rival" } },
    { after: { grantableBy: ["admin", "helper", "theirs"] } },
    {},
    {},
  ]);
});
