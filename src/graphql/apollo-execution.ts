import type { ApolloServerOptionsWithGateway, ApolloServerPlugin, GraphQLRequestListener } from "@apollo/server";
import type { FastifyBaseLogger } from "fastify";
import {
  GraphQLError,
  OperationTypeNode,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from "graphql";
import { challengeFor } from "../sign-in/bearer.js";
import type { Context } from "./context.js";
import { loggedTo, refusalIn, withExtensions, withoutRepeatedLimits } from "./errors.js";
import type { Executor, Operation } from "./executor.js";

/*
 * Our executor runs in a plugin, but Apollo Server formats errors only for an executor, and takes another than its own
 * only from a gateway. So a gateway to our own schema hands it the results that have errors.
 */

/** An operation that is valid. */
export interface Validated extends Pick<Operation, "source" | "document" | "operationName"> {
  readonly operation: OperationDefinitionNode | undefined;
}

export interface ApolloContext {
  readonly context: Context;
  readonly log: FastifyBaseLogger;
  /** Set once the operation has begun, which it does only once. */
  outcome: Promise<ExecutionResult> | null;
  /** Hears of an operation that has ended with no error. */
  readonly onPassed?: (validated: Validated) => void;
}

/** Gives the data, or null if there are errors, which are left for the gateway. */
export function dataOf(
  executor: Executor,
  apolloContext: ApolloContext,
  validated: Validated,
  variables: Operation["variables"],
): Promise<{ data: ExecutionResult["data"] } | null> {
  const { context } = apolloContext;
  const { source, document, operation, operationName } = validated;
  apolloContext.outcome ??=
    operation?.operation === OperationTypeNode.SUBSCRIPTION
      ? Promise.resolve({ errors: [subscriptionOverHttp()] })
      : context.withinBudget(operation, () => executor.run({ source, document, operationName, variables, context }));
  return apolloContext.outcome.then(
    ({ data, errors }) => (errors ? null : { data }),
    () => null,
  );
}

export function executionPlugin(executor: Executor): ApolloServerPlugin<ApolloContext> {
  const listener = Promise.resolve<GraphQLRequestListener<ApolloContext>>({
    async responseForOperation({ source, document, operation, request, response, contextValue }) {
      const validated = { source, document, operation, operationName: request.operationName };
      const singleResult = await dataOf(executor, contextValue, validated, request.variables);
      if (!singleResult) return null;
      contextValue.onPassed?.(validated);
      return { http: response.http, body: { kind: "single", singleResult } };
    },
  });
  return { requestDidStart: () => listener };
}

function subscriptionOverHttp(): GraphQLError {
  const message = "Subscriptions are served over WebSocket, by the graphql-ws protocol.";
  return new GraphQLError(message, { extensions: { code: "BAD_REQUEST", http: { status: 400 } } });
}

export function gatewayForErrors(schema: GraphQLSchema): ApolloServerOptionsWithGateway<ApolloContext>["gateway"] {
  return {
    onSchemaLoadOrUpdate(onSchema) {
      onSchema({ apiSchema: schema, coreSupergraphSdl: "" });
      return () => undefined;
    },
    load: () =>
      Promise.resolve({
        async executor({ request, response, context }) {
          const { log, outcome } = context as ApolloContext;
          const { errors = [], ...result } = (await outcome) ?? {};
          for (const refusal of errors.map(refusalIn)) {
            const challenge = refusal && challengeFor(refusal, request.http?.headers.get("authorization") ?? undefined);
            if (!challenge || !response?.http) continue;
            response.http.headers.set("www-authenticate", challenge);
            if (refusal.code === "UNAUTHENTICATED") response.http.status = 401;
          }
          return {
            ...result,
            errors: withoutRepeatedLimits(errors).map((each) => loggedTo(log, withExtensions(each))),
          };
        },
      }),
    stop: () => Promise.resolve(),
  };
}
