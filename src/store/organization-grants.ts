import sql from "sql-template-tag";
import type { Grant } from "../model/records.js";
import { additionalGrantsOfUser } from "./grants.js";
import type { List } from "./lists.js";
import type { Sight } from "./visibility.js";

/** A user's additional grants over organizations, leaving out those on a single space. */
export function organizationGrantsOfUser(sight: Sight): List<Grant> {
  const grants = additionalGrantsOfUser(sight);
  return { ...grants, where: sql`${grants.where} AND g.qualifier <> 'SPACE'` };
}
