import { OPERATOR } from "../../model/built-in-roles.js";
import { blankUser, LOCAL_ORIGIN } from "../../model/records.js";
import { isReadOnlyFailure } from "../../store/connection/failures.js";
import { saveSettings, storedSettings } from "../../store/settings.js";
import { findUsers, hasActiveOperator } from "../../store/users.js";
import { issueKey } from "../keys/api-keys.js";
import { writeAlone } from "../request/change.js";
import { requireRole } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { newAccount, storeUser } from "../users/account.js";
import { storePrimaryRole } from "../users/primary-role.js";

/** Gives an empty database its first user, whose id and name are `operator`. */
export async function ensureOperator(session: Session): Promise<void> {
  if (await hasActiveOperator(session.db)) return;
  await writeAlone(session, () => async (change) => {
    if (await hasActiveOperator(change.db)) return;
    const user = { ...blankUser(OPERATOR, change.now), userName: OPERATOR, origin: LOCAL_ORIGIN };
    await storeUser(change, null, user);
    storePrimaryRole(change, newAccount(user, null), await requireRole(change, OPERATOR));
  });
}

/** Issues the first operator's first key, once in a database's life. Gives its secret, or null if that was done before. */
export async function issueFirstKey(session: Session, secret?: string): Promise<string | null> {
  if ((await storedSettings(session.db)).operatorKeyIssued) return null;
  return writeAlone(session, () => async (change) => {
    if ((await storedSettings(change.db)).operatorKeyIssued) return null;
    await saveSettings(change.db, { operatorKeyIssued: true });
    const operator = (await findUsers(change.db, [OPERATOR])).get(OPERATOR);
    if (!operator) return null;
    return (
      await issueKey(
        change,
        operator,
        { name: "first key", kind: "USER", isBounded: false, readOnly: false, expiresAt: null, parentId: null },
        secret,
      )
    ).secret;
  }).catch((error: unknown) => {
    // The server can answer checks without it.
    if (!isReadOnlyFailure(error)) throw error;
    session.directory.database.warn("The first operator's key is left for a start that can write.");
    return null;
  });
}
