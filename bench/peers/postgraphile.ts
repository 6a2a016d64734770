import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { startNode } from "../processes.js";

const FOLDER = "bench/peers/postgraphile";

/** The like of the nested query. Its aliases give the reply our names, and it has lists where we have connections. */
export const NESTED_ON_POSTGRAPHILE = `{ organizations: allOrganizationsList(first: 40, orderBy: [SORT_KEY_ASC, ID_ASC]) {
  name members(first: 17, orderBy: [USER_KEY_ASC, USER_ID_ASC]) {
    user { userName } roles(orderBy: [CREATED_AT_ASC, ID_ASC]) { scopeQualifier: qualifier role: roleByRoleId { name } } } } }`;

/** Our reply, with each connection as a plain list. */
export function withoutConnections(data: unknown): unknown {
  return JSON.parse(JSON.stringify(data), (_key, value) => value?.nodes ?? value);
}

export function startPostGraphile(databaseUrl: string) {
  if (!existsSync(`${FOLDER}/node_modules/.package-lock.json`))
    execSync("npm ci --ignore-scripts --no-audit --no-fund --loglevel=error", { cwd: FOLDER, stdio: ["ignore", 2, 2] });
  return startNode([`${FOLDER}/serve.js`], { DATABASE_URL: databaseUrl, NODE_ENV: "production" });
}
