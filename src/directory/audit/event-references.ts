import type { AuditEvent, Snapshot } from "../../model/audit.js";
import { hiddenAmong } from "../../store/audit.js";
import { seesEveryOrganization } from "../../store/visibility.js";
import type { Reader } from "../request/lookups.js";

const ORGANIZATION_FIELDS = ["parentId", "organizationId"];

function organizationsIn(snapshot: Snapshot | null): string[] {
  return ORGANIZATION_FIELDS.map((field) => snapshot?.[field]).filter((id) => typeof id === "string");
}

function grantorsIn(snapshot: Snapshot | null): readonly string[] {
  return (snapshot?.grantableBy ?? []) as readonly string[];
}

/**
 * Takes out of events the organizations and roles that they refer to and the caller does not see, such as a parent.
 * The field is left out, because a null would say that there was none.
 */
export async function withoutHiddenReferences({ db, caller }: Reader, events: AuditEvent[]): Promise<AuditEvent[]> {
  if (seesEveryOrganization(caller)) return events;
  // An event may tell of the organization that it concerns, and most refer to no other.
  const organizationIds = events.flatMap(({ before, after, organizationId }) =>
    [before, after].flatMap(organizationsIn).filter((id) => id !== organizationId),
  );
  const roleIds = events.flatMap(({ before, after }) => [before, after].flatMap(grantorsIn));
  if (organizationIds.length + roleIds.length === 0) return events;
  const hidden = await hiddenAmong(db, [...new Set(organizationIds)], [...new Set(roleIds)], caller);

  function shown(snapshot: Snapshot | null): Snapshot | null {
    if (!snapshot) return null;
    const fields = Object.entries(snapshot).filter(
      ([field, id]) => !(ORGANIZATION_FIELDS.includes(field) && hidden.organizationIds.has(id as string)),
    );
    const grantableBy = grantorsIn(snapshot).filter((id) => !hidden.roleIds.has(id));
    return { ...Object.fromEntries(fields), ...("grantableBy" in snapshot && { grantableBy }) };
  }
  return events.map((event) => ({ ...event, before: shown(event.before), after: shown(event.after) }));
}
