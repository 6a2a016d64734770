import { quote, Refusal } from "../../model/errors.js";
import { isUserType } from "../../model/rank.js";
import type { Grant } from "../../model/records.js";
import { managesAnywhere } from "../../policy/hand-out.js";
import { namedHolder } from "../grants/holder.js";
import { removeGrant } from "../grants/remove.js";
import { write } from "../request/change.js";
import type { Session } from "../request/session.js";
import { managedHolder } from "./managed-user.js";
import { requireTenants } from "./tenants.js";

export interface UnassignInput {
  readonly userId: string;
  readonly roleId: string;
  /** Null for the assignment on the whole domain. */
  readonly tenantId: string | null;
}

/** Removes a role from a user, if they hold it in just this form. */
export function unassign(session: Session, { userId, roleId, tenantId }: UnassignInput): Promise<void> {
  return write(session, async (change) => {
    const { caller } = change;
    const { user, live } = await (userId === caller.userId ? namedHolder : managedHolder)(change, userId);
    // Someone who is only dropping a role of their own must not learn which hidden tenants exist.
    if (tenantId !== null && managesAnywhere(caller)) await requireTenants(change, [tenantId]);

    const hasForm = ({ qualifier, organizationId, spaceId }: Grant): boolean =>
      tenantId === null
        ? isUserType(roleId) || (qualifier === "ORG_BASE" && organizationId === user.organizationId)
        : spaceId === tenantId;
    const grant = live.find((each) => each.visible && each.roleId === roleId && hasForm(each));
    if (grant) return removeGrant(change, grant);

    const place = tenantId === null ? "their whole domain" : `the tenant ${quote(tenantId)}`;
    const message = `The user ${quote(userId)} has no assignment of the role ${quote(roleId)} on ${place}.`;
    throw new Refusal("NOT_FOUND", undefined, message, { resource: "grant" });
  });
}
