import { cell } from "./cell.js";

export interface Route {
  readonly segments: readonly string[];
  readonly params: URLSearchParams;
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** Ids are opaque and may hold a slash or a percent sign, so the hash is split first and decoded exactly once. */
function currentRoute(): Route {
  const [path = "", ...query] = location.hash.slice(1).split("?");
  return { segments: path.split("/").filter(Boolean).map(decode), params: new URLSearchParams(query.join("?")) };
}

const route = cell(currentRoute());
addEventListener("hashchange", () => route.set(currentRoute()));

export const useRoute = route.use;

export function href(...segments: string[]): string {
  return `#/${segments.map(encodeURIComponent).join("/")}`;
}

export function withParams(link: string, params: Record<string, string | null | undefined>): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `${link}?${new URLSearchParams(given)}` : link;
}

export function go(link: string): void {
  location.hash = link;
}

/** Changes the address without adding a step to the browser's history. */
export function redirect(link: string): void {
  history.replaceState(null, "", link);
  route.set(currentRoute());
}

export function setParams(changes: Record<string, string | null | undefined>): void {
  const { segments, params } = route.get();
  redirect(withParams(href(...segments), { ...Object.fromEntries(params), ...changes }));
}
