import { describe, expect, test } from "@jest/globals";
import {
  GrantsOfUserDocument,
  RemoveRoleDocument,
  RemoveUserFromOrganizationDocument,
  UpdateOrganizationDocument,
} from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";
import { eventsOf, grantId, held, label, labelsOf, person, PLACES, type Item } from "./fixtures.js";

/** Ann is the admin of mid and Cy a user there. Bob, whose home is other, holds the given grants. */
async function bobWith(...items: Item[]) {
  const world = await World.start({
    ...PLACES,
    users: [person("ann", "mid", "admin"), person("bob", "other", "user"), person("cy", "mid", "user")],
    grants: items.map((item) => held("bob", ...item)),
  });
  const idOf = async (wanted: string) => ({ id: await grantId(world, "bob", wanted) });
  const remove = async (api: Api, wanted: string) => (await api.run(RemoveRoleDocument, await idOf(wanted))).removeRole;
  return { world, idOf, remove, operator: world.operator, ann: await world.as("ann") };
}

describe("removeRole", () => {
  test("removes one grant, once, and records it", async () => {
    const { world, idOf, ann } = await bobWith(["user", "ORG_BASE mid"], ["guest", "ORG_BASE mid"]);
    const { id } = await idOf("user ORG_BASE mid");
    expect(await eventsOf(world, () => ann.run(RemoveRoleDocument, { id }))).toMatchObject([
      {
        action: "grant.removed",
        actorId: "ann",
        subjectId: id,
        before: { roleId: "user", userId: "bob" },
        after: null,
      },
    ]);
    expect(await labelsOf(world, "bob")).toEqual(["guest ORG_BASE mid"]);
    expect(await ann.refusal(RemoveRoleDocument, { id })).toMatchObject({ code: "NOT_FOUND" });
  });

  test("shows what still reaches the place, without the anchors that are hidden", async () => {
    const { remove, ann } = await bobWith(
      ["user", "ORG_BASE mid"],
      ["space_auditor", "SPACE mid-prod"],
      ["space_auditor", "SPACE mid-test"],
      ["guest", "ORG_TREE root"],
      ["guest", "ORG_SUBS mid"],
    );
    expect((await remove(ann, "space_auditor SPACE mid-prod")).remainingRoles.map(label).sort()).toEqual([
      "guest ORG_TREE",
      "user ORG_BASE mid",
    ]);
    await remove(ann, "space_auditor SPACE mid-test");
    expect((await remove(ann, "user ORG_BASE mid")).remainingRoles.map(label)).toEqual(["guest ORG_TREE"]);
  });

  test("of a scope with no one place shows the grants that overlap it", async () => {
    const { remove, operator } = await bobWith(
      ["user", "TAGS_ANYMATCH gold"],
      ["user", "ORG_SUBS mid"],
      ["guest", "ORG_BASE mid"],
      ["guest", "ORG_BASE leaf"],
    );
    expect((await remove(operator, "user TAGS_ANYMATCH gold")).remainingRoles.map(label)).toEqual([
      "guest ORG_BASE mid",
    ]);
    expect((await remove(operator, "user ORG_SUBS mid")).remainingRoles.map(label)).toEqual(["guest ORG_BASE leaf"]);
  });

  test("lets anyone remove their own additional role, and nobody a primary one", async () => {
    const { world, idOf, remove, operator, ann } = await bobWith(["guest", "ORG_BASE root"]);
    const bob = await world.as("bob");
    const { id } = (await operator.run(GrantsOfUserDocument, { id: "bob" })).user!.primaryRole!;
    for (const api of [bob, operator])
      expect(await api.refusal(RemoveRoleDocument, { id })).toMatchObject({ code: "CONFLICT", reason: "PRIMARY_ROLE" });
    expect(await ann.refusal(RemoveRoleDocument, { id })).toMatchObject({ code: "NOT_FOUND" });
    expect(await ann.refusal(RemoveRoleDocument, await idOf("guest ORG_BASE root"))).toMatchObject({
      code: "NOT_FOUND",
    });
    expect((await remove(bob, "guest ORG_BASE root")).removedIds).toHaveLength(1);
  });

  test("keeps the last membership under a space role", async () => {
    const { idOf, remove, ann } = await bobWith(
      ["user", "ORG_BASE mid"],
      ["guest", "ORG_BASE mid"],
      ["space_auditor", "SPACE mid-prod"],
    );
    await remove(ann, "user ORG_BASE mid");
    expect(await ann.refusal(RemoveRoleDocument, await idOf("guest ORG_BASE mid"))).toMatchObject({
      reason: "SPACE_ROLES_REMAIN",
    });
  });
});

