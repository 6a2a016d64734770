import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { freePort } from "../../src/store/embedded/processes.js";
import { startTool, toolFolder } from "../faults/tools.js";
import { AuditEventsDocument, ChangesDocument, CreateSpaceDocument } from "../generated/operations.js";
import { eventsOf } from "../grants/fixtures.js";
import { createDatabase } from "../support/database.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";
import { load, SAMPLE } from "../transfer/fixtures.js";
import { testEveryEnding } from "./staleness.js";

/** PgBouncer in transaction mode, with far fewer server connections than its clients hold. */
async function startPgBouncer(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const folder = toolFolder();
  const port = await freePort(0);
  writeFileSync(join(folder, "users.txt"), `"${url.username}" "${url.password}"\n`);
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    `[databases]
* = host=${url.hostname} port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${join(folder, "users.txt")}
pool_mode = transaction
default_pool_size = 4
`,
  );
  await startTool("pgbouncer", [join(folder, "pgbouncer.ini")], /process up/);
  return Object.assign(url, { port: String(port) }).href;
}

async function throughPgBouncer() {
  return { DATABASE_URL: await startPgBouncer(await createDatabase()), ROLEGRAPH_PREPARED_STATEMENTS: "false" };
}

describe("through PgBouncer", () => testEveryEnding(throughPgBouncer));

test("through PgBouncer, an import stores what it stores without", async () => {
  const pooled = await World.start(undefined, await throughPgBouncer());
  const outcomeIn = async (world: World) => {
    const events = await eventsOf(world, () => load(world, SAMPLE));
    expect(await load(world, SAMPLE)).toEqual({ created: 0, updated: 0, unchanged: 22 });
    return events.map(({ action, after }) => [action, { ...(after as object), id: null }]);
  };
  expect(await outcomeIn(pooled)).toEqual(await outcomeIn(await World.start()));
});

test("through PgBouncer, a subscriber gets both instances' concurrent writes once and in order", async () => {
  const environment = await throughPgBouncer();
  const document = { organizations: [{ id: "acme", name: "Acme" }] };
  const instances = await Promise.all([World.start(document, environment), World.start(undefined, environment)]);
  const { operator } = instances[0];
  const after = (await operator.run(AuditEventsDocument, {})).auditEvents.pageInfo.endCursor;
  const feed = new Socket(operator).subscribe(ChangesDocument, { after });
  await Promise.all(
    Array.from({ length: 50 }, (_, nth) =>
      instances[nth % 2].operator.run(CreateSpaceDocument, { input: { name: `space ${nth}`, organizationId: "acme" } }),
    ),
  );
  const { nodes } = (await operator.run(AuditEventsDocument, { after })).auditEvents;
  expect(nodes).toHaveLength(50);
  expect((await feed.atLeast(50)).map(({ changes }) => changes.id)).toEqual(nodes.map(({ id }) => id));
});
