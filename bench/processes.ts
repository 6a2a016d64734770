import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";

export interface Child {
  /** Its first output, such as the line that says where it listens. */
  output: string;
  /** Resident memory in MB: now, and at its highest. Linux only. */
  memory(): { now: number; peak: number };
  stop(): Promise<unknown>;
}

function memoryOf(pid?: number) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const field = (name: string) => Math.round(Number(new RegExp(`${name}:\\s+(\\d+)`).exec(status)?.[1]) / 1024);
  return { now: field("VmRSS"), peak: field("VmHWM") };
}

function node(args: string[], environment: Record<string, string>) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...environment },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const interrupt = () => child.kill("SIGINT");
  process.on("exit", interrupt);
  child.once("exit", () => process.off("exit", interrupt));
  return { child, exited: once(child, "exit") };
}

/** Starts a Node program, and waits for its first output. */
export async function startNode(args: string[], environment: Record<string, string> = {}): Promise<Child> {
  const { child, exited } = node(args, environment);
  const failed = exited.then(() => Promise.reject(new Error(`node ${args.join(" ")} ended early`)));
  const [output] = await Promise.race([once(child.stdout, "data"), failed]);
  return { output: String(output), memory: () => memoryOf(child.pid), stop: () => (child.kill("SIGINT"), exited) };
}

/** Runs a Node program to its end. Gives its time, its peak memory in MB, and the size and start of its output. */
export async function runNode(args: string[], environment: Record<string, string> = {}) {
  const started = performance.now();
  const { child, exited } = node(args, environment);
  const result = { seconds: 0, peak: 0, bytes: 0, output: "" };
  child.stdout.on("data", (chunk: Buffer) => {
    result.bytes += chunk.length;
    result.output ||= String(chunk);
  });
  const sampler = setInterval(() => (result.peak = memoryOf(child.pid).peak || result.peak), 100);
  const [status] = await exited.finally(() => clearInterval(sampler));
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed`);
  return { ...result, seconds: (performance.now() - started) / 1000 };
}

export function urlIn({ output }: Child) {
  return /http:\/\/[^/\s]+/.exec(output)?.[0] as string;
}
