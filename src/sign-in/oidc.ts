import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from "jose";
import { z } from "zod";
import { forbidden, Refusal, unauthenticated, unavailable } from "../model/errors.js";
import { fold, parseEmail, parseId, parseName } from "../model/text.js";
import type { Credential, Profile } from "./credential.js";

export interface OidcSettings {
  readonly issuer: string;
  readonly audience: string;
  /** Found by discovery when absent. */
  readonly jwksUrl: string | undefined;
  readonly algorithms: readonly string[];
  /** The origin of users whose tokens name none. */
  readonly origin: string;
  /** For each field, the claims to try in turn. */
  readonly claims: Readonly<
    Record<"userName" | "origin" | "email" | "firstName" | "lastName" | "scope", readonly string[]>
  >;
  readonly defaultScopes: readonly string[];
  readonly adminScopes: boolean;
}

const READ_SCOPES = ["rolegraph.read", "cloud_controller.read"];
const WRITE_SCOPES = ["rolegraph.write", "cloud_controller.write"];
const OPERATOR_SCOPES = ["cloud_controller.admin"];
const AUDITOR_SCOPES = ["cloud_controller.admin_read_only", "cloud_controller.global_auditor"];

const TIMEOUT_MS = 5000;
/** How soon a token signed by an unknown key may make us fetch the keys again. */
const REFETCH_AFTER_MS = 1000;

/** For an issuer whose clock is ahead of ours. It extends no token's life: expiry is checked again at each look-up. */
const CLOCK_TOLERANCE_SECONDS = 30;

const Discovery = z.object({ issuer: z.string(), jwks_uri: z.url() });

/** Verifies the tokens of the one configured issuer. */
export class OidcIssuer {
  private keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(private readonly settings: OidcSettings) {}

  async verify(token: string): Promise<Credential> {
    const { issuer, audience, algorithms } = this.settings;
    const { payload } = await jwtVerify<{ exp: number }>(token, this.keyFor, {
      issuer,
      audience,
      algorithms: [...algorithms],
      requiredClaims: ["sub", "exp"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      if (error instanceof Refusal) throw error;
      throw unauthenticated(
        `The token is not valid: ${error instanceof errors.JOSEError ? error.message : "malformed"}.`,
      );
    });
    const profile = this.profileOf(payload);
    return {
      lookup: { by: "subject", value: profile.subject },
      expiresAt: new Date(payload.exp * 1000),
      profile,
      ...this.powersOf(payload),
    };
  }

  private readonly keyFor: JWTVerifyGetKey = async (header, token) => {
    try {
      this.keys ??= this.discoverKeys().catch((error: unknown) => {
        this.keys = undefined;
        throw error;
      });
      return await (
        await this.keys
      )(header, token);
    } catch (error) {
      const tokenAtFault = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys, errors.JOSENotSupported];
      if (tokenAtFault.some((kind) => error instanceof kind)) throw error;
      throw unavailable("The identity provider's keys cannot be fetched. Try again shortly.", error);
    }
  };

  private async discoverKeys(): Promise<JWTVerifyGetKey> {
    const { issuer } = this.settings;
    let url = this.settings.jwksUrl;
    if (url === undefined) {
      const address = `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
      const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
      if (!response.ok) throw new Error(`${address} answered ${response.status}`);
      const discovery = Discovery.parse(await response.json());
      if (discovery.issuer !== issuer) throw new Error(`${address} describes another issuer, ${discovery.issuer}`);
      url = discovery.jwks_uri;
    }
    return createRemoteJWKSet(new URL(url), { timeoutDuration: TIMEOUT_MS, cooldownDuration: REFETCH_AFTER_MS });
  }

  private profileOf(payload: JWTPayload): Profile {
    const subject = usable(payload.sub, (sub) => parseId("sub", sub));
    if (subject === null) throw unauthenticated(`The token is not valid: its "sub" claim is not a usable id.`);
    const claim = (
      field: keyof OidcSettings["claims"],
      parse = (value: string): string | null => parseName(field, value),
    ): string | null =>
      this.settings.claims[field].map((name) => usable(payload[name], parse)).find((value) => value !== null) ?? null;
    const email = claim("email", parseEmail);
    // `email_verified` speaks of the standard claim, which need not be the one that the settings name.
    const vouchedFor = payload.email == null ? email : usable(payload.email, parseEmail);
    return {
      subject,
      userName: claim("userName"),
      origin: claim("origin") ?? this.settings.origin,
      email,
      emailVerified: payload.email_verified === true && email !== null && fold(email) === fold(vouchedFor ?? ""),
      firstName: claim("firstName"),
      lastName: claim("lastName"),
    };
  }

  private powersOf(payload: JWTPayload): Pick<Credential, "readOnly" | "elevation"> {
    const { claims, adminScopes, defaultScopes } = this.settings;
    const known = [...READ_SCOPES, ...WRITE_SCOPES, ...OPERATOR_SCOPES, ...AUDITOR_SCOPES];
    const given = claims.scope
      .flatMap((name) => (typeof payload[name] === "string" ? payload[name].split(" ") : payload[name]))
      .filter((scope) => typeof scope === "string" && known.includes(scope));
    // An admin scope that does not count still keeps the defaults away: a read-only token never becomes a writing one.
    const scopes = given.length > 0 ? given : defaultScopes;
    const has = (wanted: string[]): boolean => wanted.some((scope) => scopes.includes(scope));

    if (adminScopes && has(OPERATOR_SCOPES)) return { readOnly: false, elevation: "operator" };
    const elevation = adminScopes && has(AUDITOR_SCOPES) ? "auditor" : null;
    if (elevation || has(READ_SCOPES) || has(WRITE_SCOPES)) return { readOnly: !has(WRITE_SCOPES), elevation };
    throw forbidden(
      "MISSING_PERMISSION",
      "The token has no scope for this service. Ask for rolegraph.read or rolegraph.write.",
    );
  }
}

/** A claim that we could not store is treated as absent. */
function usable(value: unknown, parse: (value: string) => string | null): string | null {
  try {
    return typeof value === "string" ? parse(value) : null;
  } catch {
    return null;
  }
}
