import { expect, jest, test } from "@jest/globals";
import { decodeJwt } from "jose";
import { CreateApiKeyDocument, RevokeApiKeyDocument, UpdateUserDocument } from "../../generated/operations.js";
import { eventsOf } from "../../grants/fixtures.js";
import { outside } from "../../support/built.js";
import { onCleanup } from "../../support/cleanup.js";
import type { World } from "../../support/world.js";
import { BAD_TOKEN, Client, NOT_AUTHORIZED, requestToken, roleBody, startWorld } from "./fixtures.js";

const withPassword = (world: World, password: string) => requestToken(world, { grant_type: "password", password });
const refresh = (world: World, token: string) =>
  requestToken(world, { grant_type: "refresh_token", refresh_token: token, client_id: "cf", client_secret: "" });

async function signIn(world: World, terms: { userId?: string; readOnly?: boolean; expiresAt?: string } = {}) {
  const { createApiKey: key } = await world.operator.run(CreateApiKeyDocument, {
    input: { name: "cf", userId: "manager", ...terms },
  });
  const { body, headers } = await withPassword(world, key.secret);
  return { key, body, headers, client: new Client(world, body.access_token) };
}

test("a key buys a short-lived token that says who it is, and that every instance accepts and renews", async () => {
  const world = await startWorld({}, { ROLEGRAPH_CF_TOKEN_SECONDS: "300" });
  const { key, body, headers } = await signIn(world, { userId: "pat-ldap" });
  expect(body).toMatchObject({ token_type: "bearer", expires_in: 300 });
  expect(headers.get("cache-control")).toBe("no-store");
  const claims = decodeJwt(body.access_token);
  expect(claims).toMatchObject({ user_id: "pat-ldap", user_name: "Pat", origin: "ldap" });
  expect(Number(claims.exp) - Number(claims.iat)).toBeLessThanOrEqual(300);
  expect(JSON.stringify([body, claims, world.log])).not.toContain(key.secret);

  const other = await world.secondInstance();
  for (const token of [body.access_token, (await refresh(other, body.refresh_token)).body.access_token]) {
    expect(await new Client(other, token).guids("/v3/users")).toEqual(["pat-ldap"]);
  }
});

test("the claims are text even for a user known only by guid", async () => {
  const { body } = await signIn(await startWorld({ users: [{ id: "bare" }] }), { userId: "bare" });
  expect(decodeJwt(body.access_token)).toMatchObject({ user_id: "bare", user_name: "bare", origin: "" });
});

test("a token is read-only with its key, renewed or not", async () => {
  const world = await startWorld();
  const role = roleBody("organization_auditor", "member");
  const { body } = await signIn(world, { readOnly: true });
  for (const token of [body.access_token, (await refresh(world, body.refresh_token)).body.access_token]) {
    expect((await new Client(world, token).refusal("POST", "/v3/roles", role)).kind).toBe(NOT_AUTHORIZED);
  }
  expect((await (await signIn(world)).client.send("POST", "/v3/roles", role)).status).toBe(201);
});

test("a token ends no later than its key, and makes no key that outlasts it", async () => {
  const world = await startWorld();
  const end = Math.floor(Date.now() / 1000) + 200;
  const { body } = await signIn(world, { expiresAt: new Date(end * 1000).toISOString() });
  expect(decodeJwt(body.access_token).exp).toBe(end);
  const input = { name: "longer", expiresAt: "2999-01-01T00:00:00Z" };
  expect(await world.withSecret(body.access_token).refusal(CreateApiKeyDocument, { input })).toMatchObject({
    reason: "ESCALATION",
  });
});

test.each<[string, (world: World, keyId: string) => Promise<unknown>]>([
  ["is revoked", (world, id) => world.operator.run(RevokeApiKeyDocument, { id })],
  ["expires", (world, id) => world.sql("UPDATE api_keys SET expires_at = now() - interval '1 s' WHERE id = $1", [id])],
  ["loses its user", (world) => world.operator.run(UpdateUserDocument, { id: "manager", input: { active: false } })],
])("both tokens die when their key %s", async (_name, kill) => {
  const world = await startWorld();
  const { key, body, client } = await signIn(world);
  expect(await client.guids("/v3/organizations")).toEqual(["acme"]);
  await kill(world, key.apiKey.id);
  expect((await client.refusal("GET", "/v3/organizations")).kind).toBe(BAD_TOKEN);
  expect(await refresh(world, body.refresh_token)).toMatchObject({ status: 401, body: { error: "invalid_token" } });
  expect(await withPassword(world, key.secret)).toMatchObject({ status: 401, body: { error: "unauthorized" } });
});

test("an access token runs out in minutes, and a refresh token in 30 days", async () => {
  const world = await startWorld();
  const { body, client } = await signIn(world);
  const start = Date.now();
  const clock = jest.spyOn(outside.Date, "now").mockReturnValue(start + 1201_000);
  onCleanup(() => clock.mockRestore());
  expect((await client.refusal("GET", "/v3/roles")).kind).toBe(BAD_TOKEN);
  expect((await refresh(world, body.refresh_token)).status).toBe(200);
  clock.mockReturnValue(start + 31 * 86_400_000);
  expect((await refresh(world, body.refresh_token)).status).toBe(401);
});

test("no secret passes for another kind, and an altered one passes for nothing", async () => {
  const world = await startWorld();
  const { key, body } = await signIn(world);
  for (const secret of [body.access_token, body.refresh_token, "", "wrong"]) {
    expect((await withPassword(world, secret)).status).toBe(401);
  }
  for (const secret of [body.access_token, key.secret, "", body.refresh_token.replace("~", "~9")]) {
    expect((await refresh(world, secret)).status).toBe(401);
  }
  expect((await new Client(world, body.refresh_token).refusal("GET", "/v3/roles")).kind).toBe(BAD_TOKEN);
});

test("a malformed request is refused in OAuth's terms", async () => {
  const world = await startWorld();
  for (const [fields, error] of [
    [{}, "invalid_request"],
    [{ grant_type: "password", username: "manager" }, "invalid_request"],
    [{ grant_type: "client_credentials" }, "unsupported_grant_type"],
  ] as const) {
    expect(await requestToken(world, fields)).toMatchObject({ status: 400, body: { error } });
  }
});

test("a key made with a token is revoked with the key behind it, and so are the keys that it makes", async () => {
  const world = await startWorld();
  const make = async (secret: string) =>
    (await world.withSecret(secret).run(CreateApiKeyDocument, { input: { name: "made" } })).createApiKey;
  const { key, body } = await signIn(world);
  const child = await make(body.access_token);
  const tied = [
    child,
    await make(child.secret),
    await make((await withPassword(world, child.secret)).body.access_token),
  ];
  const rotated = await make(key.secret);

  const events = await eventsOf(world, () => world.operator.run(RevokeApiKeyDocument, { id: key.apiKey.id }));
  expect(events.map(({ action, before }) => [action, (before as { id: string }).id]).sort()).toEqual(
    [key, ...tied].map(({ apiKey }) => ["apiKey.revoked", apiKey.id]).sort(),
  );
  const statuses = [...tied, rotated].map(
    async ({ secret }) => (await world.withSecret(secret).attempt("{ me { id } }")).status,
  );
  expect(await Promise.all(statuses)).toEqual([401, 401, 401, 200]);
});
