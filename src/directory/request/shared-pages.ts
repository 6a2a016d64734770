import type { Connection, PageArgs } from "../../model/paging.js";
import { ANY_ROLE, parsePermission, type RoleFilter } from "../../model/permissions.js";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable } from "../../store/connection/database.js";
import { readPages, withOnlyNames, type List, type Parent, type Positioned } from "../../store/lists.js";
import type { Sight } from "../../store/visibility.js";
import { connectionTo } from "./paging.js";
import type { Session } from "./session.js";
import { readShared } from "./shared-reads.js";

export interface NamesPageArgs extends PageArgs {
  /** The reader promises to look only at ids and names, and at a grant's role and qualifier. There may be nothing else. */
  readonly namesOnly?: boolean;
}

export interface PermissionArgs extends NamesPageArgs {
  readonly permission?: string | null;
}

/** A list that is asked for no permission counts every role. */
export function roleFilterOf({ permission }: PermissionArgs): RoleFilter {
  return permission == null ? ANY_ROLE : parsePermission(permission);
}

type ListReader<Row> = (session: Session, parent: Parent, args: NamesPageArgs) => Connection<Row>;

/** Defines a list that answers "where may they?" or "who may?", which services ask all day. */
export function permissionList<Row>(name: string, build: (sight: Sight) => List<Row>): ListReader<Row> {
  const whole = sharingFirstPages(name, build);
  const names = sharingFirstPages(`names of ${name}`, (sight) => withOnlyNames(build(sight)));
  return (session, parent, args) => (args.namesOnly ? names : whole)(session, parent, args);
}

/** Requests for one first page share a statement. */
function sharingFirstPages<Row>(name: string, build: (sight: Sight) => List<Row>): ListReader<Row> {
  const unfiltered = build(SignedIn.system);
  return (session, parent, args) => {
    const list = session.caller.seesAll ? unfiltered : session.remember(name, () => build(session.caller));
    return connectionTo(session, name, list, parent, args, (parents, request, maxRows) => {
      if (parents.length > 1 || request.after) return readPages(session.db, list, parents, request, maxRows);
      const read = firstPages(list, request.size);
      return Promise.all(parents.map((only) => readShared(session, `${name} ${request.size}`, only, read)));
    });
  };
}

function firstPages<Row>(
  list: List<Row>,
  size: number,
): (db: Queryable, parents: readonly Parent[]) => Promise<Positioned<Row>[][]> {
  return (db, parents) => readPages(db, list, parents, { size, after: null }, parents.length * (size + 1));
}
