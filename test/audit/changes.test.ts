import { expect, test } from "@jest/globals";
import {
  ChangesDocument,
  CreateApiKeyDocument,
  GrantRolesDocument,
  ImportDirectoryDocument,
  PreviewChangeDocument,
  RemoveRoleDocument,
  RevokeApiKeyDocument,
  UpdateOrganizationDocument,
  UpdateUserDocument,
} from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";
import { addSpace, eventsAfter, latestCursor, nameIn, TENANTS } from "./tenants.js";

function follow(api: Api, after?: string) {
  const feed = new Socket(api).subscribe(ChangesDocument, { after });
  const events = () => feed.results.map(({ changes }) => changes);
  /** Everything up to the event about a thing of this name, which a test makes last. */
  const through = (name: string) =>
    feed.until((results) => results.some(({ changes }) => nameIn(changes) === name)).then(events);
  return { feed, events, through };
}

async function makeAuditor(world: World, organizationId: string) {
  const roles = [{ roleId: "global_auditor", scope: { qualifier: "ORG_BASE" as const, organizationId } }];
  const { grantRoles } = await world.operator.run(GrantRolesDocument, { input: { user: { id: "plain" }, roles } });
  return grantRoles.granted[0].id;
}

test("each event that a subscriber may see comes once, in commit order, whichever instance wrote it", async () => {
  const world = await World.start(TENANTS);
  const worlds = [world, await world.secondInstance()];
  const subscribers = await Promise.all(
    ["global", "reseller", "admin", "spaceless"].map((id, n) => worlds[n % 2].as(id)),
  );
  const start = await latestCursor(world.operator);
  const flows = subscribers.map((api) => follow(api, start));

  await Promise.all(
    Array.from({ length: 6 }, async (_, writer) => {
      for (let n = 0; n < 10; n++)
        await addSpace(worlds[writer % 2].operator, ["acme", "lab", "zeta"][writer % 3], `${writer}-${n}`);
    }),
  );
  await worlds[1].operator.run(UpdateOrganizationDocument, { id: "acme", input: { name: "last" } });

  const received = await Promise.all(flows.map(({ through }) => through("last")));
  expect(received.map((events) => events.length)).toEqual([61, 41, 21, 1]);
  expect(received).toEqual(await Promise.all(subscribers.map((api) => eventsAfter(api, start))));
});

test("a cursor resumes just after its event, on any instance, through a backlog of many batches", async () => {
  const world = await World.start(TENANTS);
  const start = await latestCursor(world.operator);
  const spaces = Array.from({ length: 350 }, (_, n) => ({ id: `s${n}`, name: `s${n}`, organizationId: "acme" }));
  await world.operator.run(ImportDirectoryDocument, { document: { spaces } });
  const first = follow(world.operator, start);
  await first.feed.atLeast(50);
  first.feed.unsubscribe();

  const handled = first.events().slice(0, 50);
  const second = follow((await world.secondInstance()).operator, handled[49].cursor);
  await addSpace(world.operator, "acme", "last");
  const all = [...handled, ...(await second.through("last"))];
  expect(all).toHaveLength(351);
  expect(all).toEqual(await eventsAfter(world.operator, start));
});

test("a long run of other tenants' events is passed over without losing one's own", async () => {
  const world = await World.start(TENANTS);
  const admin = await world.as("admin");
  const start = await latestCursor(world.operator);
  const own = [1, 9_999, 10_000, 10_001, 25_000];
  await world.sql(
    `INSERT INTO audit_events (time, action, subject_id, organization_id, after)
     SELECT now(), 'role.created', n, CASE WHEN n = ANY ($1::int[]) THEN 'acme' ELSE 'zeta' END, json_build_object('name', n::text)
     FROM generate_series(1, 25000) n ORDER BY n`,
    [own],
  );
  expect((await follow(admin, start).through("25000")).map(nameIn)).toEqual(own.map(String));
});

test("without a cursor, the flow starts from now", async () => {
  const world = await World.start(TENANTS);
  const flow = follow(world.operator);
  // The protocol does not say when a subscription has begun.
  for (let n = 0; flow.feed.results.length === 0; n++) await addSpace(world.operator, "acme", `new ${n}`);
  expect(nameIn(flow.events()[0])).toMatch(/^new /);
});

