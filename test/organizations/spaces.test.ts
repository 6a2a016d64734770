import { describe, expect, test } from "@jest/globals";
import { createSpace, deleteSpace, renameSpace } from "../support/calls.js";
import { base, conflict, inSpace, missing, NOT_FOUND, tenants } from "../support/tenants.js";

describe("a space", () => {
  test("is created with spaces:create on its organization, under a name that is free there", async () => {
    const { user, admin, trail } = await tenants({ user: [base("user", "europe")], admin: [base("admin", "europe")] });
    expect(await user.refusal(...createSpace("europe", "Vault"))).toMatchObject(
      missing("spaces:create", 'ORG_BASE of "Europe"'),
    );
    expect(await admin.refusal(...createSpace("berlin", "Vault"))).toMatchObject(NOT_FOUND);
    expect(await admin.refusal(...createSpace("europe", "PROD"))).toMatchObject(conflict("DUPLICATE"));
    const { createSpace: space } = await admin.run(...createSpace("europe", "Vault"));
    expect(await trail("admin")).toMatchObject([
      { action: "space.created", subjectId: space.id, after: { name: "Vault", organizationId: "europe" } },
    ]);
  });

  test("is renamed with spaces:update on it", async () => {
    const { developer, manager, trail } = await tenants({
      developer: { organizationId: "europe", holds: [inSpace("space_developer", "prod")] },
      manager: { organizationId: "europe", holds: [inSpace("space_manager", "prod")] },
    });
    expect(await developer.refusal(...renameSpace("prod", "Live"))).toMatchObject(
      missing("spaces:update", 'SPACE "Prod"'),
    );
    expect(await manager.refusal(...renameSpace("test", "Live"))).toMatchObject(NOT_FOUND);
    await manager.run(...renameSpace("prod", "Live"));
    await manager.run(...renameSpace("prod", "Live"));
    expect(await trail("manager")).toMatchObject([
      { action: "space.updated", before: { name: "Prod" }, after: { name: "Live" } },
    ]);
  });

  test("is deleted with spaces:delete on it, and takes its grants along", async () => {
    const { manager, admin, world, trail } = await tenants({
      manager: { organizationId: "europe", holds: [inSpace("space_manager", "prod")] },
      admin: [base("admin", "europe")],
    });
    expect(await manager.refusal(...deleteSpace("prod"))).toMatchObject(missing("spaces:delete", 'SPACE "Prod"'));
    expect(await admin.refusal(...deleteSpace("vault"))).toMatchObject(NOT_FOUND);
    await admin.run(...deleteSpace("prod"));
    expect(await world.sql("SELECT id FROM grants WHERE user_id = 'manager'")).toEqual([]);
    expect(await trail("admin")).toMatchObject([
      { action: "grant.removed", before: { userId: "manager", spaceId: "prod" } },
      { action: "space.deleted", subjectId: "prod" },
    ]);
  });
});
