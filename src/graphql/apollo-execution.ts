import type { ApolloServerOptionsWithGateway, ApolloServerPlugin, GraphQLRequestListener } from "@apollo/server";
import type { FastifyBaseLogger } from "fastify";
import { GraphQLError, OperationTypeNode, type ExecutionResult, type GraphQLSchema } from "graphql";
import { challengeFor } from "../sign-in/bearer.js";
import type { Context } from "./context.js";
import { loggedTo, refusalIn, withExtensions, withoutRepeatedLimits } from "./errors.js";
import { Executor } from "./executor.js";

/*
 * Our executor runs in a plugin, which is Apollo Server's shortest way to a reply. But Apollo Server formats errors only
 * for an executor, and takes another than its own only from a gateway. So a gateway to our own schema hands it the
 * results that have errors.
 */

export interface ApolloContext {
  readonly context: Context;
  readonly log: FastifyBaseLogger;
  /** What the plugin leaves for the gateway. */
  outcome: Promise<ExecutionResult> | null;
}

export function executionPlugin(schema: GraphQLSchema, compiledQueries: number): ApolloServerPlugin<ApolloContext> {
  const executor = new Executor(schema, compiledQueries);
  const listener = Promise.resolve<GraphQLRequestListener<ApolloContext>>({
    responseForOperation({ source, document, operation, request, response, contextValue }) {
      const { context } = contextValue;
      const { operationName, variables } = request;
      contextValue.outcome =
        operation?.operation === OperationTypeNode.SUBSCRIPTION
          ? Promise.resolve({ errors: [subscriptionOverHttp()] })
          : context.withinBudget(operation, () =>
              executor.run({ source, document, operationName, variables, context }),
            );
      return contextValue.outcome.then(
        ({ data, errors }) =>
          errors ? null : { http: response.http, body: { kind: "single", singleResult: { data } } },
        () => null,
      );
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
