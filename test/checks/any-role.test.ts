import { expect, test } from "@jest/globals";
import { parsePermission } from "../../src/model/permissions.js";
import { built, Database, readSettings } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { World } from "../support/world.js";

const { ANY_ROLE } = await built<typeof import("../../src/model/permissions.js")>("model/permissions.js");
const { decide } = await built<typeof import("../../src/directory/checks/decide.js")>("directory/checks/decide.js");
const { Memory } = await built<typeof import("../../src/store/memory/memory.js")>("store/memory/memory.js");
const { explain } = await built<typeof import("../../src/store/decisions.js")>("store/decisions.js");

const NO_PERMISSIONS = [null, undefined, true, 7, ["read"], { anyRole: true }, "", "*"];

test.each([...NO_PERMISSIONS, ANY_ROLE].map((value) => [value]))("%j is not a permission", (value) => {
  expect(() => parsePermission(value)).toThrow("A permission is a lower-case name");
});

test("whatever got past the parser would match no role, and no check takes any role", async () => {
  const world = await World.start({
    organizations: [{ id: "acme", name: "Acme" }],
    users: [{ id: "gus", organizationId: "acme", primaryRoleId: "guest" }],
  });
  const db = await Database.connect({ ...readSettings({}).database, url: world.databaseUrl });
  onCleanup(() => db.close());
  const target = { kind: "organization" as const, id: "acme" };
  const asking = (permission: unknown) => ({ userId: "gus", permission: permission as string, target });
  const questions = [...NO_PERMISSIONS, ANY_ROLE].map(asking);
  const caller = { seesAll: true } as Parameters<typeof decide>[1];
  const moment = await new Memory(db, 1_000_000).probe();
  const reasons = await moment.recall((recall) => questions.map((each) => decide(recall, caller, each).reason));
  expect(reasons).toEqual(questions.map(() => "NO_MATCHING_ROLE"));
  const explained = await explain(db, questions, { seesAll: true } as Parameters<typeof explain>[2], 100);
  expect(explained.map(({ length }) => length)).toEqual([...NO_PERMISSIONS.map(() => 0), 1]);
});
