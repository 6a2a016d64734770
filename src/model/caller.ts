import { OPERATOR } from "./built-in-roles.js";
import type { Scope } from "./scope.js";

/** One live grant of the caller's. */
export interface Held {
  readonly roleId: string;
  readonly permissions: readonly string[];
  readonly scope: Scope;
  /** The organization that the scope is anchored at, or in. */
  readonly anchorId: string | null;
  readonly expiresAt: Date | null;
}

/** Who is calling and what they hold: all that a rule knows of them. */
export interface Caller {
  /** Null for the command line, which acts as an operator in nobody's name. */
  readonly userId: string | null;
  readonly homeId: string | null;
  readonly isOperator: boolean;
  readonly readOnly: boolean;
  /** The latest expiry that a key made by this caller may have. */
  readonly authorityEndsAt: Date | null;
  /** The API key that they call with, itself or by a token that stands in for it. */
  readonly key: { readonly id: string; readonly parentId: string | null; readonly behindToken: boolean } | null;
  /** What they may act with. */
  readonly grants: readonly Held[];
  /** What they may read with: an auditor's scope opens everything to view, and lets nothing be handed out. */
  readonly readsWith: readonly Held[];
}

export function confers(held: Held, permission: string): boolean {
  return held.roleId === OPERATOR || held.permissions.includes(permission);
}
