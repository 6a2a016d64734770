import { badInput } from "../../model/errors.js";
import type { User } from "../../model/records.js";
import { anchorOf, parseScope, type PlacedScope, type Qualifier } from "../../model/scope.js";
import { parseExpiry } from "../../model/time.js";
import { requireManagesScope } from "../../policy/hand-out.js";
import type { Wanted } from "../grants/grant.js";
import type { Change } from "../request/change.js";
import { placeScope } from "../request/lookups.js";
import { parseQualifierCell, parseTagsCell } from "./cells.js";
import { parseExpiryCell } from "./expiry-cell.js";
import { namedOrganization, namedRole, namedSpace, namedUser, type Named } from "./names.js";
import type { SheetRow } from "./read-sheet.js";

/** A row with everything that it names looked up. */
export interface ResolvedRow extends Wanted {
  readonly line: number;
  readonly user: User;
}

async function scopeNamed(change: Change, qualifier: Qualifier, target: Named): Promise<PlacedScope> {
  const takesTarget = qualifier !== "GLOBAL" && qualifier !== "ORG_TOPLEVEL";
  if (takesTarget !== (target.text !== "" || target.id !== ""))
    throw badInput("INVALID_SCOPE", `The scope ${qualifier} ${takesTarget ? "needs a" : "takes no"} target.`);
  if (!takesTarget) return { qualifier };
  if (qualifier === "SPACE") return placeScope(change, { qualifier, spaceId: (await namedSpace(change, target)).id });
  if (qualifier !== "TAGS_ANYMATCH") return { qualifier, organization: await namedOrganization(change, target) };
  return placeScope(
    change,
    parseScope({ qualifier, tags: parseTagsCell(target.text), organizationId: target.id || null }),
  );
}

/** Gives the function that looks up a row. What several rows name is looked up once. */
export function rowResolver(change: Change): (row: SheetRow) => Promise<ResolvedRow> {
  const known = new Map<string, Promise<unknown>>();
  function once<Thing>(key: unknown[], lookUp: () => Promise<Thing>): Promise<Thing> {
    const name = JSON.stringify(key);
    if (!known.has(name)) known.set(name, lookUp());
    return known.get(name) as Promise<Thing>;
  }

  return async (row) => {
    const qualifier = parseQualifierCell(row.scope);
    const expiresAt = parseExpiry(parseExpiryCell(row.expiry), change.now);
    const scope = await once(["scope", qualifier, row.target, row.targetId], () =>
      scopeNamed(change, qualifier, { text: row.target, id: row.targetId }),
    );
    const anchor = anchorOf(scope);
    const role = await once(["role", row.role, row.roleId, anchor?.id], () =>
      namedRole(change, { text: row.role, id: row.roleId }, anchor),
    );
    requireManagesScope(change.caller, scope, role.name);
    const user = await once(["user", row.user, row.userId, row.origin], () =>
      namedUser(change, { text: row.user, id: row.userId }, row.origin),
    );
    return { line: row.line, user, role, scope, expiresAt };
  };
}
