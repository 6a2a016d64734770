import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from "lucide-react";
import type { JSX, ReactNode } from "react";
import type { Pages } from "../reads.js";

const TONES = { info: Info, good: CircleCheck, warning: TriangleAlert, bad: CircleAlert };

export function Notice({ tone = "info", children }: { tone?: keyof typeof TONES; children: ReactNode }): JSX.Element {
  const Icon = TONES[tone];
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : undefined}>
      <Icon />
      <div>{children}</div>
    </div>
  );
}

export function Failure({ error, retry }: { error: Error; retry?: () => void }): JSX.Element {
  return (
    <Notice tone="bad">
      {error.message}{" "}
      {retry && (
        <button type="button" className="link" onClick={retry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

export function Loading(): JSX.Element {
  return (
    <div className="loading" role="status">
      <span className="unseen">Loading…</span>
      <i />
      <i />
      <i />
    </div>
  );
}

export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
}): JSX.Element {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.error) return <Failure error={query.error} retry={() => void query.refetch()} />;
  return query.data === undefined ? <Loading /> : children(query.data);
}

export function More({ pages }: { pages: Pages<unknown> }): ReactNode {
  if (!pages.hasMore) return null;
  return (
    <div className="more">
      <button type="button" className="link" aria-busy={pages.busy} onClick={pages.loadMore}>
        Show more
      </button>
      {pages.total !== undefined && (
        <span>
          {pages.nodes.length} of {pages.total.toLocaleString("en")}
        </span>
      )}
    </div>
  );
}

/** A list in each of its states: loading, failed, empty, or shown with a way to its next page. */
export function Paged({
  pages,
  empty,
  children,
}: {
  pages: Pages<unknown>;
  empty: ReactNode;
  children: ReactNode;
}): ReactNode {
  if (pages.error) return <Failure error={pages.error} retry={pages.reload} />;
  if (pages.data === undefined) return <Loading />;
  if (pages.nodes.length === 0) return empty;
  return (
    <>
      {children}
      <More pages={pages} />
    </>
  );
}
