import { assignInDomain } from "../../directory/rackspace/assign.js";
import { effectiveRoles } from "../../directory/rackspace/effective-roles.js";
import { unassign } from "../../directory/rackspace/unassign.js";
import type { Session } from "../../directory/request/session.js";
import { HttpFault, type RestApi, type RestReply, type RestRequest, type Route } from "../api.js";
import { presentFault } from "./faults.js";
import { replyTypeOf, suffixOf } from "./format.js";
import { presentAssignments } from "./present.js";
import { readAssignments } from "./read-assignments.js";

type Handler = (session: Session, request: RestRequest) => Promise<RestReply>;

const grant: Handler = async (session, request) => {
  const { userId = "" } = request.params;
  const held = await assignInDomain(session, {
    userId,
    assignments: readAssignments(request),
    maxAssignments: request.settings.rackspaceMaxAssignments,
  });
  return presentAssignments(request, userId, held);
};

const list: Handler = async (session, request) => {
  const { userId = "" } = request.params;
  const roles = await effectiveRoles(session, userId, request.query.get("onTenantId") || null);
  return presentAssignments(request, userId, roles);
};

const remove: Handler = async (session, request) => {
  const { userId = "", tenantId = null, roleAndSuffix = "" } = request.params;
  const roleId = roleAndSuffix.slice(0, roleAndSuffix.length - suffixOf(request).length);
  await unassign(session, { userId, roleId, tenantId });
  return { status: 204 };
};

function route(method: Route["method"], path: string, handler: Handler): Route {
  return {
    method,
    path: `/v2.0${path}`,
    handle(session: Session, request: RestRequest) {
      if (replyTypeOf(request) === undefined) throw new HttpFault(406, "Replies come in JSON or XML.");
      return handler(session, request);
    },
  };
}

export const rackspaceApi: RestApi = {
  prefixes: ["/v2.0"],
  routes: [
    ...["", ".json", ".xml"].flatMap((suffix) => [
      route("GET", `/users/:userId/RAX-AUTH/roles${suffix}`, list),
      route("PUT", `/users/:userId/RAX-AUTH/roles${suffix}`, grant),
    ]),
    route("DELETE", "/users/:userId/roles/OS-KSADM/:roleAndSuffix", remove),
    route("DELETE", "/tenants/:tenantId/users/:userId/roles/OS-KSADM/:roleAndSuffix", remove),
  ],
  secretOf: ({ headers }) => headers["x-auth-token"]?.toString(),
  presentFailure: presentFault,
  headersFor: () => ({ vary: "Accept" }),
};
