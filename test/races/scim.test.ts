import { activating, recordOf } from "../scim/acme.js";
import { GROUP, ScimClient } from "../scim/client.js";
import { create, ensure, grant, grantToGroup, mutation, on, over, update } from "./mutations.js";
import { by, byScim, racing, type Stage } from "./race.js";

const race = racing();

const ADDRESS = "new@acme.example";
const connecting = (organizationId: string, name = "Directory") =>
  create("ScimConnection", { organizationId, name }, "secret connection { id }");

/** A connection that a tenant's reseller made, with an empty group. */
async function connect({ run, world }: Stage, organizationId = "acme", maker = "ann") {
  const { secret, connection } = await run(connecting(organizationId), maker);
  const scim = new ScimClient(world, secret, connection.id);
  const { id: groupId } = await scim.create("/Groups", { schemas: [GROUP], displayName: "Staff" });
  return {
    ...{ id: connection.id as string, groupId: groupId as string, secret: secret as string },
    provisioning: byScim(secret, "POST", "/Users", recordOf(ADDRESS)),
    /** Gives the id of a record that is linked to this user. */
    async link(userId: string): Promise<string> {
      await run(ensure(userId, ADDRESS));
      return (await scim.create("/Users", recordOf(ADDRESS))).id;
    },
  };
}

race("rotating a secret against a grant to its group", ["ESCALATION", "done"], async (stage) => {
  const { id, groupId } = await connect(stage);
  return [by("abe", mutation("rotateScimSecret", { id })), by("operator", grantToGroup(groupId, "payer", on("paris")))];
});

race("provisioning against the revocation of its secret", ["HTTP 401", "done"], async (stage) => {
  const { id, provisioning } = await connect(stage);
  return [provisioning, by("abe", mutation("revokeScimSecret", { id }))];
});

race("provisioning one person twice", ["HTTP 409", "HTTP 409"], async (stage) => {
  const { provisioning } = await connect(stage);
  return [provisioning, provisioning];
});

race("provisioning against ensureUser of the same address", ["done", "done"], async (stage) => [
  (await connect(stage)).provisioning,
  by("application", ensure("new", ADDRESS)),
]);

race("provisioning against a first sign-in with the same address", ["done", "done"], async (stage) => [
  (await connect(stage)).provisioning,
  by(await stage.provider.token({ sub: "new", email: ADDRESS, email_verified: true }), ["{ __typename }", {}]),
]);

race("two tenants that provision one address", ["done", "done"], async (stage) => {
  await stage.run(mutation("setOrganizationDomains", { id: "rival", domains: ["acme.example"] }));
  return [(await connect(stage)).provisioning, (await connect(stage, "rival", "rex")).provisioning];
});

race("provisioning against the declaration of its domain", ["done", "done"], async (stage) => [
  (await connect(stage, "rival", "rex")).provisioning,
  by("application", mutation("setOrganizationDomains", { id: "rival", domains: ["acme.example"] })),
]);

race("two users who claim one provisioned address", ["done", "done"], async (stage) => {
  await (await connect(stage)).provisioning(stage.world);
  return [by("application", ensure("one", ADDRESS)), by("application", ensure("other", ADDRESS))];
});

race("a deactivation against a grant in the tree", ["done", "done"], async (stage) => {
  const { secret, link } = await connect(stage);
  return [byScim(secret, ...activating(await link("pat"), false)), by("abe", grant("pat", "user", on("berlin")))];
});

race("a deactivation against a grant that protects the person", ["HTTP 403", "done"], async (stage) => {
  await stage.run(grant("kim", "admin", over("acme")));
  const { secret, link } = await connect(stage, "acme", "kim");
  return [byScim(secret, ...activating(await link("pat"), false)), by("abe", grant("pat", "reseller", over("acme")))];
});

race("provisioning against a suspension", ["HTTP 403", "done"], async (stage) => [
  (await connect(stage)).provisioning,
  by("operator", update("Organization", "acme", { suspended: true })),
]);

race(
  "two connections that together pass an organization's limit",
  ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED"],
  async ({ given }) => {
    await given({
      scimConnections: Array.from({ length: 9 }, (_, nth) => ({
        id: `c${nth}`,
        name: `c${nth}`,
        organizationId: "acme",
      })),
    });
    return [by("ann", connecting("acme", "One")), by("abe", connecting("acme", "Other"))];
  },
);
