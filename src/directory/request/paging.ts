import { limitExceeded } from "../../model/errors.js";
import {
  encodeCursor,
  orderOfCursor,
  parsePageArgs,
  type Connection,
  type Page,
  type PageArgs,
  type PageRequest,
} from "../../model/paging.js";
import { positionOf, readCounts, readPages, type List, type Parent, type Positioned } from "../../store/lists.js";
import type { Session } from "./session.js";

/** Says which list is meant: two with the same name and arguments are read in one statement. */
export type ListName = readonly [name: string, ...args: unknown[]];

/** The parent id of a list that belongs to nothing. */
export const NO_PARENT = "";

type PageReader<Row> = (
  parents: readonly Parent[],
  request: PageRequest,
  maxRows: number,
) => Promise<Positioned<Row>[][]>;

export function connectionTo<Row>(
  session: Session,
  listName: string,
  list: List<Row>,
  parent: Parent,
  args: PageArgs,
  read: PageReader<Row> = (parents, request, maxRows) => readPages(session.db, list, parents, request, maxRows),
): Connection<Row> {
  const { name, formerKey } = list.order;
  const inFormerOrder = args.after != null && orderOfCursor(args.after) === name;
  const orderName = formerKey && !inFormerOrder ? `${name} 2` : name;
  const request = { ...parsePageArgs(orderName, args, session.limits), inFormerOrder };

  async function load(): Promise<Page<Row>> {
    const rows = await session.loadRows(`page ${request.size} ${args.after} ${listName}`, parent, (parents, maxRows) =>
      read(parents, request, maxRows),
    );
    const nodes = session.serve(rows.slice(0, request.size));
    return {
      nodes,
      hasNextPage: rows.length > request.size,
      cursorAt: (index) => encodeCursor(orderName, positionOf(nodes[index] as Positioned<Row>)),
    };
  }

  let page: Promise<Page<Row>> | undefined;
  return {
    hasPreviousPage: request.after !== null,
    page: () => (page ??= load()),
    count: () => session.load(`count ${listName}`, parent, (parents) => readCounts(session.db, list, parents)),
  };
}

/** One parent's list. The lists of all the parents at one level of a query share their statements. */
export function connection<Row>(
  session: Session,
  name: ListName,
  parentId: string,
  args: PageArgs,
  build: () => List<Row>,
): Connection<Row> {
  const listName = JSON.stringify(name);
  return connectionTo(session, listName, session.remember(listName, build), { id: parentId }, args);
}

export function mapConnection<Row, Node>(
  rows: Connection<Row>,
  toNode: (row: Row, page: readonly Row[]) => Node,
): Connection<Node> {
  let page: Promise<Page<Node>> | undefined;
  return {
    ...rows,
    page: () =>
      (page ??= rows
        .page()
        .then((loaded) => ({ ...loaded, nodes: loaded.nodes.map((row) => toNode(row, loaded.nodes)) }))),
  };
}

export function emptyConnection<Node>(): Connection<Node> {
  return {
    hasPreviousPage: false,
    page: () => Promise.resolve({ nodes: [], hasNextPage: false, cursorAt: () => "" }),
    count: () => Promise.resolve(0),
  };
}

/** A whole list from one statement, and so as of one moment. One that is over the node budget is refused. */
export async function wholeList<Row>(session: Session, list: List<Row>, parentId = NO_PARENT): Promise<Row[]> {
  const { nodes } = session.limits;
  const [rows = []] = await readPages(session.db, list, [{ id: parentId }], { size: nodes, after: null }, nodes + 1);
  if (rows.length <= nodes) return session.serve(rows);
  throw limitExceeded("nodes", nodes, `This list has over ${nodes} items. Read it in pages through GraphQL.`);
}

export interface SearchArgs extends PageArgs {
  readonly search?: string | null;
}
