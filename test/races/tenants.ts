import { afterEach, beforeAll } from "@jest/globals";
import { applicationOf } from "../products/product.js";
import type { Api } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { role, tree } from "../support/tenants.js";
import { World } from "../support/world.js";
import { Gate } from "./gate.js";
import { importing } from "./mutations.js";

/** A write may be held for as long as a slow machine needs for the others. */
const PATIENT = { ROLEGRAPH_STATEMENT_TIMEOUT_MS: "50000" };

/** A tree with the children `${id}-a` and `${id}-b`, its reseller `${id}-boss`, and the user `${id}-clerk`. */
export interface Tenant {
  readonly id: string;
  /** Its reseller, with a key of their own. */
  boss(instance: World): Api;
  /** The same, as whom the one application acts. */
  acted(instance: World): Api;
}

/** Two instances and a gate for the whole file. Each test makes tenants of its own. */
export function sharedSite() {
  let application: Api;
  let made = 0;
  const site = {
    instances: [] as World[],
    gate: undefined as unknown as Gate,
    async tenant(parentId: string | null = null): Promise<Tenant> {
      const [world] = site.instances;
      const id = `t${++made}`;
      const users = ["boss", "clerk"].map((name) => ({
        id: `${id}-${name}`,
        userName: `${id}-${name}`,
        organizationId: id,
      }));
      const children = ["a", "b"].map((name) => ({ id: `${id}-${name}`, name: `${id}-${name}`, parentId: id }));
      const grants = [{ userId: `${id}-boss`, ...tree("reseller", id) }];
      await world.operator.run(
        ...importing({ organizations: [{ id, name: id, parentId }, ...children], users, grants }),
      );
      const { secret } = await world.as(`${id}-boss`);
      return {
        id,
        boss: (instance) => instance.withSecret(secret),
        acted: (instance) => instance.withSecret(application.secret).actingAs(`${id}-boss`),
      };
    },
  };

  beforeAll(async () => {
    const document = { organizations: [{ id: "root", name: "Root" }], roles: [role("reader", ["users:read"])] };
    const world = await World.start(document, { ...PATIENT, DATABASE_URL: await createDatabase() });
    site.instances = [world, await world.secondInstance(PATIENT)];
    application = await applicationOf(world);
    site.gate = await Gate.install(world.databaseUrl);
  });
  afterEach(() => site.gate.open());
  return site;
}
