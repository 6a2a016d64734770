import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { describe, expect, test } from "@jest/globals";
import { tryGrant, type Item } from "../../grants/fixtures.js";
import { onCleanup } from "../../support/cleanup.js";
import { World } from "../../support/world.js";
import { assigning, client, clientWith, faultOf, rolesPath, start, wrap } from "./fixtures.js";

describe("a grant", () => {
  test("with several faults gets the status of the earliest", async () => {
    const world = await start();
    const [sub, owner, staff] = await Promise.all(["sub", "owner", "staff"].map((id) => client(world, id)));
    const broken = { body: "{" };
    const faults = [
      await clientWith(world, null).refused("PUT", rolesPath("nobody"), broken),
      await clientWith(world, "wrong").refused("PUT", rolesPath("nobody"), broken),
      await sub.refused("PUT", rolesPath("nobody"), broken),
      await owner.refused("PUT", rolesPath("nobody"), broken),
      await owner.refused("PUT", rolesPath("stranger"), broken),
      await owner.refused("PUT", rolesPath("visitor"), broken),
      await owner.refused("PUT", rolesPath("owner2"), broken),
      await owner.refused("PUT", rolesPath("sub"), broken),
      await staff.refusedPut("homeless", "unknown *"),
      await owner.refusedPut("sub", "vault far", "unknown t1", "1234"),
      await owner.refusedPut("sub", "vault far", "3 *", "unknown t1"),
      await owner.refusedPut("sub", "vault far", "3 *", "1234 unknown"),
      await staff.refusedPut("sub", "vault far", "1234 unknown"),
      await staff.refusedPut("sub", "vault t1", "1234 far"),
      await owner.refusedPut("sub", "1234 t1", "vault t1"),
    ];
    expect(faults).toEqual(
      [
        /^401 .*needs a credential/,
        /^401 .*not valid/,
        /^403 To change roles/,
        /^404 No user/,
        /^403 You cannot see the user/,
        /^403 .*a domain that you do not manage/,
        /^403 .*outrank/,
        /^400 .*not valid JSON/,
        /^400 .*no domain/,
        /^400 .*no tenants/,
        /^404 No role/,
        /^404 No space/,
        /^404 No space/,
        /^403 .*not in the user's domain/,
        /^403 .*vault:open/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(await owner.put("sub", "1234 t1")).toContain("1234 t1");
  });

  test("with a bad body is 400, and names the fault", async () => {
    const owner = await client(await start(), "owner");
    const cases: [unknown, RegExp][] = [
      [undefined, /needs a body/],
      ["", /needs a body/],
      ["null", /The body/],
      [{}, /RAX-AUTH:roleAssignments/],
      [wrap(undefined), /tenantAssignments/],
      [wrap([null]), /tenantAssignments\.0/],
      [wrap([{ forTenants: ["*"] }]), /onRole/],
      [wrap([{ onRole: " ", forTenants: ["*"] }]), /blank role/],
      [wrap([{ onRole: "1234" }]), /forTenants/],
      [wrap([{ onRole: "1234", forTenants: "*" }]), /forTenants/],
      [wrap([{ onRole: "1234", forTenants: ["t1", " "] }]), /blank tenant/],
      [assigning("1234"), /no tenants/],
      [assigning("1234 t1 *"), /alone/],
      [assigning("1234 * *"), /alone/],
      [assigning("1234 t1", "1234 t2"), /twice/],
    ];
    for (const [body, cause] of cases) {
      expect(await owner.refused("PUT", rolesPath("sub"), { body })).toMatch(new RegExp(`^400 .*${cause.source}`));
    }
    const echoed = wrap([{ onRole: "1234", onRoleName: "ignored", forTenants: ["t1"] }]);
    expect((await owner.send("PUT", rolesPath("sub"), { body: echoed })).status).toBe(200);
  });

  test("by a user type works only on those whom it outranks", async () => {
    const world = await start();
    const users = ["service2", "staff2", "owner2", "manager2", "sub2", "stranger"];
    const outranks = {
      service: users.slice(1),
      staff: users.slice(2),
      owner: ["manager2", "sub2"],
      manager: ["manager2", "sub2"],
      sub: [] as string[],
    };
    for (const [id, allowed] of Object.entries(outranks)) {
      const caller = await client(world, id);
      for (const user of [...users, id]) {
        if (allowed.includes(user)) expect(await caller.put(user, "1234 *")).toContain("1234 *");
        else expect(`${id} ${user} ${await caller.refusedPut(user, "1234 *")}`).toMatch(/^\w+ \w+ 403 /);
      }
    }
  });

  test("takes no user type but user-manage, and that only on * for a default user", async () => {
    const world = await start();
    const operator = await client(world, "operator");
    for (const id of ["1", "2", "3", "4", "operator"]) {
      expect(await operator.refusedPut("sub", `${id} *`)).toMatch(/^403 .*only be a primary role/);
    }
    expect(await operator.refusedPut("sub", "7 t1")).toMatch(/^403 /);
    expect(await operator.refusedPut("owner", "7 *")).toMatch(/^403 /);
    expect(await (await client(world, "admin")).refusedPut("sub", "7 *")).toMatch(/^403 .*stronger user type/);
    expect(await (await client(world, "manager")).put("sub", "7 *")).toEqual(["2 *", "7 *"]);
  });

  test("of a hidden role is 404, but on a hidden tenant 403", async () => {
    const world = await start();
    const owner = await client(world, "owner");
    expect(await owner.refusedPut("sub", "theirs *")).toMatch(/^404 No role/);
    expect(await owner.refusedPut("sub", "1234 far")).toMatch(/^403 You cannot see the tenant/);
    const staff = await client(world, "staff");
    expect(await staff.refusedPut("sub", "theirs *")).toMatch(/^403 .*owner's tree/);
    expect(await staff.put("stranger", "theirs far")).toContain("theirs far");
  });

  test("needs a key that may write", async () => {
    const reader = await client(await start(), "owner", { readOnly: true });
    expect(await reader.refusedPut("sub", "1234 *")).toMatch(/^403 .*read-only/);
    expect(await reader.list("sub")).toEqual(["2 t1 t2 t3"]);
  });

  test("is allowed exactly when GraphQL allows it", async () => {
    const world = await start();
    const verdicts = new Set();
    for (const id of ["staff", "owner", "manager", "admin", "lead", "sub2"]) {
      const api = await world.as(id);
      const caller = clientWith(world, api.secret);
      for (const role of ["1234", "5678", "vault", "admin", "space_developer"]) {
        for (const [tenant, scope] of Object.entries({ "*": "ORG_BASE home", t1: "SPACE t1" })) {
          const { status } = await caller.send("PUT", rolesPath("sub"), { body: assigning(`${role} ${tenant}`) });
          const verdict = await tryGrant(api, "sub", [[role, scope] as Item], { mode: "REPLACE", within: "home" });
          expect([id, role, tenant, status]).toEqual([id, role, tenant, verdict === "allowed" ? 200 : 403]);
          verdicts.add(verdict);
        }
      }
    }
    expect([...verdicts]).toEqual(expect.arrayContaining(["allowed", "ESCALATION", "MISSING_PERMISSION"]));
  });
});

test("unknown routes, odd ids, wrong methods and oversized requests get this API's faults", async () => {
  const world = await start({}, { ROLEGRAPH_MAX_BODY_BYTES: "8000", ROLEGRAPH_MAX_BATCH_SIZE: "2" });
  const owner = await client(world, "owner");
  for (const path of ["", "/", "/tokens", `${rolesPath("sub")}.yaml`, rolesPath("a\0b")]) {
    expect(await owner.refused("GET", path)).toMatch(/^404 /);
  }
  expect(await owner.refused("GET", "/users/%E0%A4/RAX-AUTH/roles")).toMatch(/^400 /);
  expect(await owner.refused("POST", rolesPath("sub"))).toMatch(/^405 /);
  expect((await owner.send("DELETE", rolesPath("sub"))).headers.get("allow")).toBe("GET, PUT");
  const padded = (size: number) => ({ body: JSON.stringify(assigning("1234 t1 t2")).padEnd(size) });
  expect(await owner.refused("PUT", rolesPath("sub"), padded(8001))).toMatch(/^413 .*8000 bytes/);
  expect(await owner.refusedPut("sub", "1234 t1 t2 t3")).toMatch(/^413 .*at most 2 /);
  expect((await owner.send("PUT", rolesPath("sub"), padded(8000))).status).toBe(200);
});

test("a database that is away is 503 until it is back", async () => {
  const world = await start();
  const database = new URL(world.databaseUrl);
  const sockets = new Set<Socket>();
  let away = false;
  const relay = createServer((incoming) => {
    if (away) return void incoming.resetAndDestroy();
    const outgoing = connect(Number(database.port), database.hostname);
    for (const socket of [incoming, outgoing]) sockets.add(socket.on("error", () => undefined));
    incoming.pipe(outgoing).pipe(incoming);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  onCleanup(() => relay.close());
  const host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
  const relayed = await World.start(undefined, { DATABASE_URL: Object.assign(new URL(database), { host }).href });
  const owner = clientWith(relayed, (await world.as("owner")).secret);

  away = true;
  for (const socket of sockets) socket.destroy();
  expect(faultOf(await owner.send("PUT", rolesPath("sub"), { body: assigning("1234 *") }))).toMatch(/^503 /);
  away = false;
  expect(await owner.put("sub")).toEqual(["2 *"]);
});
