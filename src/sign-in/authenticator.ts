import { decodeJwt } from "jose";
import { LRUCache } from "lru-cache/raw";
import { unauthenticated, type Refusal } from "../model/errors.js";
import { claimsAfter, saySame, type Claims, type Profile } from "../model/profile.js";
import { findCallers, type CallerLookup, type CallerRow } from "../store/callers.js";
import type { Queryable } from "../store/connection/database.js";
import { CALLERS } from "../store/memory/callers.js";
import type { Memory, Moment } from "../store/memory/memory.js";
import { rowOfAct } from "./acting.js";
import { hashKeySecret, keyCredential, looksLikeJwt, type Credential } from "./credential.js";
import { KeyTokens } from "./key-tokens.js";
import { KeyUses } from "./key-uses.js";
import { OidcProvider } from "./oidc.js";
import type { ProviderSettings } from "./provider-settings.js";
import { SignedIn } from "./signed-in.js";
import { looksLikeUserToken, UserTokens } from "./user-tokens.js";

const REMEMBERED_BEARERS = 100_000;

export interface FoundCaller {
  readonly caller: SignedIn;
  /** The probe that vouches for them. */
  readonly moment: Moment;
  /** Their token says something that the directory has yet to follow. */
  readonly hasNews: boolean;
}

/** Turns secrets into callers. */
export class Authenticator {
  readonly keyTokens: KeyTokens;
  readonly userTokens: UserTokens;
  readonly keyUses: KeyUses;
  private readonly providers: readonly OidcProvider[];
  /** When each bearer's newest token was issued. A token that changes nothing is not stored, but it too outdates older ones. */
  private readonly newest = new LRUCache<string, number>({ maxSize: REMEMBERED_BEARERS, sizeCalculation: () => 1 });

  constructor(
    db: Queryable,
    private readonly memory: Memory,
    providers: readonly ProviderSettings[],
  ) {
    this.keyTokens = new KeyTokens(db);
    this.providers = providers.map((settings) => new OidcProvider(settings));
    this.userTokens = new UserTokens(db);
    this.keyUses = new KeyUses(db);
  }

  async verify(secret: string): Promise<Credential> {
    if (looksLikeUserToken(secret)) return this.userTokens.verify(secret);
    if (looksLikeJwt(secret)) {
      const issuer = claimedIssuerOf(secret);
      if (issuer === KeyTokens.issuer) return this.keyTokens.verify(secret);
      // The main provider turns a stranger's token away, and says why.
      const provider = this.providers.find((each) => each.issues(issuer)) ?? this.providers[0];
      if (provider) return provider.verify(secret);
    }
    return keyCredential({ by: "secretHash", value: hashKeySecret(secret) });
  }

  /** The caller as of now, or null if the credential has no user. */
  async find(credential: Credential): Promise<FoundCaller | null> {
    const moment = await this.memory.probe();
    const row = rowOf(credential, await recallRows(moment, credential));
    const { profile } = credential;
    const isNewest = profile !== undefined && this.isNewest(profile);
    if (!row) return null;
    if (row.keyId !== null) this.keyUses.note(row.keyId);
    return { caller: SignedIn.from(row, credential), moment, hasNews: isNewest && hasNews(row, profile.claims) };
  }

  /** A write passes its transaction. */
  async identify(credential: Credential, tx?: Queryable): Promise<SignedIn> {
    const rows = await (tx ? readRows(tx, credential) : recallRows(await this.memory.probe(), credential));
    const row = rowOf(credential, rows);
    if (row) return SignedIn.from(row, credential);
    throw unknownCredential();
  }

  private isNewest({ issuer, subject, claims: { issuedAt } }: Profile): boolean {
    const bearer = `${issuer} ${subject}`;
    if (issuedAt < (this.newest.get(bearer) ?? 0)) return false;
    this.newest.set(bearer, issuedAt);
    return true;
  }
}

type Row = CallerRow | null | undefined;

/** A credential's own look-up and, if it acts, its user's. */
function lookupsOf({ lookup, actAs }: Credential): CallerLookup[] {
  return actAs === undefined ? [lookup] : [lookup, { by: "userId", value: actAs }];
}

function recallRows(moment: Moment, credential: Credential): Row[] | Promise<Row[]> {
  return moment.recall((recall) => lookupsOf(credential).map(({ by, value }) => recall(CALLERS[by], value)));
}

function readRows(db: Queryable, credential: Credential): Promise<Row[]> {
  return Promise.all(lookupsOf(credential).map(async ({ by, value }) => (await findCallers(db, by, [value]))[0]));
}

function rowOf({ expiresAt, actAs }: Credential, [own, acted]: readonly Row[]): Row {
  if (expiresAt && expiresAt.getTime() <= Date.now()) throw unauthenticated("The token has expired. Sign in again.");
  const row = ifActive(own);
  return row && actAs !== undefined ? ifActive(rowOfAct(row, acted, actAs)) : row;
}

function ifActive(row: Row): Row {
  if (row && !row.active) throw deactivatedUser();
  return row;
}

/** A user with the grants that are stored for them, as if they called. Null if they are deactivated or gone. */
export async function callerOfUser(db: Queryable, userId: string): Promise<SignedIn | null> {
  const [row] = await findCallers(db, "userId", [userId]);
  return row?.active ? SignedIn.from(row, keyCredential({ by: "userId", value: userId })) : null;
}

function claimedIssuerOf(token: string): unknown {
  try {
    return decodeJwt(token).iss;
  } catch {
    return undefined;
  }
}

function hasNews({ provider, isAwaited = false }: CallerRow, claims: Claims): boolean {
  if (!provider) return isAwaited;
  const last = provider.claims;
  return claims.issuedAt >= (last?.issuedAt ?? 0) && (isAwaited || !saySame(last, claimsAfter(last, claims)));
}

export function deactivatedUser(): Refusal {
  return unauthenticated("This user is deactivated. Ask an administrator to reactivate them.");
}

export function unknownCredential(): Refusal {
  return unauthenticated("The credential is not valid. It is unknown, has expired or was revoked.");
}
