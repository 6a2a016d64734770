// Casbin in process: RBAC with domains, one domain for each scope and anchor. A question is put once for each domain
// that could reach the organization, from a list made beforehand, and stops at the first yes.
// Its cost grows with its policy rows, so with `best` the workload's six roles become three, with six rows in all.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { BUILT_IN_ROLES } from "../../test/model/built-in-roles.js";
import type { GrantRow } from "../../test/model/document.js";
import { Model } from "../../test/model/model.js";
import { PERMISSIONS, ROLES, Workload, type Question } from "../workload.js";

// Its CommonJS build is the faster one: the other is compiled down to generators.
const { newEnforcer, newModelFromString } = createRequire(import.meta.url)("casbin") as typeof import("casbin");

const MODEL = `
[request_definition]
r = sub, dom, act
[policy_definition]
p = sub, act
[role_definition]
g = _, _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.act == p.act && g(r.sub, p.sub, r.dom)`;

function domainsOf({ scopeQualifier, organizationId, tags }: GrantRow) {
  return (tags ?? [organizationId ?? ""]).map((anchor) => `${scopeQualifier}:${anchor}`);
}

const [seconds, isBestCase] = [Number(process.argv[2]), process.argv[3] === "best"];
const FEW_ROLES = [1, 2, 3].map((count) => ({
  id: `holds-${count}`,
  name: `holds-${count}`,
  permissions: PERMISSIONS.slice(0, count),
}));

class WithFewRoles extends Workload {
  override grantsOf(index: number) {
    const roleIdFor = (roleId: string) => FEW_ROLES[ROLES.indexOf(roleId) % FEW_ROLES.length].id;
    return super.grantsOf(index).map((grant) => ({ ...grant, roleId: roleIdFor(grant.roleId) }));
  }
}

const workload = isBestCase ? new WithFewRoles(1) : new Workload(1);
const model = newModelFromString(MODEL);
for (const { id, permissions } of isBestCase ? FEW_ROLES : BUILT_IN_ROLES.filter(({ id }) => ROLES.includes(id))) {
  for (const permission of PERMISSIONS)
    if (permissions.includes(permission)) model.addPolicy("p", "p", [id, permission]);
}
// Straight into the model, as an adapter loads them: addGroupingPolicy searches the whole list for each.
const links = model.model.get("g")?.get("g")?.policy as string[][];
for (let index = 0; index < workload.userCount; index++) {
  for (const grant of workload.grantsOf(index))
    for (const domain of domainsOf(grant)) links.push([grant.userId, grant.roleId, domain]);
}
const enforcer = await newEnforcer(model);
await enforcer.buildRoleLinks();

const questions = workload.questions(20_000, "operator");
const asked = questions.slice(0, 2000).map(({ userId }) => Number(userId.slice(1)));
const plain = new Model({ ...workload.document(asked), roles: FEW_ROLES });
const reaching = new Map(
  workload.organizations.map(({ id, tags }) => {
    const above = plain.ancestorsOf(id).flatMap((ancestor) => [`ORG_TREE:${ancestor}`, `ORG_SUBS:${ancestor}`]);
    const tagged = (tags ?? []).map((tag) => `TAGS_ANYMATCH:${tag}`);
    return [id, [`ORG_BASE:${id}`, `ORG_TREE:${id}`, ...(above.length > 0 ? above : ["ORG_TOPLEVEL:"]), ...tagged]];
  }),
);

function allows({ userId, permission, organizationId }: Question) {
  return (reaching.get(organizationId) ?? []).some((domain) => enforcer.enforceSync(userId, domain, permission));
}

for (const question of questions.slice(0, 2000)) {
  assert.equal(
    allows(question),
    plain.holds(question.userId, question.permission, { organizationId: question.organizationId }),
  );
}

// Each request makes it run one round, so that it can take turns with Rolegraph.
let asks = 0;
const rounds = createServer((_request, reply) => {
  const first = asks;
  for (const end = performance.now() + seconds * 1000; performance.now() < end;)
    allows(questions[asks++ % questions.length]);
  reply.setHeader("connection", "close").end(String((asks - first) / seconds));
});
rounds.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${(rounds.address() as AddressInfo).port}`));