describe("removeUserFromOrganization", () => {
  const BOB_FROM_MID = { userId: "bob", organizationId: "mid" };

  test("takes what is anchored there and in its spaces, and shows what still reaches it", async () => {
    const { world, operator } = await bobWith(
      ["user", "ORG_TREE mid"],
      ["user", "ORG_SUBS mid"],
      ["space_auditor", "SPACE mid-prod"],
      ["guest", "ORG_BASE leaf"],
      ["guest", "TAGS_ANYMATCH gold"],
    );
    let removedIds: string[] = [];
    const events = await eventsOf(world, async () => {
      const result = (await operator.run(RemoveUserFromOrganizationDocument, BOB_FROM_MID)).removeUserFromOrganization;
      expect(result.remainingRoles.map(label)).toEqual(["guest TAGS_ANYMATCH gold"]);
      ({ removedIds } = result);
    });
    expect(await labelsOf(world, "bob")).toEqual(["guest ORG_BASE leaf", "guest TAGS_ANYMATCH gold"]);
    expect(removedIds).toHaveLength(3);
    expect(events).toMatchObject(removedIds.map((subjectId) => ({ action: "grant.removed", subjectId })));
  });

  test("leaves the primary role, and says so", async () => {
    const { ann } = await bobWith();
    const result = await ann.run(RemoveUserFromOrganizationDocument, { userId: "cy", organizationId: "mid" });
    expect(result.removeUserFromOrganization).toMatchObject({ removedIds: [], remainingRoles: [{ primary: true }] });
  });

  test("is refused whole if one grant is beyond the caller; the user may still leave", async () => {
    const { world, ann } = await bobWith(["user", "ORG_BASE mid"], ["reseller", "ORG_BASE mid"]);
    expect(await ann.refusal(RemoveUserFromOrganizationDocument, BOB_FROM_MID)).toMatchObject({ reason: "ESCALATION" });
    await (await world.as("bob")).run(RemoveUserFromOrganizationDocument, BOB_FROM_MID);
    expect(await labelsOf(world, "bob")).toEqual([]);
  });

  test("needs authority even when there is nothing to remove", async () => {
    const { world, ann } = await bobWith();
    const cy = await world.as("cy");
    expect(
      await cy.refusal(RemoveUserFromOrganizationDocument, { userId: "ann", organizationId: "mid" }),
    ).toMatchObject({ reason: "MISSING_PERMISSION" });
    expect(
      await ann.refusal(RemoveUserFromOrganizationDocument, { userId: "bob", organizationId: "other" }),
    ).toMatchObject({ code: "NOT_FOUND" });
    expect(
      (await ann.run(RemoveUserFromOrganizationDocument, BOB_FROM_MID)).removeUserFromOrganization.removedIds,
    ).toEqual([]);
  });

  test("and removeRole are for operators in a suspended organization, and for whoever leaves it", async () => {
    const { world, idOf, remove, operator, ann } = await bobWith(
      ["user", "ORG_BASE mid"],
      ["guest", "ORG_BASE mid"],
      ["admin", "ORG_BASE mid"],
    );
    await operator.run(UpdateOrganizationDocument, { id: "mid", input: { suspended: true } });
    const suspended = { reason: "ORGANIZATION_SUSPENDED" };
    expect(await ann.refusal(RemoveUserFromOrganizationDocument, BOB_FROM_MID)).toMatchObject(suspended);
    expect(await ann.refusal(RemoveRoleDocument, await idOf("user ORG_BASE mid"))).toMatchObject(suspended);
    expect((await remove(operator, "user ORG_BASE mid")).removedIds).toHaveLength(1);
    const bob = await world.as("bob");
    await remove(bob, "admin ORG_BASE mid");
    await bob.run(RemoveUserFromOrganizationDocument, BOB_FROM_MID);
    expect(await labelsOf(world, "bob")).toEqual([]);
  });
});
