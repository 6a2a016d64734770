import { pageOfMembers, pageOfUsers } from "../../directory/cloud-foundry/lists.js";
import { requireUser } from "../../directory/request/lookups.js";
import type { Session } from "../../directory/request/session.js";
import type { Target } from "../../model/scope.js";
import type { RestReply, RestRequest, Route } from "../api.js";
import { guidOf } from "./inputs.js";
import { Query } from "./query.js";
import { listReply, presentUser } from "./resources.js";

/** With a kind, the members of the place that the path names. */
async function list(session: Session, request: RestRequest, kind?: Target["kind"]): Promise<RestReply> {
  const query = new Query(request, "UnprocessableEntity");
  const filter = {
    ids: query.list("guids"),
    names: query.list("usernames"),
    partsOfNames: query.list("partial_usernames"),
    origins: query.list("origins"),
  };
  const paging = query.paging();
  query.end();
  if (filter.origins && !filter.names && !filter.partsOfNames) {
    throw query.fault("origins needs usernames or partial_usernames beside it.");
  }
  const page = await (kind
    ? pageOfMembers(session, { kind, id: guidOf(request) }, filter, paging)
    : pageOfUsers(session, filter, paging));
  return listReply(request, paging, page, presentUser);
}

async function show(session: Session, request: RestRequest): Promise<RestReply> {
  new Query(request, "UnprocessableEntity").end();
  return { status: 200, body: presentUser(request, await requireUser(session, guidOf(request))) };
}

function membersRoute(kind: Target["kind"]): Route {
  return {
    method: "GET",
    path: `/v3/${kind}s/:guid/users`,
    open: false,
    handle: (session, request) => list(session, request, kind),
  };
}

export const userRoutes: readonly Route[] = [
  { method: "GET", path: "/v3/users", handle: list },
  { method: "GET", path: "/v3/users/:guid", handle: show },
  membersRoute("organization"),
  membersRoute("space"),
];
