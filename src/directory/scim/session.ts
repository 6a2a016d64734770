import { unauthenticated } from "../../model/errors.js";
import type { ScimConnection, ScimRequest } from "../../model/provisioning.js";
import type { Organization } from "../../model/records.js";
import type { AddressOf } from "../../sign-in/admission.js";
import { hashKeySecret } from "../../sign-in/credential.js";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable } from "../../store/connection/database.js";
import { findOrganizations } from "../../store/organizations.js";
import { appendRequest, findConnectionBySecret } from "../../store/scim/connections.js";
import type { Directory } from "../request/directory.js";
import { found, type Reader } from "../request/lookups.js";
import { Session } from "../request/session.js";

const MAX_LOGGED_TEXT = 500;

/** A request of a SCIM connection. Its secret opens nothing else, and no other credential opens this. */
export class ScimSession extends Session {
  constructor(
    directory: Directory,
    readonly connection: ScimConnection,
    private readonly secretHash: string,
  ) {
    super(directory, null, SignedIn.ofConnection(connection));
  }

  override async identify(tx: Queryable = this.directory.database): Promise<SignedIn> {
    // Much of what a connection stores has no event to claim it.
    tx.claims?.changes("tree", [this.connection.organizationId]);
    return SignedIn.ofConnection(await requireBySecret(tx, this.secretHash));
  }

  /** The connection's organization, as a write finds it. */
  async organizationIn({ db }: Reader): Promise<Organization> {
    const { organizationId } = this.connection;
    return found(await findOrganizations(db, [organizationId]), "organization", organizationId);
  }
}

async function requireBySecret(db: Queryable, secretHash: string): Promise<ScimConnection> {
  const connection = await findConnectionBySecret(db, secretHash);
  if (connection) return connection;
  throw unauthenticated("This is not the secret of a SCIM connection. It is unknown, or was rotated or revoked.");
}

export async function openScimSession(
  directory: Directory,
  secret: string | undefined,
  addressOf: AddressOf,
): Promise<ScimSession> {
  if (!secret) throw unauthenticated("This needs the secret of a SCIM connection, as a bearer token.");
  const { admission, database } = directory;
  try {
    const secretHash = hashKeySecret(secret);
    const session = new ScimSession(directory, await requireBySecret(database, secretHash), secretHash);
    admission.countRequest(session.caller);
    return session;
  } catch (error) {
    throw admission.failedSignIn(error, addressOf);
  }
}

/** Adds to the log that the organization's administrators see. The reply does not depend on it. */
export async function noteRequest({ directory, connection }: ScimSession, request: ScimRequest): Promise<void> {
  const logged = (text: string): string => text.slice(0, MAX_LOGGED_TEXT).replace(/[\p{Cc}\p{Surrogate}]/gu, "?");
  const { path, detail } = request;
  await appendRequest(directory.database, connection.id, {
    ...request,
    path: logged(path),
    detail: detail && logged(detail),
  }).catch(() => undefined);
}
