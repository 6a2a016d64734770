import { expect, test } from "@jest/globals";
import { Claims } from "../../src/store/writes/claims.js";

const UNFILED = { subjectId: "it", organizationId: null, spaceId: null, userId: null, before: null, after: null };
const ann = { userName: "Ann", email: null, subject: null, active: true, organizationId: "acme" };

test.each<[action: string, event: object, changes: string[], alsoReads?: string[]]>([
  [
    "grant.created",
    { userId: "ann", organizationId: "acme", after: { scopeQualifier: "SPACE" } },
    ["tree:acme", "user:ann"],
  ],
  [
    "grant.removed",
    { userId: "ann", before: { scopeQualifier: "TAGS_ANYMATCH", tags: ["a", "b"] } },
    ["tag:a", "tag:b", "user:ann"],
  ],
  ["grant.created", { userId: "ann", after: { scopeQualifier: "GLOBAL" } }, ["global", "user:ann"]],
  ["groupGrant.created", { after: { groupId: "g", scopeQualifier: "ORG_TOPLEVEL" } }, ["group:g", "top"]],
  ["membership.created", { userId: "ann", organizationId: "acme" }, ["group:it", "tree:acme", "user:ann"]],
  [
    "organization.moved",
    { before: { parentId: "acme", tags: ["a"] }, after: { parentId: null, tags: ["a"] } },
    ["tree:it"],
    ["tag:a", "top", "tree:acme"],
  ],
  ["organization.deleted", { organizationId: "acme", before: { parentId: "acme" } }, ["tree:it"], ["tree:acme"]],
  ["role.updated", { organizationId: "acme", after: { grantableBy: ["r"] } }, ["role:it", "tree:acme"], ["role:r"]],
  ["role.updated", {}, ["global", "role:it"]],
  [
    "user.created",
    { after: { ...ann, organizationId: null, subject: "s", email: "A@x" } },
    ["name:a@x", "name:ann", "user:it", "user:s"],
  ],
  ["user.updated", { before: ann, after: { ...ann, userName: "Anne" } }, ["name:ann", "name:anne", "user:it"]],
  ["user.updated", { before: ann, after: { ...ann, active: false } }, ["name:ann", "tree:acme", "user:it"]],
  ["space.created", { organizationId: "acme" }, ["space:it", "tree:acme"]],
  ["apiKey.revoked", { userId: "ann", organizationId: "acme" }, ["key:it", "user:ann"]],
  ["unheardOf.created", { organizationId: "acme" }, ["tree:acme"]],
  ["unheardOf.created", {}, ["global"]],
])("%s with %j changes %j", (action, event, changes, alsoReads = []) => {
  const claims = new Claims();
  claims.follow({ ...UNFILED, action, ...event });
  expect(claims.exclusive).toEqual(new Set(changes));
  expect(claims.all).toEqual(new Set(["global", ...changes, ...alsoReads]));
});
