import { FEW_KEYS } from "../../src/store/key-sets.js";
import { grantKey, type DirectoryDocument } from "../model/document.js";
import { Model } from "../model/model.js";
import { EARLY_EXPIRY, randomDirectory } from "../model/random-directory.js";
import { View } from "../model/view.js";
import { snapshotOf } from "../promise/snapshot.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";

export interface Reader {
  api: Api;
  view: View;
  /** The model's name for each grant that was ever stored or held, by the server's id. */
  grantKeys: Map<string, string>;
}

async function readGrantKeys(world: World) {
  const { grants, memberships } = await snapshotOf(world);
  const held = memberships.flatMap(({ groupId, userId }) =>
    grants
      .filter((grant) => grant.groupId === groupId)
      .map((grant) => ({ ...grant, userId, id: `${grant.id}:${userId}` })),
  );
  return new Map([...grants, ...held].map((grant) => [grant.id, grantKey(grant)]));
}

/** As if the early expiry had come. */
export async function expireEarlyAccess(world: World) {
  for (const table of ["grants", "memberships"]) {
    await world.sql(`UPDATE ${table} SET expires_at = now() - interval '1 second' WHERE expires_at = $1`, [
      EARLY_EXPIRY,
    ]);
  }
}

/** Gives every user so many keys that they take another form in statements. No organization has these tags. */
export function withManyKeys(document: DirectoryDocument): DirectoryDocument {
  const padding = document.users.flatMap(({ id }, user) =>
    Array.from({ length: FEW_KEYS / 20 + 1 }, (_, grant) => ({
      userId: id,
      roleId: "admin",
      scopeQualifier: "TAGS_ANYMATCH" as const,
      tags: Array.from({ length: 20 }, (_, tag) => `pad-${user}-${grant}-${tag}`).sort(),
    })),
  );
  return { ...document, grants: [...document.grants, ...padding] };
}

/** A server and a model of the same random directory, read by each active user after its early grants have expired. */
export async function randomReaders(
  seed: number,
  adapt = (document: DirectoryDocument) => document,
): Promise<Reader[]> {
  const document = adapt(randomDirectory(seed));
  const world = await World.start(document);
  const grantKeys = await readGrantKeys(world);
  await expireEarlyAccess(world);

  const model = new Model(document, () => Date.parse(EARLY_EXPIRY));
  const readers = [];
  for (const { id, active } of model.users.values()) {
    if (active !== false) readers.push({ api: await world.as(id), view: new View(model, id), grantKeys });
  }
  return readers;
}
