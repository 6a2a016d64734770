import type { Connection, PageArgs } from "../../model/paging.js";
import type { Grant } from "../../model/records.js";
import { additionalGrantsOfUser } from "../../store/grants.js";
import { connection } from "../request/paging.js";
import type { Session } from "../request/session.js";

export function listAdditionalGrants(session: Session, userId: string, args: PageArgs): Connection<Grant> {
  return connection(session, ["grants"], userId, args, () => additionalGrantsOfUser(session.caller));
}
