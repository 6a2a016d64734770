import type { Connection, PageArgs } from "../../model/paging.js";
import type { Organization } from "../../model/records.js";
import { parseTags } from "../../model/text.js";
import type { OrganizationFilter } from "../../store/organizations.js";
import { rootOrganizations } from "../../store/root-organizations.js";
import { connection } from "../connections.js";
import type { Session } from "../session.js";

/** Where the trees begin, as the caller sees them. */
export function listRootOrganizations(session: Session, args: OrganizationFilter & PageArgs): Connection<Organization> {
  const filter = { search: args.search, tags: args.tags && parseTags(args.tags), topLevel: args.topLevel };
  return connection(session, ["roots", filter], "", args, () => rootOrganizations(session.caller, filter));
}
