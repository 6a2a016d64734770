import { describe, expect, test } from "@jest/globals";
import type { Point } from "./gate.js";
import { bulkGrant, create, grant, move, mutation, on, removeFrom, update, type Call } from "./mutations.js";
import { outcomeOf } from "./race.js";
import { sharedSite } from "./tenants.js";

const site = sharedSite();

const moving = (id: string) => move(`${id}-a`, `${id}-b`);
const previewing = (id: string): Call => [
  "query ($change: ChangeInput!) { previewChange(change: $change) { totals { usersGaining } } }",
  { change: { moveOrganization: { id: `${id}-a`, parentId: `${id}-b` } } },
];
const bulkGranting = (id: string) =>
  bulkGrant([`${id}-clerk`, "user", `${id}-a`], [`${id}-clerk`, "reader", `${id}-b`]);
const granting = (id: string) => grant(`${id}-clerk`, "reader", on(id));

const HELD: [string, (id: string) => Call, Point][] = [
  ["move", moving, "events"],
  ["preview", previewing, "stored"],
  ["bulk grant", bulkGranting, "events"],
  ["commit of a grant", granting, "commit"],
  ["commit of a move", moving, "commit"],
];

const EVERYDAY: Record<string, (id: string) => Call> = {
  grant: granting,
  "bulk grant": bulkGranting,
  removal: (id) => removeFrom(`${id}-clerk`, `${id}-a`),
  "new space": (id) => create("Space", { organizationId: id, name: "Shop" }),
  "new organization": (id) => create("Organization", { parentId: id, name: `${id}-c` }),
  "new user": (id) => create("User", { organizationId: id, userName: `${id}-new` }),
  "new group": (id) => create("Group", { organizationId: id, name: "Crew" }),
  "new role": (id) => create("Role", { organizationId: id, name: "Scribe", permissions: [] }),
  invitation: (id) => mutation("invite", { input: { organizationId: id, roles: [{ roleId: "user", scope: on(id) }] } }),
  tag: (id) => update("Organization", `${id}-b`, { tags: ["gold"] }),
  preview: previewing,
  move: moving,
};

describe.each([
  ["two roots", null, "boss"],
  ["two children of one root", "root", "boss"],
  ["two children of one root, with one application key acting for both", "root", "acted"],
] as const)("with tenants as %s", (_name, parentId, caller) => {
  test.each(HELD)("one's writes do not wait for the other's %s, on either instance", async (_held, call, point) => {
    const { gate, instances } = site;
    const slow = await site.tenant(parentId);
    const others = [await site.tenant(parentId), await site.tenant(parentId)];
    await gate.close(point);
    const held = await gate.send(() => slow[caller](instances[0]).attempt(...call(slow.id)));

    for (const [nth, other] of others.entries()) {
      for (const [write, everyday] of Object.entries(EVERYDAY)) {
        const { reply, isAnswered } = await gate.send(() =>
          other[caller](instances[nth]).attempt(...everyday(other.id)),
        );
        const outcome = isAnswered && !held.isAnswered ? outcomeOf(await reply) : "waited";
        expect({ write, instance: nth, outcome }).toEqual({ write, instance: nth, outcome: "done" });
      }
    }
    await gate.open();
    expect(outcomeOf(await held.reply)).toBe("done");
  });
});
