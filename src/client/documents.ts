import { print, type DocumentNode } from "@0no-co/graphql.web";
import type { DocumentTypeDecoration } from "@graphql-typed-document-node/core";

/** A `TypedDocumentNode`, a `TypedDocumentString` of GraphQL Code Generator, or plain text. */
export type TypedDocument<Data, Variables> =
  | string
  | (DocumentTypeDecoration<Data, Variables> &
      ({ readonly kind: string; readonly definitions: readonly unknown[] } | { readonly length: number }));

const printed = new WeakMap<object, string>();

export function textOf<Data, Variables>(document: TypedDocument<Data, Variables>): string {
  if (typeof document === "string" || !("definitions" in document)) return (document as string).toString();
  const text = printed.get(document) ?? print(document as DocumentNode);
  printed.set(document, text);
  return text;
}
