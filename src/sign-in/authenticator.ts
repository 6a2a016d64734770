import type DataLoader from "dataloader";
import { unauthenticated, type Refusal } from "../model/errors.js";
import { findCallers, type CallerLookup, type CallerRow } from "../store/callers.js";
import type { Queryable } from "../store/connection/database.js";
import { sharedBatch } from "../store/connection/shared-batch.js";
import { hashKeySecret, keyCredential, looksLikeJwt, type Credential } from "./credential.js";
import { KeyTokens } from "./key-tokens.js";
import { OidcIssuer, type OidcSettings } from "./oidc.js";
import { SignedIn } from "./signed-in.js";

/** Turns secrets into callers. It remembers nobody, so a revocation on any instance holds here at once. */
export class Authenticator {
  readonly keyTokens: KeyTokens;
  private readonly issuer: OidcIssuer | null;
  private readonly rows: Record<CallerLookup["by"], DataLoader<string, CallerRow | undefined>>;

  constructor(db: Queryable, oidc: OidcSettings | null) {
    this.keyTokens = new KeyTokens(db);
    this.issuer = oidc && new OidcIssuer(oidc);
    this.rows = {
      secretHash: sharedBatch((values) => findEach(db, "secretHash", values)),
      keyId: sharedBatch((values) => findEach(db, "keyId", values)),
      subject: sharedBatch((values) => findEach(db, "subject", values)),
    };
  }

  async verify(secret: string): Promise<Credential> {
    if (looksLikeJwt(secret)) {
      if (KeyTokens.isOne(secret)) return this.keyTokens.verify(secret);
      if (this.issuer) return this.issuer.verify(secret);
    }
    return keyCredential({ by: "secretHash", value: hashKeySecret(secret) });
  }

  /** The caller as of now, or null if the credential has no user. A write passes its transaction. */
  async find(credential: Credential, tx?: Queryable): Promise<SignedIn | null> {
    if (credential.expiresAt && credential.expiresAt.getTime() <= Date.now()) {
      throw unauthenticated("The token has expired. Sign in again.");
    }
    const { by, value } = credential.lookup;
    const row = tx ? (await findCallers(tx, by, [value]))[0] : await this.rows[by].load(value);
    if (row && !row.active) throw deactivatedUser();
    return row ? SignedIn.from(row, credential) : null;
  }

  async identify(credential: Credential, tx?: Queryable): Promise<SignedIn> {
    const caller = await this.find(credential, tx);
    if (caller) return caller;
    throw unknownCredential();
  }
}

export function deactivatedUser(): Refusal {
  return unauthenticated("This user is deactivated. Ask an administrator to reactivate them.");
}

export function unknownCredential(): Refusal {
  return unauthenticated("The credential is not valid. It is unknown, has expired or was revoked.");
}

/** Looks each distinct credential up once, however many requests carry it. */
async function findEach(
  db: Queryable,
  by: CallerLookup["by"],
  values: readonly string[],
): Promise<(CallerRow | undefined)[]> {
  const rows = new Map((await findCallers(db, by, [...new Set(values)])).map((row) => [row.value, row]));
  return values.map((value) => rows.get(value));
}
