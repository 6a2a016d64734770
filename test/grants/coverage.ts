import { held, person, PLACES } from "./fixtures.js";

const ROOT = ["ORG_BASE root", "SPACE root-prod"];
const MID = ["ORG_BASE mid", "SPACE mid-prod", "SPACE mid-test"];
const LEAF = ["ORG_BASE leaf", "SPACE leaf-prod"];
const OTHER = ["ORG_BASE other", "SPACE other-prod"];
const LEAF_TREE = [...LEAF, "ORG_TREE leaf", "ORG_SUBS leaf"];
const MID_TREE = [...MID, "ORG_TREE mid", "ORG_SUBS mid", ...LEAF_TREE];
const TAGS = ["TAGS_ANYMATCH gold", "TAGS_ANYMATCH silver", "TAGS_ANYMATCH gold silver"];

export const WANTED = [
  ...[...ROOT, "ORG_TREE root", "ORG_SUBS root"],
  ...MID_TREE,
  ...[...OTHER, "ORG_TREE other", "ORG_SUBS other"],
  ...[...TAGS, "TAGS_ANYMATCH bronze gold"],
  ...["ORG_TOPLEVEL", "GLOBAL"],
];

/** Each held scope, with all of `WANTED` that it covers. */
export const COVERS: [string, string[]][] = [
  ["ORG_BASE mid", MID],
  ["ORG_BASE leaf", LEAF],
  ["ORG_TREE mid", MID_TREE],
  ["ORG_SUBS mid", ["ORG_SUBS mid", ...LEAF_TREE]],
  ["ORG_SUBS root", ["ORG_SUBS root", ...MID_TREE]],
  ["ORG_TOPLEVEL", ["ORG_TOPLEVEL", ...ROOT, ...OTHER]],
  ["TAGS_ANYMATCH gold", ["TAGS_ANYMATCH gold", ...MID]],
  ["TAGS_ANYMATCH gold silver", [...TAGS, ...MID, ...OTHER]],
  ["SPACE mid-prod", ["SPACE mid-prod"]],
  ["GLOBAL", WANTED],
];

/** In each, the caller holds `varied` over the scope under test and `fixed` everywhere. */
export const CONDITIONS = [
  { name: "the managing permission", varied: "manager", fixed: "reader", reason: "MISSING_PERMISSION" },
  { name: "the role's permissions", varied: "reader", fixed: "manager", reason: "ESCALATION" },
  { name: "a role in grantableBy", varied: "delegate", fixed: "manager", reason: "ESCALATION" },
];

/** A caller and a grantee for each held scope. Callers see everything, so that no refusal is a "not found". */
export function coverageDocument({ varied, fixed }: (typeof CONDITIONS)[number]) {
  return {
    ...PLACES,
    roles: [
      { id: "manager", name: "manager", permissions: ["users:manage", "spaces:members"] },
      { id: "reader", name: "reader", permissions: ["invoices:read"] },
      { id: "delegate", name: "delegate", permissions: [] },
      { id: "prize", name: "prize", permissions: ["invoices:read"], grantableBy: ["delegate"] },
    ],
    users: COVERS.flatMap(([where]) => [person(`caller ${where}`, "mid"), person(`grantee ${where}`)]),
    grants: COVERS.flatMap(([where]) => [
      held(`caller ${where}`, varied, where),
      held(`caller ${where}`, fixed, "GLOBAL"),
      held(`caller ${where}`, "global_auditor", "GLOBAL"),
      ...PLACES.organizations.map(({ id }) => held(`grantee ${where}`, "guest", `ORG_BASE ${id}`)),
    ]),
  };
}

export function expectedOutcomes(covered: string[], reason: string) {
  return Object.fromEntries(WANTED.map((wanted) => [wanted, covered.includes(wanted) ? "allowed" : reason]));
}
