import { Refusal } from "../../model/errors.js";
import { exchangeKey, exchangeRefreshToken } from "../../sign-in/key-exchange.js";
import type { RestReply, RestRequest, Route } from "../api.js";
import { textOf } from "../body.js";
import { Fault } from "./errors.js";

/** A grant's secret is in the field of the same name. The CLI recognizes a refusal by these errors. */
const GRANTS = new Map([
  ["password", { exchange: exchangeKey, refusal: "unauthorized" }],
  ["refresh_token", { exchange: exchangeRefreshToken, refusal: "invalid_token" }],
]);

async function token(request: RestRequest): Promise<RestReply> {
  const form = new URLSearchParams(textOf(request).trim());
  const type = form.get("grant_type");
  if (!type) throw new Fault("MessageParseError", "Send a form-encoded body with a grant_type.");
  const grant = GRANTS.get(type);
  if (!grant) {
    const advice = "grant_type must be password, with an API key as the password, or refresh_token.";
    throw new Fault("MessageParseError", advice, "unsupported_grant_type");
  }
  const secret = form.get(type);
  if (secret === null) throw new Fault("MessageParseError", `This grant needs the field ${type}.`);

  const { accessToken, refreshToken, seconds, scopes } = await grant
    .exchange(request.directory, secret.trim(), request.settings.cloudFoundryTokenSeconds)
    .catch((thrown: unknown) => {
      const error = request.directory.admission.failedSignIn(thrown, request.addressOf);
      const refused = error instanceof Refusal && error.code === "UNAUTHENTICATED";
      throw refused ? new Fault("InvalidAuthToken", error.message, grant.refusal) : error;
    });
  return {
    status: 200,
    headers: { "cache-control": "no-store" },
    body: {
      access_token: accessToken,
      refresh_token: refreshToken,
      token_type: "bearer",
      expires_in: seconds,
      scope: scopes.join(" "),
    },
  };
}

export const tokenRoutes: readonly Route[] = [{ method: "POST", path: "/oauth/token", open: true, handle: token }];