test("a change that is rolled back or previewed never shows", async () => {
  const world = await World.start(TENANTS);
  const flow = follow(world.operator, await latestCursor(world.operator));
  // Both are refused only after they have written.
  await world.operator.refusal(UpdateUserDocument, { id: "operator", input: { active: false } });
  const users = [{ id: "operator", active: false }, { id: "new" }];
  await world.operator.refusal(ImportDirectoryDocument, { document: { users } });
  const { previewChange } = await world.operator.run(PreviewChangeDocument, {
    change: { setTags: { id: "acme", tags: ["gold"] } },
  });
  expect(previewChange.allowed).toBe(true);
  await addSpace(world.operator, "acme", "last");
  expect((await flow.through("last")).map(nameIn)).toEqual(["last"]);
});

test("each event's fields are loaded afresh", async () => {
  const world = await World.start(TENANTS);
  const feed = new Socket(world.operator).subscribe(
    "subscription ($after: String) { changes(after: $after) { actor { firstName } } }",
    { after: await latestCursor(world.operator) },
  );
  for (const [n, firstName] of ["One", "Two"].entries()) {
    await world.operator.run(UpdateUserDocument, { id: "operator", input: { firstName } });
    expect((await feed.atLeast(n + 1))[n]).toEqual({ changes: { actor: { firstName } } });
  }
});

test("losing the right in one place stops its events, and losing it everywhere ends the flow", async () => {
  const world = await World.start(TENANTS);
  const { operator } = await world.secondInstance();
  const [atAcme, atZeta] = [await makeAuditor(world, "acme"), await makeAuditor(world, "zeta")];
  const plain = await world.as("plain");
  const flow = follow(plain, await latestCursor(operator));
  await addSpace(operator, "zeta", "seen");
  await flow.through("seen");

  await operator.run(RemoveRoleDocument, { id: atZeta });
  await addSpace(operator, "zeta", "hidden");
  await addSpace(operator, "acme", "still seen");
  await flow.through("still seen");

  await operator.run(RemoveRoleDocument, { id: atAcme });
  await addSpace(operator, "acme", "hidden too");
  const refusal = { errors: [{ extensions: { code: "FORBIDDEN", reason: "MISSING_PERMISSION" } }] };
  expect(await flow.feed.ended).toMatchObject(refusal);
  expect(flow.events().map(nameIn)).toEqual(["seen", "still seen"]);
  expect(await follow(plain).feed.ended).toMatchObject(refusal);
});

// Expiry is judged by the database's clock and leaves no event, so these set the stored time back and then stay quiet.
test.each<[string, string, (world: World, keyId: string) => Promise<unknown>]>([
  ["its key is revoked", "UNAUTHENTICATED", (world, id) => world.operator.run(RevokeApiKeyDocument, { id })],
  [
    "its key expires",
    "UNAUTHENTICATED",
    (world, id) => world.sql("UPDATE api_keys SET expires_at = now() WHERE id = $1", [id]),
  ],
  [
    "its user is deactivated",
    "UNAUTHENTICATED",
    (world) => world.operator.run(UpdateUserDocument, { id: "global", input: { active: false } }),
  ],
  [
    "its grant expires",
    "FORBIDDEN",
    (world) => world.sql("UPDATE grants SET expires_at = now() WHERE user_id = 'global'"),
  ],
])("a flow ends when %s, with %s", async (_cause, code, end) => {
  const world = await World.start(TENANTS);
  const { createApiKey } = await world.operator.run(CreateApiKeyDocument, {
    input: { name: "k", userId: "global", readOnly: true },
  });
  const flow = follow(world.withSecret(createApiKey.secret), await latestCursor(world.operator));
  await addSpace(world.operator, "acme", "seen");
  await flow.through("seen");

  await end(world, createApiKey.apiKey.id);
  expect(await flow.feed.ended).toMatchObject({ errors: [{ extensions: { code } }] });
  expect(flow.events().map(nameIn)).toEqual(["seen"]);
});

test("a cursor that this trail never gave is refused, not waited for", async () => {
  const world = await World.start();
  for (const after of ["nonsense", Buffer.from("event\0\u00009999").toString("base64url")]) {
    expect(await follow(world.operator, after).feed.ended).toMatchObject({
      errors: [{ extensions: { code: "BAD_USER_INPUT", reason: "INVALID_VALUE" } }],
    });
  }
});

test("a flow outlives the loss of the server's database connections", async () => {
  const world = await World.start(TENANTS);
  const flow = follow(world.operator, await latestCursor(world.operator));
  await addSpace(world.operator, "acme", "before");
  await flow.through("before");
  await world.sql(
    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'rolegraph'",
  );
  await addSpace((await world.secondInstance()).operator, "acme", "after");
  expect((await flow.through("after")).map(nameIn)).toEqual(["before", "after"]);
});
