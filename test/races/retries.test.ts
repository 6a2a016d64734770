import { beforeAll, describe, expect, test } from "@jest/globals";
import { recordOf } from "../scim/acme.js";
import { ScimClient } from "../scim/client.js";
import { pg } from "../support/built.js";
import { onCleanup } from "../support/cleanup.js";
import { IdentityProvider } from "../support/identity-provider.js";
import { World } from "../support/world.js";
import { bulkGrant, create, grant, importing, on } from "./mutations.js";
import { outcomeOf } from "./race.js";
import { latestEvent } from "./state.js";
import { sharedSite, type Tenant } from "./tenants.js";

const site = sharedSite();
let provider: IdentityProvider;
let world: World;

beforeAll(async () => {
  provider = await IdentityProvider.start();
  world = await site.instances[0].secondInstance(provider.environment);
});

async function actionsAfter(eventId: string) {
  const events = await world.sql("SELECT action FROM audit_events WHERE id > $1", [eventId]);
  return events.map(({ action }) => action);
}

const granting = (tenant: Tenant) => () =>
  tenant.boss(world).run(...grant(`${tenant.id}-clerk`, "user", on(tenant.id)));

/** Each gives a request that throws if it is refused, and makes this one event. */
const WRITES: [string, string, (tenant: Tenant) => Promise<() => Promise<unknown>> | (() => Promise<unknown>)][] = [
  ["a grant", "grant.created", granting],
  [
    "a new space",
    "space.created",
    (tenant) => () => tenant.boss(world).run(...create("Space", { organizationId: tenant.id, name: "Shop" })),
  ],
  [
    "a bulk grant",
    "grant.created",
    (tenant) => () => tenant.boss(world).run(...bulkGrant([`${tenant.id}-clerk`, "user", tenant.id])),
  ],
  [
    "an import",
    "user.created",
    ({ id }) =>
      () =>
        world.operator.run(...importing({ users: [{ id: `${id}-new` }] })),
  ],
  [
    "a first sign-in",
    "user.created",
    async ({ id }) => {
      const api = world.withSecret(await provider.token({ sub: `${id}-new` }));
      return () => api.run("{ me { id } }");
    },
  ],
  [
    "provisioning",
    "scimUser.created",
    async ({ id }) => {
      const scim = await ScimClient.connect(world, id);
      return () => scim.create("/Users", recordOf("new@example.com"));
    },
  ],
];

describe.each([
  ["a deadlock", "40P01"],
  ["a serialization failure", "40001"],
])("%s is not shown", (_name, code) => {
  test.each(WRITES)("in %s, which runs again and makes one event", async (_write, action, prepare) => {
    for (const point of ["stored", "events", "commit"] as const) {
      const send = await prepare(await site.tenant());
      const before = await latestEvent(world);
      await site.gate.fail(point, code);
      await send();
      const seen = { point, hasFailed: await site.gate.isSpent(point), actions: await actionsAfter(before) };
      expect(seen).toEqual({ point, hasFailed: true, actions: [action] });
      await site.gate.open();
    }
  });

  test("in a preview", async () => {
    const tenant = await site.tenant();
    await site.gate.fail("stored", code);
    const reply = await tenant
      .boss(world)
      .run("query ($change: ChangeInput!) { previewChange(change: $change) { allowed totals { usersGaining } } }", {
        change: {
          grantRoles: { user: { id: `${tenant.id}-clerk` }, roles: [{ roleId: "admin", scope: on(tenant.id) }] },
        },
      });
    expect(reply).toEqual({ previewChange: { allowed: true, totals: { usersGaining: 1 } } });
    expect(await site.gate.isSpent("stored")).toBe(true);
  });
});

test("a write that PostgreSQL ends to break a real deadlock runs again, and makes one event", async () => {
  const { gate } = site;
  const tenant = await site.tenant();
  const before = await latestEvent(world);
  const rival = new pg.Client(world.databaseUrl);
  await rival.connect();
  onCleanup(() => rival.end());

  // The write must look for a deadlock before its own patience with a lock ends.
  await world.sql(`
    CREATE FUNCTION gate.suspect() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN SET LOCAL deadlock_timeout = 1; RETURN NULL; END $$;
    CREATE TRIGGER suspect BEFORE INSERT ON grants EXECUTE FUNCTION gate.suspect()`);
  onCleanup(() => world.sql("DROP FUNCTION gate.suspect CASCADE"));
  await gate.close("stored");
  const write = await gate.send(granting(tenant));
  // The rival is the first to wait, so the write closes the cycle, and is the one that finds it.
  await rival.query("BEGIN; SET LOCAL deadlock_timeout = '1h'; LOCK audit_events IN SHARE MODE");
  const crossing = await gate.send(() => rival.query("LOCK grants IN SHARE MODE; COMMIT"));
  expect([write.isAnswered, crossing.isAnswered]).toEqual([false, false]);
  await gate.open();
  await Promise.all([write.reply, crossing.reply]);
  expect(await actionsAfter(before)).toEqual(["grant.created"]);
});

test("50 mutations at once, among refusals, previews and reads, finish on a pool of 2", async () => {
  const ids = Array.from({ length: 50 }, (_, nth) => `u${nth}`);
  const small = await World.start(
    {
      organizations: [{ id: "acme", name: "Acme" }],
      spaces: [{ id: "prod", name: "prod", organizationId: "acme" }],
      users: ids.map((id) => ({ id })),
    },
    { ROLEGRAPH_POOL_SIZE: "2" },
  );
  const few = (text: string, variables?: object) => ids.slice(0, 10).map(() => small.operator.attempt(text, variables));
  const replies = await Promise.all(
    [
      ids.map((id) => small.operator.attempt(...grant(id, "user", on("acme")))),
      few(...create("Space", { name: "prod", organizationId: "acme" })),
      few('{ previewChange(change: { setTags: { id: "acme", tags: ["gold"] } }) { allowed } }'),
      few("{ me { id } }"),
    ].map((group) => Promise.all(group)),
  );
  expect(replies.map((group) => [...new Set(group.map(outcomeOf))].join())).toEqual([
    "done",
    "CONFLICT DUPLICATE",
    "done",
    "done",
  ]);
  expect(await small.sql("SELECT FROM grants WHERE role_id = 'user'")).toHaveLength(50);
});
