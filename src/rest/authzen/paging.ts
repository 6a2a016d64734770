import { createHash } from "node:crypto";
import { z } from "zod";
import { invalidValue } from "../../model/errors.js";
import type { Limits } from "../../model/limits.js";
import type { Page, PageArgs } from "../../model/paging.js";

export const PageWanted = z.object({ token: z.string().nullish(), limit: z.int().min(0).nullish() }).nullish();

/** A token is the digest of its search, the limit (0 for none) and the list's cursor (empty at the start). */
const TOKEN = /^([\w-]+)\.(\d{1,16})\.([\w-]*)$/;

export interface Search {
  /** All that decides the results, so that a token resumes no other search. */
  readonly terms: readonly unknown[];
  /** Null if the terms name something that Rolegraph cannot know. */
  find(args: PageArgs): Promise<Page<string>> | null;
  present(found: string): object;
}

function resume(token: string | null | undefined, digest: string): { limit: number | null; after: string | null } {
  if (!token) return { limit: null, after: null };
  const [, issuedFor, limit, after] = TOKEN.exec(token) ?? [];
  if (issuedFor === digest) return { limit: Number(limit) || null, after: after || null };
  throw invalidValue(
    "page.token is not from this search. Repeat the request that returned it, with the token unchanged.",
  );
}

export async function pageOf(search: Search, wanted: z.output<typeof PageWanted>, limits: Limits): Promise<object> {
  const digest = createHash("sha256").update(JSON.stringify(search.terms)).digest("base64url").slice(0, 16);
  const { limit, after } = resume(wanted?.token, digest);
  // A limit is only an upper bound, and the token leads to the rest.
  const first = Math.min(wanted?.limit ?? limit ?? limits.pageSize, limits.pageSize);
  const page = await search.find({ first, after });
  const found = page?.nodes ?? [];
  const cursor = page && found.length > 0 ? page.cursorAt(found.length - 1) : (after ?? "");
  return {
    page: { next_token: page?.hasNextPage ? `${digest}.${first}.${cursor}` : "" },
    results: found.map((each) => search.present(each)),
  };
}
