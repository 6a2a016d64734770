import type { Grant } from "../model/records.js";

/** A direct role is a grant of one of these on a single place of its kind: `ORG_BASE` or `SPACE`. */
export const DIRECT_ROLES = {
  organization: ["organization_user", "organization_auditor", "organization_manager", "organization_billing_manager"],
  space: ["space_auditor", "space_developer", "space_manager", "space_supporter"],
} as const;

export function isDirectRole({ roleId, qualifier }: Pick<Grant, "roleId" | "qualifier">): boolean {
  if (qualifier === "SPACE") return DIRECT_ROLES.space.some((id) => id === roleId);
  return qualifier === "ORG_BASE" && DIRECT_ROLES.organization.some((id) => id === roleId);
}
