import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { isAlive } from "../../src/store/embedded/processes.js";
import { onCleanup } from "../support/cleanup.js";
import { embeddedUrl, postgresPid, rolegraph, serve, temporaryFolder } from "../support/command.js";
import { holdAuditTrail, untilBlocked, untilReady } from "./waiting.js";
import { follow, grantPair, storedPairs, Writers } from "./writes.js";

const TIMEOUT_MS = 180_000;

function dataFolder() {
  const folder = temporaryFolder();
  const environment = { ROLEGRAPH_DATA_DIR: folder };
  // A test that fails between a kill and the next start leaves a PostgreSQL, which the last command to use it stops.
  onCleanup(() => postgresPid(folder) !== null && rolegraph(["migrate"], environment));
  return { folder, environment };
}

function killPostgres(folder: string) {
  const pid = postgresPid(folder);
  if (pid === null || !isAlive(pid, "postgres")) throw new Error("No PostgreSQL runs in this folder");
  process.kill(pid, "SIGKILL");
}

test(
  "kill -9 of the server, of PostgreSQL, or of both amid writes loses nothing, leaves no half, and needs no help",
  async () => {
    const { folder, environment } = dataFolder();
    const first = await serve(environment);
    const writers = new Writers(first.withSecret(first.key));
    await writers.progress();
    await first.stop("SIGKILL");

    const second = await serve(environment);
    writers.api = second.withSecret(first.key);
    await writers.progress();
    killPostgres(folder);
    await writers.progress();

    await holdAuditTrail(embeddedUrl(folder));
    await untilBlocked(embeddedUrl(folder));
    await second.stop("SIGKILL");
    killPostgres(folder);

    const third = await serve(environment);
    writers.api = third.withSecret(first.key);
    await writers.progress();
    await writers.expectNothingLost(embeddedUrl(folder));
    expect(await third.stop()).toMatchObject({ status: 0 });
    expect(postgresPid(folder)).toBeNull();
  },
  TIMEOUT_MS,
);

test(
  "two servers on one folder share one PostgreSQL, restart it once, and the last to leave stops it",
  async () => {
    const { folder, environment } = dataFolder();
    const servers = await Promise.all([serve(environment), serve(environment)]);
    const keys = servers.flatMap(({ key }) => key ?? []);
    expect(keys).toHaveLength(1);
    const [one, other] = servers.map((server) => server.withSecret(keys[0]));
    const expectEveryEvent = await follow(other);
    const writers = new Writers(one);
    await writers.progress();

    killPostgres(folder);
    await writers.progress();
    await writers.expectNothingLost(embeddedUrl(folder));
    const pid = postgresPid(folder) as number;
    expect(await servers[0].stop()).toMatchObject({ status: 0 });
    await untilReady(other);
    expect((await grantPair(other, "alone")).errors).toBeUndefined();
    await expectEveryEvent();
    expect(postgresPid(folder)).toBe(pid);

    expect(await servers[1].stop()).toMatchObject({ status: 0 });
    expect(isAlive(pid)).toBe(false);
  },
  TIMEOUT_MS,
);

test(
  "a copy of a folder gets a PostgreSQL of its own, though its files name the original's",
  async () => {
    const [original, copy] = [dataFolder(), dataFolder()];
    const first = await serve(original.environment);
    await first.stop();
    cpSync(original.folder, copy.folder, { recursive: true });
    const running = await serve(original.environment);
    for (const file of ["postgres/postmaster.pid", "place", "port"])
      cpSync(join(original.folder, file), join(copy.folder, file));

    const second = await serve(copy.environment);
    await grantPair(second.withSecret(first.key), "in the copy");
    expect(await storedPairs(embeddedUrl(copy.folder))).toEqual(["in the copy"]);
    const pid = postgresPid(original.folder) as number;
    await second.stop();
    await grantPair(running.withSecret(first.key), "in the original");
    expect(await storedPairs(embeddedUrl(original.folder))).toEqual(["in the original"]);
    expect(isAlive(pid)).toBe(true);
  },
  TIMEOUT_MS,
);

test("a folder that is in use from another container is refused, and left as it is", async () => {
  const { folder, environment } = dataFolder();
  mkdirSync(join(folder, "clients"));
  // What a Rolegraph does there, whose processes cannot be seen from here.
  const renew = () => writeFileSync(join(folder, "clients", "1.elsewhere.ticket"), "held");
  renew();
  const renewal = setInterval(renew, 500);
  onCleanup(() => clearInterval(renewal));

  expect(await rolegraph(["serve"], environment)).toEqual({
    status: 1,
    stdout: "",
    stderr: `rolegraph: ${folder} is in use from another container or machine. Stop that one, or give both a DATABASE_URL.\n`,
  });
  expect(readdirSync(folder)).toEqual(["clients"]);
});
