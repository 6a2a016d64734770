import type { Caller } from "../model/caller.js";
import { forbidden, quote, type Refusal } from "../model/errors.js";
import type { Organization } from "../model/records.js";

/** Only an operator changes a suspended organization, or what is anchored in it, or puts another under it. */
export function refusalOverSuspension(caller: Caller, organization: Organization | null): Refusal | null {
  if (!organization?.suspended || caller.isOperator) return null;
  const message = `The organization ${quote(organization.name)} is suspended. Only an operator can change it.`;
  return forbidden("ORGANIZATION_SUSPENDED", message);
}
