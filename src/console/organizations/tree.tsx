import { Building2, ChevronRight, CirclePause, SearchX } from "lucide-react";
import { createContext, use, useEffect, useState, type JSX, type KeyboardEvent, type ReactNode } from "react";
import {
  ChildrenDocument,
  FindOrganizationsDocument,
  RootsDocument,
  type LocatedFragment,
  type TreeNodeFragment,
} from "../generated/operations.js";
import { usePages, useSettled, type Pages } from "../reads.js";
import { href } from "../route.js";
import { SearchBox } from "../ui/fields.js";
import { Tags } from "../ui/labels.js";
import { Empty, Paged } from "../ui/states.js";

/** How a row is lit: the organization is reached, or only spaces inside it are. */
export interface Light {
  readonly reach: "whole" | "part";
  readonly labels: readonly string[];
}

interface TreeProps {
  readonly label: string;
  readonly pageSize: number;
  /** Shown with their ancestors opened, even if their page of siblings is not loaded yet. */
  readonly revealed: readonly LocatedFragment[];
  readonly currentId?: string;
  readonly light?: (organization: TreeNodeFragment) => Light | null;
  /** Without it, each row links to its organization. */
  readonly onChoose?: (organization: TreeNodeFragment) => void;
}

interface TreeState extends TreeProps {
  readonly opened: ReadonlyMap<string, boolean>;
  readonly setOpen: (id: string, open: boolean) => void;
}

const TreeContext = createContext<TreeState | null>(null);

/** Branches this small open by themselves near the roots, so that a small directory shows whole. */
const FEW = 5;
const OPEN_LEVELS = 2;
const ROW_TAGS = 2;

export function Tree(props: TreeProps): JSX.Element {
  const [search, setSearch] = useState("");
  const settled = useSettled(search.trim());
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const toReveal = JSON.stringify(props.revealed.flatMap(({ ancestors }) => ancestors.map(({ id }) => id)));
  useEffect(() => {
    const ids = JSON.parse(toReveal) as string[];
    setOpened((before) => new Map([...before, ...ids.map((id) => [id, true] as const)]));
  }, [toReveal]);

  const setOpen = (id: string, open: boolean): void => setOpened(new Map(opened).set(id, open));
  return (
    <TreeContext value={{ ...props, opened, setOpen }}>
      <div className="tree">
        <SearchBox label="Search by name or #tag" value={search} onChange={setSearch} />
        <nav aria-label={props.label} onKeyDown={moveByArrows}>
          {settled ? <Matches search={settled} /> : <Roots pageSize={props.pageSize} />}
        </nav>
      </div>
    </TreeContext>
  );
}

function moveByArrows(event: KeyboardEvent<HTMLElement>): void {
  const row = (event.target as HTMLElement).closest(".tree-row");
  if (!row || event.altKey || event.metaKey) return;
  const rows = [...event.currentTarget.querySelectorAll(".tree-row")];
  const toggle = row.querySelector<HTMLElement>(".toggle");
  const focus = (target: Element | null | undefined): void => target?.querySelector<HTMLElement>(".tree-name")?.focus();
  const next = rows[rows.indexOf(row) + 1];
  const moves: Record<string, (() => void) | undefined> = {
    ArrowDown: () => focus(next),
    ArrowUp: () => focus(rows[rows.indexOf(row) - 1]),
    ArrowRight: () => (toggle?.ariaExpanded === "false" ? toggle.click() : focus(toggle && next)),
    ArrowLeft: () => (toggle?.ariaExpanded === "true" ? toggle.click() : focus(row.closest("ul")?.closest("li"))),
    Home: () => focus(rows[0]),
    End: () => focus(rows.at(-1)),
  };
  const move = moves[event.key];
  if (move) event.preventDefault();
  move?.();
}

