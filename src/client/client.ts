import { textOf, type TypedDocument } from "./documents.js";
import { RolegraphError } from "./errors.js";
import {
  CheckAllDocument,
  CheckDocument,
  GrantRolesDocument,
  RemoveRoleDocument,
  type CheckInput,
  type DecisionFragment,
  type GrantRolesInput,
  type GrantRolesMutation,
  type RemoveRoleMutation,
} from "./generated/operations.js";
import { send, type ClientOptions, type RequestOptions } from "./send.js";

export type Decision = DecisionFragment;
export type GrantRolesPayload = GrantRolesMutation["grantRoles"];
export type RemovalPayload = RemoveRoleMutation["removeRole"];

/** What `pages` needs a query to select of its connection. */
export interface Page {
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor?: string | null };
}

/** Variables may be left out only if the document requires none. */
type Arguments<Variables> =
  Record<string, never> extends Variables
    ? [variables?: Variables, options?: RequestOptions]
    : [variables: Variables, options?: RequestOptions];

/** Each call resolves with a complete answer, or rejects. */
export interface Client {
  /** Runs any query or mutation. */
  request<Data = unknown, Variables = Record<string, unknown>>(
    this: void,
    document: TypedDocument<Data, Variables>,
    ...rest: Arguments<NoInfer<Variables>>
  ): Promise<Data>;

  /** Each page of the connection that `select` picks from a query. The query takes its cursor as `$after`. */
  pages<Data, Variables extends { after?: string | null }, Selected extends Page>(
    this: void,
    document: TypedDocument<Data, Variables>,
    variables: NoInfer<Variables>,
    select: (data: Data) => Selected | null | undefined,
    options?: RequestOptions,
  ): AsyncGenerator<Selected, void, undefined>;

  /** May this user do this here? The answer is the decision's `allowed`. */
  check(this: void, input: CheckInput, options?: RequestOptions): Promise<Decision>;

  /** Up to 1,000 checks, answered in their order. */
  checkAll(this: void, inputs: readonly CheckInput[], options?: RequestOptions): Promise<Decision[]>;

  /** Grants roles to one user, all or none. */
  grantRoles(this: void, input: GrantRolesInput, options?: RequestOptions): Promise<GrantRolesPayload>;

  /** Removes one additional grant, by its id. */
  removeRole(this: void, id: string, options?: RequestOptions): Promise<RemovalPayload>;
}

export function createClient(client: ClientOptions): Client {
  async function request<Data, Variables>(
    document: TypedDocument<Data, Variables>,
    variables?: NoInfer<Variables>,
    options?: RequestOptions,
  ): Promise<Data> {
    return (await send(client, { query: textOf(document), variables }, options)) as Data;
  }

  return {
    request,

    async *pages(document, variables, select, options) {
      for (let after = variables.after; ;) {
        const page = select(await request(document, { ...variables, after }, options));
        if (!page) {
          const message = "What holds this list was not found. It does not exist, or you cannot see it.";
          throw new RolegraphError(message, { code: "NOT_FOUND" });
        }
        const { hasNextPage, endCursor } = page.pageInfo ?? {};
        if (hasNextPage === undefined || (hasNextPage && (!endCursor || endCursor === after)))
          throw new TypeError(
            "To be paged, a query must pass on $after and select pageInfo { hasNextPage endCursor }.",
          );
        yield page;
        if (!hasNextPage) return;
        after = endCursor;
      }
    },

    check: async (input, options) => (await request(CheckDocument, { input }, options)).check,
    checkAll: async (inputs, options) => (await request(CheckAllDocument, { inputs: [...inputs] }, options)).checkAll,
    grantRoles: async (input, options) => (await request(GrantRolesDocument, { input }, options)).grantRoles,
    removeRole: async (id, options) => (await request(RemoveRoleDocument, { id }, options)).removeRole,
  };
}
