import sql from "sql-template-tag";
import type { Organization } from "../model/records.js";
import type { List } from "./lists.js";
import { visibleOrganizations, type OrganizationFilter } from "./organizations.js";
import { GLOBAL_KEY } from "./reach.js";
import { seesOrganization, type Sight } from "./visibility.js";

/** The visible organizations that have no visible parent. */
export function rootOrganizations(sight: Sight, filter: OrganizationFilter): List<Organization> {
  // To one who sees everything these are the top-level ones, which an index finds.
  const topLevel = filter.topLevel ?? (sight.organizationKeys.includes(GLOBAL_KEY) || null);
  const visible = visibleOrganizations(sight, { ...filter, topLevel });
  return {
    ...visible,
    where: sql`${visible.where} AND NOT EXISTS (
      SELECT FROM (SELECT o.parent_id) child JOIN organizations o ON o.id = child.parent_id
      WHERE ${seesOrganization(sight)})`,
  };
}