function Matches({ search }: { search: string }): JSX.Element {
  const filter = search.startsWith("#") && search.length > 1 ? { tags: [search.slice(1)] } : { search };
  const pages = usePages(FindOrganizationsDocument, filter, (data) => data.organizations, { keepPrevious: true });
  return (
    <Paged pages={pages} empty={<Empty icon={SearchX} title="No organization matches" />}>
      <ul>
        {pages.nodes.map((node) => (
          <li key={node.id}>
            <Row node={node} trail={node.path.map(({ name }) => name).join(" / ")} />
          </li>
        ))}
      </ul>
    </Paged>
  );
}

function Roots({ pageSize }: { pageSize: number }): JSX.Element {
  const pages = usePages(RootsDocument, { first: pageSize }, (data) => data.organizations);
  return <Level pages={pages} parentId={undefined} depth={0} />;
}

function Children({ id, pageSize, depth }: { id: string; pageSize: number; depth: number }): JSX.Element {
  const pages = usePages(ChildrenDocument, { id, first: pageSize }, (data) => data.organization?.children);
  return (
    <div className="branch">
      <Level pages={pages} parentId={id} depth={depth} />
    </div>
  );
}

function Level({
  pages,
  parentId,
  depth,
}: {
  pages: Pages<TreeNodeFragment>;
  parentId: string | undefined;
  depth: number;
}): JSX.Element {
  const { revealed, opened, setOpen, pageSize } = use(TreeContext) as TreeState;
  const early = revealed
    .flatMap((node) => [...node.path, node])
    .filter(({ parent }) => pages.hasMore && parent?.id === parentId);
  const nodes = [...new Map([...pages.nodes, ...early].map((node) => [node.id, node])).values()];
  return (
    <Paged pages={{ ...pages, nodes }} empty={<p className="quiet">No organizations.</p>}>
      <ul>
        {nodes.map((node) => {
          const size = node.children.totalCount;
          const small = depth < OPEN_LEVELS && nodes.length <= FEW && (size <= FEW || nodes.length === 1);
          const open = size > 0 && (opened.get(node.id) ?? small);
          return (
            <li key={node.id}>
              <Row node={node}>
                {size === 0 ? (
                  <span className="leaf" />
                ) : (
                  <button
                    type="button"
                    className="icon toggle"
                    aria-label={`Organizations in ${node.name}`}
                    aria-expanded={open}
                    onClick={() => setOpen(node.id, !open)}
                  >
                    <ChevronRight />
                  </button>
                )}
              </Row>
              {open && <Children id={node.id} pageSize={pageSize} depth={depth + 1} />}
            </li>
          );
        })}
      </ul>
    </Paged>
  );
}

function Row({ node, trail, children }: { node: TreeNodeFragment; trail?: string; children?: ReactNode }): JSX.Element {
  const { currentId, light, onChoose } = use(TreeContext) as TreeState;
  const lit = light?.(node);
  const Icon = node.suspended ? CirclePause : Building2;
  const shared = { className: "tree-name", title: node.name, "aria-current": node.id === currentId || undefined };
  const name = (
    <>
      <Icon />
      <span>
        {node.name}
        {trail && <small>{trail}</small>}
      </span>
    </>
  );
  return (
    <div className="tree-row" data-reach={lit?.reach}>
      {children}
      {onChoose ? (
        <button type="button" {...shared} onClick={() => onChoose(node)}>
          {name}
        </button>
      ) : (
        <a {...shared} href={href("organizations", node.id)}>
          {name}
        </a>
      )}
      <span className="tree-tags" title={node.tags.join(", ")}>
        {node.suspended && <span className="badge warning">Suspended</span>}
        <Tags tags={node.tags.slice(0, ROW_TAGS)} />
        {node.tags.length > ROW_TAGS && <span className="tag">+{node.tags.length - ROW_TAGS}</span>}
      </span>
      {lit && (
        <span className="lights">
          {lit.labels.map((label) => (
            <span key={label}>{label}</span>
          ))}
        </span>
      )}
    </div>
  );
}
