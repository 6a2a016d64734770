import type { Connection } from "../../model/paging.js";
import type { User } from "../../model/records.js";
import { usersSeenBy } from "../../store/users.js";
import { connection, NO_PARENT, type SearchArgs } from "../request/paging.js";
import type { Session } from "../request/session.js";

export function listUsers(session: Session, args: SearchArgs): Connection<User> {
  return connection(session, ["users", args.search], NO_PARENT, args, () => usersSeenBy(session.caller, args.search));
}
