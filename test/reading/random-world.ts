import { StoredGrantsDocument } from "../generated/operations.js";
import { grantKey } from "../model/document.js";
import { Model } from "../model/model.js";
import { EARLY_EXPIRY, randomDirectory } from "../model/random-directory.js";
import { View } from "../model/view.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";

export interface Reader {
  api: Api;
  view: View;
  /** The model's name for each grant that was ever stored, by the server's id. */
  grantKeys: Map<string, string>;
}

async function readGrantKeys(world: World) {
  const { users } = await world.operator.run(StoredGrantsDocument);
  const grants = users.nodes.flatMap(({ primaryRole, additionalRoles }) => [
    ...(primaryRole ? [primaryRole] : []),
    ...additionalRoles.nodes,
  ]);
  return new Map(
    grants.map(({ id, user, role, organization, space, ...scope }) => [
      id,
      grantKey({ ...scope, userId: user.id, roleId: role.id, organizationId: organization?.id, spaceId: space?.id }),
    ]),
  );
}

/** A server and a model of the same random directory, read by each active user after its early grants have expired. */
export async function randomReaders(seed: number): Promise<Reader[]> {
  const document = randomDirectory(seed);
  const world = await World.start(document);
  const grantKeys = await readGrantKeys(world);
  await world.sql("UPDATE grants SET expires_at = now() - interval '1 second' WHERE expires_at = $1", [EARLY_EXPIRY]);

  const model = new Model(document, () => Date.parse(EARLY_EXPIRY));
  const readers = [];
  for (const { id, active } of model.users.values()) {
    if (active !== false) readers.push({ api: await world.as(id), view: new View(model, id), grantKeys });
  }
  return readers;
}
