import type { EventDraft, Snapshot } from "../../model/audit.js";
import { fold } from "../../model/text.js";
import { GLOBAL_KEY } from "../reach.js";

/** The keys of scopes are those that grants store. `tree:` stands for an organization with all that is in it and below. */
export type ClaimKind = "tree" | "space" | "tag" | "user" | "name" | "group" | "role" | "key" | "holders";

/**
 * What one write stands on, and which of that it changes. Two writes may overlap unless one changes what the other stands
 * on. To claim an organization is also to stand on every scope that reaches it, so on all its ancestors.
 *
 * No use case lists its claims: the look-ups say what was read, and the audit events what was changed.
 */
export class Claims {
  readonly all = new Set<string>([GLOBAL_KEY]);
  readonly exclusive = new Set<string>();

  /** It changes what every write stands on. */
  get isGlobal(): boolean {
    return this.exclusive.has(GLOBAL_KEY);
  }

  reads(kind: ClaimKind, ids: Iterable<unknown>): void {
    for (const id of ids) if (typeof id === "string") this.all.add(`${kind}:${id}`);
  }

  changes(kind: ClaimKind, ids: Iterable<unknown>): void {
    for (const id of ids) if (typeof id === "string") this.changesKey(`${kind}:${id}`);
  }

  /** An event of a kind that is not named here claims the organization that it is filed under, or else everything. */
  follow({ action, subjectId, organizationId, userId, before, after }: EventDraft): void {
    const both = (field: string): unknown[] => [before?.[field], after?.[field]].flat();
    const noun = action.slice(0, action.indexOf("."));
    this.changes("user", [userId]);
    switch (noun) {
      case "organization":
        this.changes("tree", [subjectId]);
        this.reads("tree", both("parentId"));
        this.reads("tag", both("tags"));
        if (both("parentId").includes(null)) this.all.add("top");
        return;
      case "user":
        this.changes("user", [subjectId, ...both("subject")]);
        this.changes("name", [...both("userName"), ...both("email")].map(foldText));
        // A home counts its administrators and its service accounts, whatever they are called.
        if (differ(before, after, "active") || differ(before, after, "organizationId"))
          this.changes("tree", both("organizationId"));
        return;
      case "apiKey":
        return this.changes("key", [subjectId]);
      case "grant":
      case "groupGrant":
        this.changes("group", both("groupId"));
        if (both("scopeQualifier").includes("TAGS_ANYMATCH")) return this.changes("tag", both("tags"));
        if (both("scopeQualifier").includes("ORG_TOPLEVEL")) return this.changesKey("top");
        break;
      case "space":
        // An application chooses its id, which is then taken in every organization.
        this.changes("space", [subjectId]);
        break;
      case "group":
      case "membership":
        this.changes("group", [subjectId]);
        break;
      case "role":
        this.changes("role", [subjectId]);
        this.reads("role", both("grantableBy"));
    }
    if (organizationId === null) this.changesKey(GLOBAL_KEY);
    else this.changes("tree", [organizationId]);
  }

  private changesKey(key: string): void {
    this.all.add(key);
    this.exclusive.add(key);
  }
}

function foldText(text: unknown): unknown {
  return typeof text === "string" ? fold(text) : null;
}

function differ(before: Snapshot | null, after: Snapshot | null, field: string): boolean {
  return before?.[field] !== after?.[field];
}
