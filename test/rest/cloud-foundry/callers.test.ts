import { expect, test } from "@jest/globals";
import { GrantRolesDocument, RemoveRoleDocument } from "../../generated/operations.js";
import { Client, inOrganization, inSpace, roleBody, startWorld } from "./fixtures.js";

/** The statuses of create, read and delete: for an organization role, then for a space role. */
const CALLERS: [caller: string, readOnly: boolean, organization: number[], space: number[]][] = [
  ["operator", false, [201, 200, 202], [201, 200, 202]],
  ["operator", true, [403, 200, 403], [403, 200, 403]],
  ["overseer", false, [403, 200, 403], [403, 200, 403]],
  ["manager", false, [201, 200, 202], [201, 200, 202]],
  ["manager", true, [403, 200, 403], [403, 200, 403]],
  ["auditor", false, [403, 200, 403], [403, 404, 404]],
  ["billing", false, [403, 200, 403], [403, 404, 404]],
  ["member", false, [403, 200, 403], [403, 404, 404]],
  ["lead", false, [403, 200, 403], [201, 200, 202]],
  ["developer", false, [403, 200, 403], [403, 200, 403]],
  ["watcher", false, [403, 200, 403], [403, 200, 403]],
  ["supporter", false, [403, 200, 403], [403, 200, 403]],
  ["rival", false, [403, 404, 404], [403, 404, 404]],
  ["nobody", false, [403, 404, 404], [403, 404, 404]],
];

const PLACES = [
  { type: "organization_auditor", scope: { qualifier: "ORG_BASE", organizationId: "acme" } },
  { type: "space_developer", scope: { qualifier: "SPACE", spaceId: "prod" } },
] as const;

/** Twins, so that each transport has a user of its own to change. */
const TWINS = ["pat-ldap", "pat-saml"] as const;

test.each(CALLERS)("%s (read-only: %s) gets %j and %j, as in GraphQL", async (userId, readOnly, ...expected) => {
  const world = await startWorld({
    grants: TWINS.flatMap((id) => [
      inOrganization(id, "organization_user"),
      inOrganization(id, "organization_billing_manager"),
      inSpace(id, "space_auditor"),
    ]),
  });
  const [operator, client] = [await Client.of(world, "operator"), await Client.of(world, userId, { readOnly })];
  const graphql = world.withSecret(client.secret);

  async function statusOf(method: string, path: string, body?: unknown) {
    const before = await world.fingerprint();
    const { status } = await client.send(method, path, body);
    const changed = JSON.stringify(await world.fingerprint()) !== JSON.stringify(before);
    expect(changed).toBe(status === 201 || status === 202);
    return status;
  }

  for (const [index, { type, scope }] of PLACES.entries()) {
    const held = index === 0 ? "organization_billing_manager" : "space_auditor";
    const [path, twinPath] = [await operator.roleOf(TWINS[0], held), await operator.roleOf(TWINS[1], held)];
    const listed = (await client.guids("/v3/roles")).some((guid) => path.endsWith(guid));
    const statuses = [
      await statusOf("POST", "/v3/roles", roleBody(type, TWINS[0])),
      await statusOf("GET", path),
      await statusOf("DELETE", path),
    ];
    expect(statuses).toEqual(expected[index]);
    expect(listed).toBe(statuses[1] === 200);

    const granting = await graphql.attempt(GrantRolesDocument, {
      input: { user: { id: TWINS[1] }, roles: [{ roleId: type, scope }] },
    });
    const removing = await graphql.attempt(RemoveRoleDocument, { id: twinPath.replace("/v3/roles/", "") });
    expect([!granting.errors, !removing.errors]).toEqual([statuses[0] === 201, statuses[2] === 202]);
  }
});
