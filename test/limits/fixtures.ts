import { setTimeout as sleep } from "node:timers/promises";

/** The errors of a request that went beyond one limit. */
export function beyond(limitName: string, limit: number) {
  return [{ extensions: { code: "LIMIT_EXCEEDED", limitName, limit } }];
}

export function times(count: number, text: (nth: number) => string) {
  return Array.from({ length: count }, (_, nth) => text(nth)).join(" ");
}

/** Waits for a condition. The test's own timeout ends the wait. */
export async function until(holds: () => Promise<boolean> | boolean) {
  while (!(await holds())) await sleep(20);
}

export const SMALL = {
  organizations: [{ id: "acme", name: "Acme", tags: ["gold"] }],
  spaces: [{ id: "prod", name: "prod", organizationId: "acme" }],
  roles: [{ id: "deployer", name: "deployer", permissions: ["apps:deploy"] }],
  users: [
    { id: "ada", userName: "ada", organizationId: "acme", primaryRoleId: "admin" },
    { id: "pat", userName: "pat", organizationId: "acme", primaryRoleId: "user" },
  ],
};
