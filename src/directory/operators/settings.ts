import { settingsEvent } from "../../model/audit.js";
import type { Settings } from "../../model/records.js";
import { requireOperator } from "../../policy/authority.js";
import { saveSettings, storedSettings } from "../../store/settings.js";
import { write } from "../request/change.js";
import type { Session } from "../request/session.js";

export function getSettings(session: Session): Promise<Settings> {
  return storedSettings(session.db);
}

export function updateSettings(session: Session, input: { setRolesByUsername?: boolean | null }): Promise<Settings> {
  return write(session, async (change) => {
    requireOperator(change.caller, "change the settings");
    const after = { setRolesByUsername: input.setRolesByUsername ?? change.settings.setRolesByUsername };
    await saveSettings(change.db, after);
    change.record(settingsEvent(change.settings, after));
    return after;
  });
}
