import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import Provider, { type Adapter, type JWK } from "oidc-provider";
import { onCleanup } from "./cleanup.js";

export const AUDIENCE = "https://rolegraph.example";
const CLIENT = { client_id: "product", client_secret: "the-secret-of-the-product" };
const SCOPE = "rolegraph.read rolegraph.write";

type Algorithm = "RS256" | "RS512" | "ES256";
/** An undefined claim is left out. */
type Claims = Record<string, unknown>;

function newKeys() {
  const pairs = [
    generateKeyPairSync("ec", { namedCurve: "P-256" }),
    generateKeyPairSync("rsa", { modulusLength: 2048 }),
  ];
  return pairs.map(({ privateKey }) => ({ ...privateKey.export({ format: "jwk" }), kid: randomUUID() }) as JWK);
}

/** A real OpenID provider on loopback. Its tokens come from its token endpoint, with whatever claims a test asks for. */
export class IdentityProvider {
  issuer = "";
  private keys = newKeys();
  private handler!: RequestListener;
  private readonly orders: { claims: Claims; alg: Algorithm }[] = [];
  private readonly server = createServer((request, response) => {
    // So that no client is left with a dead connection when the provider is stopped.
    response.setHeader("connection", "close");
    this.handler(request, response);
  });

  static async start() {
    const provider = new IdentityProvider();
    await provider.listen();
    provider.configure();
    onCleanup(() => provider.stop());
    return provider;
  }

  /** The settings that make a server trust this provider. */
  get environment() {
    return { ROLEGRAPH_OIDC_ISSUER: this.issuer, ROLEGRAPH_OIDC_AUDIENCE: AUDIENCE };
  }

  async token(claims: Claims, alg: Algorithm = "RS256") {
    const response = await fetch(`${this.issuer}/token`, {
      method: "POST",
      headers: { "x-order": String(this.orders.push({ claims, alg }) - 1) },
      body: new URLSearchParams({ ...CLIENT, grant_type: "client_credentials", scope: SCOPE }),
    });
    const reply = (await response.json()) as { access_token?: string };
    if (!reply.access_token) throw new Error(`The provider refused: ${JSON.stringify(reply)}`);
    return reply.access_token;
  }

  /** Signs with new keys from now on. */
  rotateKeys({ keepOld }: { keepOld: boolean }) {
    this.keys = [...newKeys(), ...(keepOld ? this.keys : [])];
    this.configure();
  }

  /** After `stop`, comes back at the same address. */
  async listen() {
    await once(this.server.listen(this.issuer ? Number(new URL(this.issuer).port) : 0, "127.0.0.1"), "listening");
    this.issuer = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async stop() {
    if (this.server.listening) await once(this.server.close(), "close");
  }

  private configure() {
    const orderOf = (context: { get(header: string): string }) => this.orders[Number(context.get("x-order"))];
    const provider = new Provider(this.issuer, {
      // Signed tokens of a fixed client need no storage, and the default store warns at each start.
      adapter: () => ({}) as Adapter,
      jwks: { keys: this.keys },
      clients: [
        {
          ...CLIENT,
          token_endpoint_auth_method: "client_secret_post",
          grant_types: ["client_credentials"],
          redirect_uris: [],
          response_types: [],
        },
      ],
      ttl: { ClientCredentials: 600 },
      features: {
        devInteractions: { enabled: false },
        clientCredentials: { enabled: true },
        resourceIndicators: {
          defaultResource: () => AUDIENCE,
          getResourceServerInfo: (context) => {
            const { alg } = orderOf(context);
            const kid = this.keys.find(({ kty }) => kty === (alg === "ES256" ? "EC" : "RSA"))?.kid;
            return { scope: SCOPE, accessTokenFormat: "jwt", jwt: { sign: { alg, kid } } };
          },
        },
      },
      formats: {
        customizers: {
          jwt: (context, _token, jwt) => {
            Object.assign(jwt.payload, orderOf(context).claims);
          },
        },
      },
    });
    this.handler = provider.callback();
  }
}
