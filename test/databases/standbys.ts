import { expect } from "@jest/globals";
import { runTool, startPostgres, toolFolder } from "../faults/tools.js";
import { until } from "../faults/waiting.js";
import { runSql } from "../support/database.js";
import { OPERATOR_KEY, World } from "../support/world.js";

export const PASSWORD = "hunter2";
const PEOPLE = ["ada", "bob", "cy"];

export const ACME = {
  organizations: [{ id: "acme", name: "Acme" }],
  users: PEOPLE.map((id) => ({ id, userName: id, organizationId: "acme", primaryRoleId: "guest" })),
  grants: ["ada", "bob"].map((userId) => ({
    userId,
    roleId: "admin",
    scopeQualifier: "ORG_BASE",
    organizationId: "acme",
  })),
};

export type Server = Awaited<ReturnType<typeof start>>;

/** `ownerUrl` is for an account that owns one database, and has no other privilege. */
export async function start(files?: string, port?: number) {
  const server = await startPostgres(files, port);
  return { ...server, ownerUrl: server.urlOf(`owner:${PASSWORD}`, "directory") };
}

export async function startPrimary() {
  const primary = await start();
  await configure(primary, "fsync", "off");
  await runSql(primary.url, "CREATE USER owner");
  await runSql(primary.url, "CREATE DATABASE directory OWNER owner STRATEGY file_copy");
  return primary;
}

/** With `follows` false, the copy is a primary of its own. */
export async function startCopy(of: { url: string }, { follows = true } = {}) {
  const files = toolFolder();
  await runTool("pg_basebackup", "-d", of.url, "-D", files, "-c", "fast", "--no-sync", ...(follows ? ["-R"] : []));
  return start(files);
}

export async function configure({ url }: Server, name: string, value: string) {
  await runSql(url, `ALTER SYSTEM SET ${name} = '${value}'`);
  await runSql(url, "SELECT pg_reload_conf()");
  await until(async () => (await runSql(url, `SHOW ${name}`))[0][name] === value);
}

export async function pause({ url }: Server) {
  await runSql(url, "SELECT pg_wal_replay_pause()");
  await until(async () => (await runSql(url, "SELECT WHERE pg_get_wal_replay_pause_state() = 'paused'")).length > 0);
}

export async function untilReplayed(standby: Server, primary: Server) {
  // A commit that has written something flushes all before it.
  const [{ lsn }] = await runSql(primary.url, "SELECT pg_logical_emit_message(true, '', '') AS lsn");
  const replayed = "SELECT WHERE pg_last_wal_replay_lsn() > $1";
  await until(async () => (await runSql(standby.url, replayed, [lsn])).length > 0);
}

export function serveFrom(DATABASE_URL: string, standbyUrls: string[], document?: object, more = {}) {
  return World.start(document, { DATABASE_URL, ROLEGRAPH_STANDBY_URLS: standbyUrls.join(), ...more });
}

export async function metric({ url }: World, name: string) {
  const reply = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${OPERATOR_KEY}` } });
  const line = (await reply.text()).split("\n").find((one) => one.startsWith(`rolegraph_${name} `));
  return Number(line?.split(" ")[1]);
}

export function readsOn(world: World, server: "primary" | "standby") {
  return metric(world, `reads_total{server="${server}"}`);
}

export function warningsOf({ log }: World) {
  return log.map((line) => String(JSON.parse(line).msg)).filter((message) => message.startsWith("Standby"));
}

export function untilWarned(world: World, warning: RegExp) {
  return until(() => warningsOf(world).some((message) => warning.test(message)));
}

const VIEWS = `query ($checks: [CheckInput!]!) {
  checkAll(inputs: $checks) { allowed }
  organization(id: "acme") { access(permission: "users:manage") { nodes { user { id } } } }
  users { nodes { id additionalRoles { totalCount } organizations(permission: "users:manage") { nodes { id } } } }
  accessReport(organizationId: "acme")
}`;

interface Views {
  checkAll: { allowed: boolean }[];
  organization: { access: { nodes: { user: { id: string } }[] } };
  users: { nodes: { id: string; additionalRoles: { totalCount: number }; organizations: { nodes: unknown[] } }[] };
  accessReport: string;
}

/** Asks once, in every way, who administers Acme. */
export async function expectAdmins(world: World, admins: string[]) {
  const checks = PEOPLE.map((userId) => ({ userId, permission: "users:manage", organizationId: "acme" }));
  const { checkAll, organization, users, accessReport } = await world.operator.run<Views>(VIEWS, { checks });
  const people = users.nodes.filter(({ id }) => PEOPLE.includes(id));
  expect({
    checks: PEOPLE.filter((_, index) => checkAll[index].allowed),
    access: organization.access.nodes.map(({ user }) => user.id).filter((id) => PEOPLE.includes(id)),
    grants: people.filter(({ additionalRoles }) => additionalRoles.totalCount > 0).map(({ id }) => id),
    places: people.filter(({ organizations }) => organizations.nodes.length > 0).map(({ id }) => id),
    report: PEOPLE.filter((id) => new RegExp(`^${id},.*,admin,`, "m").test(accessReport)),
  }).toEqual({ checks: admins, access: admins, grants: admins, places: admins, report: admins });
}

/** Asks until standbys serve the whole request. Every answer on the way must be right too. */
export function untilStandbyServes(world: World, admins: string[]) {
  return until(async () => {
    const before = await readsOn(world, "primary");
    await expectAdmins(world, admins);
    return (await readsOn(world, "standby")) > 0 && (await readsOn(world, "primary")) === before;
  });
}
