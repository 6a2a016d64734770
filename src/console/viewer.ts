import { createContext, use } from "react";
import type { PersonFragment, ViewerQuery } from "./generated/operations.js";
import type { Named } from "./wording.js";

/** What decides which controls to offer. The server still judges every request. */
export interface Viewer {
  readonly person: PersonFragment;
  readonly home: Named | null;
  /** The key in use changes nothing. */
  readonly readOnly: boolean;
  readonly isOperator: boolean;
  readonly readsPeople: boolean;
  readonly managesPeople: boolean;
  readonly grantsRoles: boolean;
  readonly managesRoles: boolean;
  readonly audits: boolean;
  readonly setRolesByUsername: boolean;
  readonly invites: boolean;
  holdsEverywhere(permission: string): boolean;
}

export function viewerOf({ me, settings }: ViewerQuery, readOnly: boolean): Viewer {
  const isOperator = me.primaryRole?.role.id === "operator";
  const holdsEverywhere = (permission: string): boolean =>
    isOperator ||
    [me.primaryRole, ...me.additionalRoles.nodes].some(
      (grant) => grant?.scopeQualifier === "GLOBAL" && grant.role.permissions.includes(permission),
    );
  const managesPeople = me.managing.nodes.length > 0 || holdsEverywhere("users:manage");
  return {
    person: me,
    home: me.organization,
    readOnly,
    isOperator,
    readsPeople: me.reading.nodes.length > 0 || holdsEverywhere("users:read"),
    managesPeople,
    grantsRoles: managesPeople || me.managingSpaces.nodes.length > 0,
    managesRoles: me.managingRoles.nodes.length > 0 || holdsEverywhere("roles:manage"),
    audits: me.auditing.nodes.length > 0 || holdsEverywhere("audit:read"),
    setRolesByUsername: settings.setRolesByUsername,
    invites: isOperator || (managesPeople && settings.setRolesByUsername),
    holdsEverywhere,
  };
}

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error("Nobody is signed in.");
  return viewer;
}
