import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, SignJWT } from "jose";

const AUDIENCE = "https://rolegraph.example";

/** As little of an identity provider as signing in takes: its keys on loopback, and tokens. */
export async function startIssuer() {
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
  const server = createServer((_request, response) => response.end(keys));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    environment: { ROLEGRAPH_OIDC_ISSUER: url, ROLEGRAPH_OIDC_AUDIENCE: AUDIENCE, ROLEGRAPH_OIDC_JWKS_URL: url },
    token: (claims) =>
      new SignJWT({ ...claims, iss: url, aud: AUDIENCE, scope: "rolegraph.write" })
        .setProtectedHeader({ alg: "ES256" })
        .setExpirationTime("10m")
        .sign(privateKey),
  };
}
