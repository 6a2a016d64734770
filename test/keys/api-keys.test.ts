import { createHash } from "node:crypto";
import { expect, test } from "@jest/globals";
import {
  CreateApiKeyDocument,
  ImportDirectoryDocument,
  KeysOfUserDocument,
  MeDocument,
  RevokeApiKeyDocument,
  UpdateSettingsDocument,
  UpdateUserDocument,
  type CreateApiKeyInput,
} from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { World } from "../support/world.js";
import { eventsOf, JUST_AFTER_SOON, LATER, outcome, person, PLACES, refusedGrant, SOON } from "../grants/fixtures.js";

const DOCUMENT = { ...PLACES, users: [person("ann", "mid", "admin"), person("bob", "mid", "user")] };

function key(input: Partial<CreateApiKeyInput> = {}) {
  return { input: { name: "ci", ...input } };
}

async function createKey(api: Api, input?: Partial<CreateApiKeyInput>) {
  return (await api.run(CreateApiKeyDocument, key(input))).createApiKey;
}

test("a key signs its user in, and only its hash is kept", async () => {
  const world = await World.start(DOCUMENT);
  const { secret, apiKey } = await createKey(await world.as("bob"));
  expect((await world.withSecret(secret).run(MeDocument)).me.id).toBe("bob");

  const hash = createHash("sha256").update(secret).digest("hex");
  expect(await world.sql("SELECT id FROM api_keys WHERE secret_hash = $1", [hash])).toEqual([{ id: apiKey.id }]);
  const events = await world.sql("SELECT * FROM audit_events");
  expect(JSON.stringify([await world.sql("SELECT * FROM api_keys"), events, world.log])).not.toContain(secret);
  expect(JSON.stringify(events)).not.toContain(hash);
  expect(outcome(await world.withSecret(hash).attempt(MeDocument))).toBe("UNAUTHENTICATED");
});

test("a read-only key reads and changes nothing, even an operator's", async () => {
  const world = await World.start(DOCUMENT);
  const { secret, apiKey } = await createKey(world.operator, { readOnly: true });
  const api = world.withSecret(secret);
  expect((await api.run(KeysOfUserDocument)).apiKeys).toContainEqual(apiKey);
  for (const refusal of [
    await api.refusal(CreateApiKeyDocument, key({ readOnly: true })),
    await api.refusal(RevokeApiKeyDocument, { id: apiKey.id }),
    await api.refusal(UpdateSettingsDocument, { input: { setRolesByUsername: false } }),
    await api.refusal(ImportDirectoryDocument, { document: {} }),
    await refusedGrant(api, "bob", [["guest", "GLOBAL"]]),
  ]) {
    expect(refusal).toMatchObject({ code: "FORBIDDEN", reason: "READ_ONLY_CREDENTIAL" });
  }
});

test("an expired key signs nobody in and shows nowhere", async () => {
  const world = await World.start(DOCUMENT);
  const bob = await world.as("bob", { expiresAt: SOON });
  expect((await bob.run(KeysOfUserDocument)).apiKeys).toMatchObject([{ expiresAt: SOON }]);
  await world.sql("UPDATE api_keys SET expires_at = now() - interval '1 second' WHERE user_id = 'bob'");
  expect(outcome(await bob.attempt(MeDocument))).toBe("UNAUTHENTICATED");
  expect((await world.operator.run(KeysOfUserDocument, { userId: "bob" })).apiKeys).toEqual([]);
});

test("a key lasts no longer than the key that made it, whoever it is for", async () => {
  const world = await World.start(DOCUMENT);
  const expiring = await world.as("operator", { expiresAt: SOON });
  for (const userId of [undefined, "bob"]) {
    expect(await expiring.refusal(CreateApiKeyDocument, key({ userId, expiresAt: JUST_AFTER_SOON }))).toMatchObject({
      reason: "ESCALATION",
      message: expect.stringContaining(SOON),
    });
    for (const expiresAt of [SOON, null, undefined])
      expect((await createKey(expiring, { userId, expiresAt })).apiKey.expiresAt).toBe(SOON);
  }
  expect((await createKey(world.operator, { expiresAt: LATER })).apiKey.expiresAt).toBe(LATER);
  expect((await createKey(world.operator)).apiKey.expiresAt).toBeNull();
});

test("a key needs a name, a user who exists and an expiry that is to come", async () => {
  const { operator } = await World.start();
  for (const input of [{ name: " " }, { name: "a\nb" }, { expiresAt: "2001-01-01T00:00:00Z" }]) {
    expect(await operator.refusal(CreateApiKeyDocument, key(input))).toMatchObject({ reason: "INVALID_VALUE" });
  }
  expect(await operator.refusal(CreateApiKeyDocument, key({ userId: "nobody" }))).toMatchObject({ code: "NOT_FOUND" });
  expect((await createKey(operator, { name: " deploy " })).apiKey.name).toBe("deploy");
});

test("a key may revoke itself, which works at once on every instance", async () => {
  const world = await World.start(DOCUMENT);
  const second = await world.secondInstance();
  const events = await eventsOf(world, async () => {
    const { secret, apiKey } = await createKey(world.operator, { userId: "bob" });
    await second.withSecret(secret).run(MeDocument);
    expect(await world.withSecret(secret).run(RevokeApiKeyDocument, { id: apiKey.id })).toEqual({
      revokeApiKey: apiKey.id,
    });
    for (const each of [world, second])
      expect(outcome(await each.withSecret(secret).attempt(MeDocument))).toBe("UNAUTHENTICATED");
  });
  expect(events).toMatchObject([
    { action: "apiKey.created", actorId: "operator", after: { userId: "bob", name: "ci" } },
    { action: "apiKey.revoked", actorId: "bob", after: null },
  ]);
});

test("another's keys are for an operator alone, not for their admin", async () => {
  const world = await World.start(DOCUMENT);
  const ann = await world.as("ann");
  const { apiKey } = await createKey(world.operator, { userId: "bob" });
  const lacking = { reason: "MISSING_PERMISSION", permission: "system:manage" };
  expect(await ann.refusal(CreateApiKeyDocument, key({ userId: "bob" }))).toMatchObject(lacking);
  expect(await ann.refusal(KeysOfUserDocument, { userId: "bob" })).toMatchObject(lacking);
  expect(await ann.refusal(RevokeApiKeyDocument, { id: apiKey.id })).toMatchObject({ code: "NOT_FOUND" });
  expect((await world.operator.run(KeysOfUserDocument, { userId: "bob" })).apiKeys).toEqual([apiKey]);
  expect(await world.operator.run(RevokeApiKeyDocument, { id: apiKey.id })).toEqual({ revokeApiKey: apiKey.id });
});

test("a key works only while its user is active", async () => {
  const world = await World.start(DOCUMENT);
  const bob = await world.as("bob");
  for (const [active, expected] of [
    [false, "UNAUTHENTICATED"],
    [true, "allowed"],
  ] as const) {
    await world.operator.run(UpdateUserDocument, { id: "bob", input: { active } });
    expect(outcome(await bob.attempt(MeDocument))).toBe(expected);
  }
});
