import { roleEvent } from "../../model/audit.js";
import type { Role } from "../../model/records.js";
import { rolesGrantableBy, saveRoles } from "../../store/roles.js";
import type { Change } from "../request/change.js";

/** Takes deleted roles out of every other role's `grantableBy`. */
export async function dropFromGrantableBy(change: Change, deleted: readonly Role[]): Promise<void> {
  const ids = deleted.map(({ id }) => id);
  for (const before of await rolesGrantableBy(change.db, ids)) {
    const after = { ...before, grantableBy: before.grantableBy.filter((id) => !ids.includes(id)) };
    await saveRoles(change.db, [after]);
    change.record(roleEvent(before, after));
  }
}
