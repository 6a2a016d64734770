import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { grantEvent, organizationEvent, roleEvent, spaceEvent } from "../../model/audit.js";
import { conflict, quote } from "../../model/errors.js";
import { requireTreeDepth } from "../../model/limits.js";
import { pathOf, type Organization } from "../../model/records.js";
import { at, GLOBAL, type PlacedScope } from "../../model/scope.js";
import { parseEntryPoint, parseName, parseTags, slugOf } from "../../model/text.js";
import { holds, requireNotSuspended, requireOperator, requirePermission } from "../../policy/authority.js";
import type { Queryable } from "../../store/connection/database.js";
import { grantsAnchoredAt } from "../../store/grants.js";
import { dependentsOf, eraseOrganization, saveOrganizations, takenEntryPoints } from "../../store/organizations.js";
import { rolesOwnedBy } from "../../store/roles.js";
import { spacesIn } from "../../store/spaces.js";
import { write } from "../request/change.js";
import { optionalOrganization, requireOrganization } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { dropFromGrantableBy } from "../roles/write.js";
import { requireMayRetag } from "./reach-changes.js";

export interface CreateOrganizationInput {
  readonly name: string;
  readonly entryPoint?: string | null;
  readonly parentId?: string | null;
  readonly tags?: readonly string[] | null;
}

/** A field that is left out, or null, stays. */
export interface UpdateOrganizationInput {
  readonly name?: string | null;
  readonly entryPoint?: string | null;
  readonly tags?: readonly string[] | null;
  readonly suspended?: boolean | null;
}

/** Gives each organization the entry point that its name suggests, with a random suffix where that is taken. */
export async function withDerivedEntryPoints(
  db: Queryable,
  organizations: readonly Organization[],
): Promise<Organization[]> {
  const taken = await takenEntryPoints(
    db,
    organizations.map(({ name }) => slugOf(name)),
  );
  return organizations.map((organization) => {
    const slug = slugOf(organization.name);
    const entryPoint = taken.has(slug) ? `${slug}-${randomUUID().slice(-12)}` : slug;
    taken.add(entryPoint);
    return { ...organization, entryPoint };
  });
}

export function createOrganization(session: Session, input: CreateOrganizationInput): Promise<Organization> {
  const name = parseName("name", input.name);
  const entryPoint = input.entryPoint == null ? null : parseEntryPoint(input.entryPoint);
  const tags = parseTags(input.tags ?? []);
  return write(session, async (change) => {
    const parent = await optionalOrganization(change, input.parentId);
    requirePermission(change.caller, "organizations:create", at(parent), "create an organization");
    const untagged: Organization = {
      id: randomUUID(),
      name,
      entryPoint: entryPoint ?? "",
      parentId: parent?.id ?? null,
      ancestorIds: parent ? pathOf(parent) : [],
      tags: [],
      suspended: false,
      createdAt: change.now,
      updatedAt: change.now,
    };
    requireTreeDepth(pathOf(untagged).length);
    const below: PlacedScope = parent ? { qualifier: "ORG_SUBS", organization: parent } : GLOBAL;
    if (tags.length > 0) await requireMayRetag(change, untagged, tags, below);

    const [derived] = entryPoint === null ? await withDerivedEntryPoints(change.db, [untagged]) : [];
    const organization = { ...(derived ?? untagged), tags };
    await saveOrganizations(change.db, [organization]);
    change.record(organizationEvent(null, organization));
    return organization;
  });
}

/** Each field that really changes needs its own permission, so a form may send back what it was given. */
export function updateOrganization(
  session: Session,
  id: string,
  input: UpdateOrganizationInput,
): Promise<Organization> {
  return write(session, async (change) => {
    const { caller } = change;
    const before = await requireOrganization(change, id);
    const after: Organization = {
      ...before,
      name: input.name == null ? before.name : parseName("name", input.name),
      entryPoint: input.entryPoint == null ? before.entryPoint : parseEntryPoint(input.entryPoint),
      tags: input.tags == null ? before.tags : parseTags(input.tags),
      suspended: input.suspended ?? before.suspended,
      updatedAt: change.now,
    };
    const event = organizationEvent(before, after);
    const renamed = after.name !== before.name || after.entryPoint !== before.entryPoint;
    if (renamed || (!event && !holds(caller, "organizations:tag", at(before)))) {
      requirePermission(caller, "organizations:update", at(before), "edit an organization");
    }
    if (!isDeepStrictEqual(after.tags, before.tags)) await requireMayRetag(change, before, after.tags, at(before));
    if (after.suspended !== before.suspended) requireOperator(caller, "suspend or resume an organization");
    requireNotSuspended(caller, before);

    if (!event) return before;
    await saveOrganizations(change.db, [after]);
    change.record(event);
    return after;
  });
}

export function deleteOrganization(session: Session, id: string): Promise<string> {
  return write(session, async (change) => {
    const { db, caller } = change;
    const organization = await requireOrganization(change, id);
    requirePermission(caller, "organizations:delete", at(organization), "delete an organization");
    requireNotSuspended(caller, organization);
    const { hasChildren, isHome } = await dependentsOf(db, id);
    const name = quote(organization.name);
    if (hasChildren) throw conflict("IN_USE", `${name} has organizations below it. Move or delete them first.`);
    if (isHome) throw conflict("IN_USE", `${name} is the home of some users. Delete them first.`);

    const roles = await rolesOwnedBy(db, [id]);
    change.record((await grantsAnchoredAt(db, { kind: "organization", id })).map((grant) => grantEvent(grant, null)));
    change.record((await spacesIn(db, id)).map((space) => spaceEvent(space, null)));
    change.record(roles.map((role) => roleEvent(role, null)));
    await eraseOrganization(db, id);
    await dropFromGrantableBy(change, roles);
    change.record(organizationEvent(organization, null));
    return id;
  });
}
