import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { expect, test } from "@jest/globals";
import { freePort, isAlive } from "../../src/store/embedded/processes.js";
import { CreateOrganizationDocument, MeDocument } from "../generated/operations.js";
import { onCleanup } from "../support/cleanup.js";
import { postgresPid, rolegraph, serve, temporaryFolder } from "../support/command.js";
import { createDatabase } from "../support/database.js";
import { OPERATOR_KEY, World } from "../support/world.js";

test("the first start prints a key once, data survives a restart, and Ctrl-C leaves no process", async () => {
  const environment = { ROLEGRAPH_DATA_DIR: temporaryFolder() };
  const first = await serve(environment);
  const created = await first.withSecret(first.key).run(CreateOrganizationDocument, { input: { name: "Acme" } });
  const pid = postgresPid(environment.ROLEGRAPH_DATA_DIR) as number;
  expect(isAlive(pid)).toBe(true);
  // Under npm, a Ctrl-C arrives twice.
  first.child.kill("SIGINT");
  expect(await first.stop()).toMatchObject({ status: 0, stderr: "" });
  expect(isAlive(pid)).toBe(false);

  const second = await serve(environment);
  expect(second.key).toBeNull();
  expect(await second.withSecret(first.key).run("{ organizations { nodes { id } } }")).toEqual({
    organizations: { nodes: [{ id: created.createOrganization.id }] },
  });

  const { stdout } = await rolegraph(["key", "operator"], environment);
  expect((await second.withSecret(stdout.trim()).run(MeDocument)).me.id).toBe("operator");
  expect(postgresPid(environment.ROLEGRAPH_DATA_DIR)).not.toBeNull();
});

test("a configured operator key works and is never printed", async () => {
  const server = await serve({ DATABASE_URL: await createDatabase(), ROLEGRAPH_OPERATOR_KEY: OPERATOR_KEY });
  expect((await server.withSecret(OPERATOR_KEY).run(MeDocument)).me).toMatchObject({
    id: "operator",
    userName: "operator",
  });
  expect(JSON.stringify(await server.stop())).not.toContain(OPERATOR_KEY);
});

test("--demo prints working keys, and a second start replaces them", async () => {
  const environment = { DATABASE_URL: await createDatabase() };
  const adaOf = (stdout: string) => /ada +(\S+)/.exec(stdout)?.[1] as string;
  const first = await serve(environment, "--demo");
  const old = adaOf(first.output.stdout);
  expect((await first.withSecret(old).run(MeDocument)).me.primaryRole?.role.id).toBe("admin");

  const second = await serve(environment, "--demo");
  expect((await second.withSecret(adaOf(second.output.stdout)).run(MeDocument)).me.id).toBe("ada");
  expect(await second.withSecret(old).refusal(MeDocument)).toMatchObject({ code: "UNAUTHENTICATED" });
});

test("a taken port gets one line, and does not use up the first key", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onCleanup(() => squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address() as AddressInfo;
  const DATABASE_URL = await createDatabase();

  expect(await rolegraph(["serve"], { DATABASE_URL, PORT: String(port) })).toEqual({
    status: 1,
    stdout: "",
    stderr: `rolegraph: Port ${port} on 127.0.0.1 is taken. Stop what uses it, or set PORT.\n`,
  });
  expect((await serve({ DATABASE_URL })).key).toMatch(/^rg_/);
});

test("an unreachable database gets one line, without its password", async () => {
  const port = await freePort(0);
  const { status, stderr } = await rolegraph(["serve"], {
    DATABASE_URL: `postgres://pat:hunter2@127.0.0.1:${port}/roles`,
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(
    new RegExp(`^rolegraph: Cannot connect to the database at 127.0.0.1:${port}/roles: .*ECONNREFUSED.*\n$`),
  );
  expect(stderr).not.toContain("hunter2");
});

test("a bad setting gets one line", async () => {
  expect(await rolegraph(["serve"], { PORT: "http" })).toEqual({
    status: 1,
    stdout: "",
    stderr: "rolegraph: PORT must be a whole number from 0 to 65535.\n",
  });
});

test.each(["/healthz", "/readyz"])("%s answers without a credential", async (path) => {
  const response = await fetch((await World.start()).url + path);
  expect([response.status, await response.text()]).toEqual([200, '{"status":"ok"}']);
});
