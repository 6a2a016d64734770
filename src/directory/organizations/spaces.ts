import { randomUUID } from "node:crypto";
import { grantEvent, spaceEvent } from "../../model/audit.js";
import type { Space } from "../../model/records.js";
import { at } from "../../model/scope.js";
import { parseName } from "../../model/text.js";
import { requireNotSuspended, requirePermission } from "../../policy/authority.js";
import { grantsAnchoredAt } from "../../store/grants.js";
import { eraseSpace, findSpaces, saveSpaces } from "../../store/spaces.js";
import { write, type Change } from "../request/change.js";
import { found, requireOrganization } from "../request/lookups.js";
import type { Session } from "../request/session.js";

export function createSpace(session: Session, input: { name: string; organizationId: string }): Promise<Space> {
  const name = parseName("name", input.name);
  return write(session, async (change) => {
    const { caller, now } = change;
    const organization = await requireOrganization(change, input.organizationId);
    requirePermission(caller, "spaces:create", at(organization), "create a space");
    requireNotSuspended(caller, organization);
    const space = { id: randomUUID(), name, organizationId: organization.id, createdAt: now, updatedAt: now };
    await saveSpaces(change.db, [space]);
    change.record(spaceEvent(null, space));
    return space;
  });
}

async function requireManagedSpace(change: Change, verb: "update" | "delete", id: string): Promise<Space> {
  const { db, caller } = change;
  const space = found(await findSpaces(db, [id], caller), "space", id);
  const organization = await requireOrganization(change, space.organizationId);
  requirePermission(caller, `spaces:${verb}`, { qualifier: "SPACE", space, organization }, `${verb} a space`);
  requireNotSuspended(caller, organization);
  return space;
}

export function updateSpace(session: Session, id: string, input: { name?: string | null }): Promise<Space> {
  const name = input.name == null ? null : parseName("name", input.name);
  return write(session, async (change) => {
    const before = await requireManagedSpace(change, "update", id);
    if (name === null || name === before.name) return before;
    const after = { ...before, name, updatedAt: change.now };
    await saveSpaces(change.db, [after]);
    change.record(spaceEvent(before, after));
    return after;
  });
}

export function deleteSpace(session: Session, id: string): Promise<string> {
  return write(session, async (change) => {
    const space = await requireManagedSpace(change, "delete", id);
    change.record((await grantsAnchoredAt(change.db, { kind: "space", id })).map((grant) => grantEvent(grant, null)));
    change.record(spaceEvent(space, null));
    await eraseSpace(change.db, id);
    return id;
  });
}
