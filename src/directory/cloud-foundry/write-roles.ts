import { badInput, quote } from "../../model/errors.js";
import type { Grant, User } from "../../model/records.js";
import { fieldsOf, type PlacedScope, type Scope, type Target } from "../../model/scope.js";
import { requireManagesScope } from "../../policy/hand-out.js";
import { findOrganizations } from "../../store/organizations.js";
import { findSpaces } from "../../store/spaces.js";
import { applyGrants } from "../grants/grant.js";
import { holderOf, identityOf } from "../grants/holder.js";
import { removeGrant } from "../grants/remove.js";
import { write, type Change } from "../request/change.js";
import { findOrForbid, found, placeScope, type Finder } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { findNamedUser, parseUserRef, type UserRefInput } from "../users/naming.js";
import { isDirectRole, requireDirectRole } from "./direct-roles.js";

export interface DirectRoleInput {
  readonly roleId: string;
  readonly user: UserRefInput;
  readonly place: Target;
}

export type DirectRoleResult =
  | { readonly added: Grant }
  | { readonly added: null; readonly holder: Pick<User, "id" | "userName">; readonly placeName: string };

/** Grants a direct role, unless it is held. On an organization, an unknown id is invited. */
export function addDirectRole(session: Session, input: DirectRoleInput): Promise<DirectRoleResult> {
  const { roleId, place } = input;
  const scope: Scope =
    place.kind === "space"
      ? { qualifier: "SPACE", spaceId: place.id }
      : { qualifier: "ORG_BASE", organizationId: place.id };
  if (!isDirectRole({ roleId, qualifier: scope.qualifier })) {
    throw badInput("ROLE_NOT_ASSIGNABLE", `${quote(roleId)} is not among the ${place.kind} roles.`);
  }
  const ref = parseUserRef(input.user);

  return write(session, async (change) => {
    const placeName = await requireVisibleName(change, place);
    const placed = await placeScope(change, scope);
    requireManagesScope(change.caller, placed, roleId);
    const held = await heldBy(change, await findNamedUser(change, change.settings, ref), roleId, placed);
    const { user, granted } = await applyGrants(change, {
      user: input.user,
      // Asking again must not turn a role that expires into one that lasts.
      roles: [{ roleId, scope, expiresAt: held?.expiresAt }],
      invite: "id" in ref && place.kind === "organization",
    });
    return granted[0] ? { added: granted[0] } : { added: null, holder: user, placeName };
  });
}

/** Here a hidden place is forbidden, not absent. Its name stays hidden. */
async function requireVisibleName(change: Change, { kind, id }: Target): Promise<string> {
  const find: Finder<{ name: string }> = kind === "space" ? findSpaces : findOrganizations;
  const hidden = (): string => `You cannot grant roles in this ${kind}. Ask one of its managers.`;
  return found(await findOrForbid(change, find, kind, [id], hidden), kind, id).name;
}

async function heldBy(
  change: Change,
  user: User | null,
  roleId: string,
  scope: PlacedScope,
): Promise<Grant | undefined> {
  if (!user) return undefined;
  const identity = identityOf({ roleId, ...fieldsOf(scope) });
  return (await holderOf(change, user)).live.find((grant) => identityOf(grant) === identity);
}

export function removeDirectRole(session: Session, id: string): Promise<void> {
  return write(session, async (change) => removeGrant(change, await requireDirectRole(change, id)));
}
