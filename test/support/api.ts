import type { DocumentTypeDecoration } from "@graphql-typed-document-node/core";
import { expect } from "@jest/globals";

/** A generated operation, or the text of one. */
export type Operation<Data, Variables> = (DocumentTypeDecoration<Data, Variables> & { toString(): string }) | string;

export interface GraphqlError {
  message: string;
  path?: (string | number)[];
  extensions: { code: string; reason?: string } & Record<string, unknown>;
}

export interface Reply<Data> {
  status: number;
  data?: Data | null;
  errors?: GraphqlError[];
}

/** GraphQL over HTTP, with one credential or none. */
export class Api {
  constructor(
    readonly url: string,
    readonly secret: string | null,
    private readonly fingerprint?: () => Promise<unknown>,
  ) {}

  async attempt<Data = unknown, Variables = object>(
    operation: Operation<Data, Variables>,
    variables?: NoInfer<Variables>,
  ) {
    const response = await fetch(`${this.url}/graphql`, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        ...(this.secret !== null && { authorization: `Bearer ${this.secret}` }),
      },
      body: JSON.stringify({ query: operation.toString(), variables }),
    });
    // Parsed here, so that the objects belong to the test's own realm.
    return { status: response.status, ...JSON.parse(await response.text()) } as Reply<Data>;
  }

  /** Gives the data, and throws on any error. */
  async run<Data = unknown, Variables = object>(operation: Operation<Data, Variables>, variables?: NoInfer<Variables>) {
    const { data, errors } = await this.attempt(operation, variables);
    if (errors) throw new Error(`Refused: ${JSON.stringify(errors[0])}`);
    return data as Data;
  }

  /** Expects the operation to be refused and to change nothing. Gives the message beside the error's extensions. */
  async refusal<Data = unknown, Variables = object>(
    operation: Operation<Data, Variables>,
    variables?: NoInfer<Variables>,
  ) {
    const before = await this.fingerprint?.();
    const { data, errors } = await this.attempt(operation, variables);
    if (!errors?.[0]) throw new Error(`Expected a refusal, but got ${JSON.stringify(data)}`);
    expect(await this.fingerprint?.()).toEqual(before);
    return { message: errors[0].message, ...errors[0].extensions };
  }
}
