import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { decodeJwt, SignJWT, UnsecuredJWT } from "jose";
import { ChangesDocument, MeDocument } from "../generated/operations.js";
import type { Api } from "../support/api.js";
import { AUDIENCE, IdentityProvider } from "../support/identity-provider.js";
import { Socket } from "../support/socket.js";
import { World } from "../support/world.js";

const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;

async function start(environment: Record<string, string> = {}, document?: object) {
  const provider = await IdentityProvider.start();
  const world = await World.start(document, { ...provider.environment, ...environment });
  const bearer = async (...order: Parameters<typeof provider.token>) =>
    world.withSecret(await provider.token(...order));
  return { provider, world, bearer };
}

async function idOf(api: Api) {
  return (await api.run(MeDocument)).me.id;
}

describe("a token", () => {
  let site: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    site = await start();
  });

  test.each([
    ["signed with RSA", {}, "RS256"],
    ["signed with an elliptic curve", {}, "ES256"],
    ["for several audiences, ours among them", { aud: ["other", AUDIENCE] }, "RS256"],
    [
      "from an issuer whose clock is a little ahead",
      {
        get nbf() {
          return inSeconds(20);
        },
      },
      "RS256",
    ],
  ] as const)("is accepted when %s", async (_name, claims, algorithm) => {
    expect(await idOf(await site.bearer({ sub: "auth0|42", ...claims }, algorithm))).toBe("auth0|42");
  });

  test.each([
    [
      "has just expired",
      {
        get exp() {
          return inSeconds(-1);
        },
      },
      "expired",
    ],
    ["expired long ago", { exp: inSeconds(-3600) }, '"exp"'],
    ["never expires", { exp: undefined }, '"exp"'],
    ["is not valid yet", { nbf: inSeconds(3600) }, '"nbf"'],
    ["is for another audience", { aud: "https://other.example" }, '"aud"'],
    ["is for several audiences, none of them ours", { aud: ["one", "other"] }, '"aud"'],
    ["names another issuer", { iss: "https://other.example" }, '"iss"'],
    ["names Rolegraph itself as its issuer", { iss: "rolegraph", key_id: "any" }, "not valid"],
    ["has no subject", { sub: undefined }, '"sub"'],
    ["has an empty subject", { sub: "" }, '"sub"'],
    ["has a number for a subject", { sub: 7 }, '"sub"'],
    ["has a subject that cannot be stored", { sub: "a\0b" }, '"sub"'],
  ])("is refused when it %s", async (_name, claims, cause) => {
    const api = await site.bearer({ sub: "stranger", ...claims });
    expect(await api.refusal(MeDocument)).toEqual({ code: "UNAUTHENTICATED", message: expect.stringContaining(cause) });
    expect((await api.attempt(MeDocument)).status).toBe(401);
  });

  test("is refused unless the issuer signed exactly these claims", async () => {
    const real = await site.provider.token({ sub: "pat" });
    const claims = { ...decodeJwt(real), sub: "sam" };
    const [header, , signature] = real.split(".");
    const forgeries = [
      new UnsecuredJWT(claims).encode(),
      await new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(Buffer.alloc(32)),
      [header, Buffer.from(JSON.stringify(claims)).toString("base64url"), signature].join("."),
      await (await IdentityProvider.start()).token(claims),
      "eyJ.not.json",
    ];
    for (const forgery of forgeries) {
      expect(await site.world.withSecret(forgery).refusal(MeDocument)).toMatchObject({ code: "UNAUTHENTICATED" });
    }
    expect(await idOf(site.world.withSecret(real))).toBe("pat");
  });
});

test("only the listed algorithms are accepted", async () => {
  const { bearer } = await start({ ROLEGRAPH_OIDC_ALGORITHMS: "RS512" });
  const refusal = await (await bearer({ sub: "pat" }, "RS256")).refusal(MeDocument);
  expect(refusal).toEqual({ code: "UNAUTHENTICATED", message: expect.stringContaining('"alg"') });
  expect(await idOf(await bearer({ sub: "pat" }, "RS512"))).toBe("pat");
});

test("a server with no issuer takes no token", async () => {
  const { provider } = await start();
  const api = (await World.start()).withSecret(await provider.token({ sub: "pat" }));
  expect(await api.refusal(MeDocument)).toMatchObject({ code: "UNAUTHENTICATED" });
});

test("new signing keys are picked up without a restart, and withdrawn ones are dropped with them", async () => {
  const { provider, bearer } = await start();
  async function rotate(keepOld: boolean) {
    provider.rotateKeys({ keepOld });
    const api = await bearer({ sub: "pat" });
    // Keys are fetched at most once a second.
    while ((await api.attempt(MeDocument)).status === 401) await sleep(100);
    expect(await idOf(api)).toBe("pat");
  }
  const old = await bearer({ sub: "pat" });
  expect(await idOf(old)).toBe("pat");

  await rotate(true);
  expect(await idOf(old)).toBe("pat");
  await rotate(false);
  expect(await old.refusal(MeDocument)).toMatchObject({ code: "UNAUTHENTICATED" });
});

test.each([
  ["discovery", false],
  ["a configured address", true],
])("with keys found by %s, an outage is UNAVAILABLE until the keys have been fetched once", async (_how, direct) => {
  const provider = await IdentityProvider.start();
  const token = await provider.token({ sub: "pat" });
  await provider.stop();
  const keysAt: Record<string, string> = direct ? { ROLEGRAPH_OIDC_JWKS_URL: `${provider.issuer}/jwks` } : {};
  const world = await World.start(undefined, { ...provider.environment, ...keysAt });
  const api = world.withSecret(token);

  expect(await api.refusal(MeDocument)).toMatchObject({ code: "UNAVAILABLE" });
  expect((await api.attempt(MeDocument)).status).toBe(503);
  expect((await new Socket(api).attempt(MeDocument)).errors?.[0].extensions).toEqual({ code: "UNAVAILABLE" });
  expect(await idOf(world.operator)).toBe("operator");
  expect(world.log.join()).toContain("fetch failed");
  expect(world.log.join()).not.toContain(token);

  await provider.listen();
  expect(await idOf(api)).toBe("pat");
  await provider.stop();
  expect(await idOf(api)).toBe("pat");
});

test("a discovery document of another issuer is not trusted, and the log says why", async () => {
  const provider = await IdentityProvider.start();
  const issuer = `${provider.issuer}/`;
  const world = await World.start(undefined, { ...provider.environment, ROLEGRAPH_OIDC_ISSUER: issuer });
  const api = world.withSecret(await provider.token({ sub: "pat", iss: issuer }));
  expect(await api.refusal(MeDocument)).toMatchObject({ code: "UNAVAILABLE" });
  expect(world.log.join()).toContain("describes another issuer");
});

test("a subscription ends when its token expires", async () => {
  const grants = [{ userId: "pat", roleId: "global_auditor", scopeQualifier: "GLOBAL" }];
  const { bearer } = await start({}, { users: [{ id: "pat" }], grants });
  const ending = await new Socket(await bearer({ sub: "pat", exp: inSeconds(3) })).subscribe(ChangesDocument).ended;
  expect(ending.errors).toMatchObject([
    { message: expect.stringContaining("expired"), extensions: { code: "UNAUTHENTICATED" } },
  ]);
});
