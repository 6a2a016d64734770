import { primaryScopeOf } from "../../model/built-in-roles.js";
import { enforce } from "../../model/errors.js";
import type { Role, User } from "../../model/records.js";
import { refusalToSetPrimaryRole } from "../../policy/users.js";
import { planGrants, storePlans } from "../grants/plan.js";
import { write, type Change } from "../request/change.js";
import { requireRole } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { requireAccount, type StoredAccount } from "./account.js";

export function setPrimaryRole(session: Session, userId: string, roleId: string): Promise<User> {
  return write(session, async (situation) => {
    const account = await requireAccount(situation, userId);
    const role = await requireRole(situation, roleId);
    enforce(refusalToSetPrimaryRole(situation.caller, account, role));
    return (change) => {
      storePrimaryRole(change, account, role);
      return account.user;
    };
  });
}

/** The new primary role takes the place of the old, and of the same grant held as an additional one. */
export function storePrimaryRole(change: Change, account: StoredAccount, role: Role): void {
  const old = account.grants.filter(({ primary }) => primary);
  if (old[0]?.roleId === role.id) return;
  const wanted = [{ role, scope: primaryScopeOf(role.id, account.home), expiresAt: null }];
  storePlans(change, [planGrants(change, account, { wanted, removed: old }, true)]);
}
