import { userEvent } from "../../model/audit.js";
import { OPERATOR } from "../../model/built-in-roles.js";
import { blankUser, LOCAL_ORIGIN } from "../../model/records.js";
import { hasActiveOperator } from "../../store/invariants.js";
import { saveSettings, storedSettings } from "../../store/settings.js";
import { findUsers, saveUsers } from "../../store/users.js";
import { holderOf } from "../grants/holder.js";
import { issueKey } from "../keys/api-keys.js";
import { write } from "../request/change.js";
import type { Session } from "../request/session.js";
import { swapPrimaryRole } from "../users/primary-role.js";

/** Gives an empty database its first user, whose id and name are `operator`. */
export async function ensureOperator(session: Session): Promise<void> {
  if (await hasActiveOperator(session.db)) return;
  await write(session, async (change) => {
    if (await hasActiveOperator(change.db)) return;
    const user = { ...blankUser(OPERATOR, change.now), userName: OPERATOR, origin: LOCAL_ORIGIN };
    await saveUsers(change.db, [user]);
    change.record(userEvent(null, user));
    await swapPrimaryRole(change, await holderOf(change, user), OPERATOR);
  });
}

/** Issues the first operator's first key, once in a database's life. Gives its secret, or null if that was done before. */
export async function issueFirstKey(session: Session, secret?: string): Promise<string | null> {
  if ((await storedSettings(session.db)).operatorKeyIssued) return null;
  return write(session, async (change) => {
    if ((await storedSettings(change.db)).operatorKeyIssued) return null;
    await saveSettings(change.db, { operatorKeyIssued: true });
    const operator = (await findUsers(change.db, [OPERATOR])).get(OPERATOR);
    if (!operator) return null;
    return (await issueKey(change, operator, { name: "first key", readOnly: false, expiresAt: null }, secret)).secret;
  });
}
