import { limitExceeded } from "../model/errors.js";
import { encodeCursor, parsePageArgs, type Connection, type Page, type PageArgs } from "../model/paging.js";
import { positionOf, readCounts, readPages, type List, type Positioned } from "../store/lists.js";
import type { Session } from "./session.js";

/** Says which list is meant: two with the same name and arguments are read in one statement. */
export type ListName = readonly [name: string, ...args: unknown[]];

/** One parent's list. The lists of all the parents at one level of a query share their statements. */
export function connection<Row>(
  session: Session,
  name: ListName,
  parentId: string,
  args: PageArgs,
  build: () => List<Row>,
): Connection<Row> {
  const listName = JSON.stringify(name);
  const list = session.remember(listName, build);
  const request = parsePageArgs(list.order.name, args, session.limits);

  async function load(): Promise<Page<Row>> {
    const rows = await session.loadRows<string, Positioned<Row>>(
      `page ${request.size} ${args.after} ${listName}`,
      parentId,
      (parentIds, maxRows) => readPages(session.db, list, parentIds, request, maxRows),
    );
    const nodes = session.serve(rows.slice(0, request.size));
    return {
      nodes,
      hasNextPage: rows.length > request.size,
      cursorAt: (index) => encodeCursor(list.order.name, positionOf(nodes[index] as Positioned<Row>)),
    };
  }

  let page: Promise<Page<Row>> | undefined;
  return {
    hasPreviousPage: request.after !== null,
    page: () => (page ??= load()),
    count: () => session.load(`count ${listName}`, parentId, (parentIds) => readCounts(session.db, list, parentIds)),
  };
}

export function mapConnection<Row, Node>(rows: Connection<Row>, toNode: (row: Row) => Node): Connection<Node> {
  let page: Promise<Page<Node>> | undefined;
  return {
    ...rows,
    page: () => (page ??= rows.page().then((loaded) => ({ ...loaded, nodes: loaded.nodes.map(toNode) }))),
  };
}

/** Every node of a list, a page at a time. */
export async function* everyNode<Node>(
  session: Session,
  list: (args: PageArgs) => Connection<Node>,
): AsyncGenerator<Node> {
  for (let after: string | null = null; ;) {
    const page: Page<Node> = await list({ first: session.limits.pageSize, after }).page();
    yield* page.nodes;
    if (!page.hasNextPage) return;
    after = page.cursorAt(page.nodes.length - 1);
  }
}

export function emptyConnection<Node>(): Connection<Node> {
  return {
    hasPreviousPage: false,
    page: () => Promise.resolve({ nodes: [], hasNextPage: false, cursorAt: () => "" }),
    count: () => Promise.resolve(0),
  };
}

/** A whole list from one statement, and so as of one moment. One that is over the node budget is refused. */
export async function wholeList<Row>(session: Session, list: List<Row>, parentId = ""): Promise<Row[]> {
  const { nodes } = session.limits;
  const [rows = []] = await readPages(session.db, list, [parentId], { size: nodes, after: null }, nodes + 1);
  if (rows.length <= nodes) return session.serve(rows);
  throw limitExceeded("nodes", nodes, `This list has over ${nodes} items. Read it in pages through GraphQL.`);
}
