import { settingsEvent } from "../../model/audit.js";
import { enforce } from "../../model/errors.js";
import type { Settings } from "../../model/records.js";
import { refusalToOperate } from "../../policy/operators.js";
import { saveSettings, storedSettings } from "../../store/settings.js";
import { write } from "../request/change.js";
import type { Session } from "../request/session.js";

export function getSettings(session: Session): Promise<Settings> {
  return storedSettings(session.db);
}

export function updateSettings(session: Session, input: { setRolesByUsername?: boolean | null }): Promise<Settings> {
  return write(session, ({ caller, settings }) => {
    enforce(refusalToOperate(caller, "change the settings"));
    const after = { setRolesByUsername: input.setRolesByUsername ?? settings.setRolesByUsername };
    return async (change) => {
      await saveSettings(change.db, after);
      change.record(settingsEvent(settings, after));
      return after;
    };
  });
}
