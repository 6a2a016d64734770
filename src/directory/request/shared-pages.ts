import type { Connection, PageArgs } from "../../model/paging.js";
import { ANY_ROLE, parsePermission, type RoleFilter } from "../../model/permissions.js";
import { SignedIn } from "../../sign-in/signed-in.js";
import type { Queryable } from "../../store/connection/database.js";
import { readPages, type List, type Parent, type Positioned } from "../../store/lists.js";
import type { Sight } from "../../store/visibility.js";
import { connectionTo } from "./paging.js";
import type { Session } from "./session.js";

export interface NamesPageArgs extends PageArgs {
  /** The reader promises to look only at ids and names, and the nodes may then have nothing else. */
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
  const names = sharingFirstPages(`names of ${name}`, (sight) => {
    const list = build(sight);
    return { ...list, columns: list.nameColumns ?? list.columns };
  });
  return (session, parent, args) => (args.namesOnly ? names : whole)(session, parent, args);
}

/** Requests for one first page, from callers who have nothing hidden from them, share a statement as checks do. */
function sharingFirstPages<Row>(name: string, build: (sight: Sight) => List<Row>): ListReader<Row> {
  const unfiltered = build(SignedIn.system);
  return (session, parent, args) => {
    const { caller, db } = session;
    if (!caller.seesAll) {
      const filtered = session.remember(name, () => build(caller));
      return connectionTo(session, name, filtered, parent, args);
    }
    return connectionTo(session, name, unfiltered, parent, args, (parents, request, maxRows) => {
      if (parents.length > 1 || request.after) return readPages(db, unfiltered, parents, request, maxRows);
      const read = firstPages(unfiltered, request.size);
      return Promise.all(parents.map((only) => session.loadShared(`${name} ${request.size}`, only, read)));
    });
  };
}

function firstPages<Row>(
  list: List<Row>,
  size: number,
): (db: Queryable, parents: readonly Parent[]) => Promise<Positioned<Row>[][]> {
  return (db, parents) => readPages(db, list, parents, { size, after: null }, parents.length * (size + 1));
}
