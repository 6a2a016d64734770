import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Api } from "./api.js";
import { onCleanup } from "./cleanup.js";

type Environment = Record<string, string>;

/** A folder that only its owner may enter, as a home folder often is. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rolegraph-test-"));
  onCleanup(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command as a process of its own, with no settings but these. */
export function launch(args: string[], environment: Environment, input?: string | Buffer) {
  const child = spawn(process.execPath, [resolve("bin/rolegraph.js"), ...args], {
    env: { PATH: process.env.PATH, PORT: "0", ...environment },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  child.stdin.end(input);
  const ended = once(child, "close").then(([status]) => ({ status: status as number | null, ...output }));
  const stop = (signal: NodeJS.Signals = "SIGINT") => (child.kill(signal), ended);
  onCleanup(stop);
  return { child, output, ended, stop };
}

export function rolegraph(args: string[], environment: Environment, input?: string | Buffer) {
  return launch(args, environment, input).ended;
}

/** Starts `rolegraph serve`, and waits until it says that it is ready. */
export async function serve(environment: Environment, ...flags: string[]) {
  const process = launch(["serve", ...flags], environment);
  const failed = process.ended.then(({ stderr }) => Promise.reject(new Error(`The server ended: ${stderr}`)));
  await Promise.race([once(process.child.stdout, "data"), failed]);
  const url = /(http:\S+)\/graphql/.exec(process.output.stdout)?.[1] as string;
  const key = /Operator key: (\S+)/.exec(process.output.stdout)?.[1] ?? null;
  return { ...process, url, key, withSecret: (secret: string | null) => new Api(url, secret) };
}

/** The pid of the embedded PostgreSQL of a data folder, or null if it has shut down. */
export function postgresPid(dataDir: string) {
  const file = join(dataDir, "postgres", "postmaster.pid");
  return existsSync(file) ? parseInt(readFileSync(file, "utf8")) : null;
}

/** The address of the embedded PostgreSQL of a data folder. */
export function embeddedUrl(dataDir: string) {
  const [password, port] = ["password", "port"].map((name) => readFileSync(join(dataDir, name), "utf8"));
  return `postgres://rolegraph:${password}@127.0.0.1:${port}/postgres`;
}
