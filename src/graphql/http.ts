import { ApolloServer, HeaderMap, type ApolloServerOptionsWithGateway } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import type { FastifyBaseLogger, FastifyRequest, RouteHandlerMethod } from "fastify";
import { GraphQLError, OperationTypeNode } from "graphql";
import type { Directory } from "../directory/directory.js";
import { bearerSecret, signIn } from "../directory/sign-in.js";
import { Refusal, type ErrorCode } from "../model/errors.js";
import { Context } from "./context.js";
import { presentError, refusalIn, withExtensions } from "./errors.js";
import { Executor } from "./executor.js";
import { schema } from "./schema.js";

export interface GraphqlOptions {
  /** How many compiled queries to keep; 0 compiles none. */
  readonly compiledQueries: number;
}

type Gateway = ApolloServerOptionsWithGateway<{ context: Context }>["gateway"];

/** A refusal before any field runs fails the whole request, and says so in its status. */
const STATUS: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  LIMIT_EXCEEDED: 429,
  UNAVAILABLE: 503,
};

const CHALLENGE = ["www-authenticate", "Bearer"] as const;

/** Apollo Server takes another executor only from a gateway, so this is a gateway to our own schema. */
function gatewayTo(executor: Executor): Gateway {
  return {
    onSchemaLoadOrUpdate(onSchema) {
      onSchema({ apiSchema: schema, coreSupergraphSdl: "" });
      return () => undefined;
    },
    load: () =>
      Promise.resolve({
        async executor({ source, document, operation, request, response, context }) {
          if (operation?.operation === OperationTypeNode.SUBSCRIPTION) {
            const message = "Subscriptions are served over WebSocket, by the graphql-ws protocol.";
            return {
              errors: [new GraphQLError(message, { extensions: { code: "BAD_REQUEST", http: { status: 400 } } })],
            };
          }
          const result = await executor.run({
            source,
            document,
            operationName: request.operationName,
            variables: request.variables,
            context: context.context as Context,
          });
          const anonymous = result.errors?.some((error) => refusalIn(error)?.code === "UNAUTHENTICATED");
          if (anonymous && response?.http) {
            response.http.status = 401;
            response.http.headers.set(...CHALLENGE);
          }
          return result.errors ? { ...result, errors: result.errors.map(withExtensions) } : result;
        },
      }),
    stop: () => Promise.resolve(),
  };
}

async function contextOf(directory: Directory, request: FastifyRequest): Promise<Context> {
  try {
    const secret = bearerSecret(request.headers.authorization);
    return new Context(secret === undefined ? null : await signIn(directory, secret));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new GraphQLError(error.message, {
      originalError: error,
      extensions: {
        http: {
          status: STATUS[error.code],
          headers: new HeaderMap(error.code === "UNAUTHENTICATED" ? [CHALLENGE] : []),
        },
      },
    });
  }
}

/** Starts Apollo Server, and gives its route handler. */
export async function graphqlHandler(
  directory: Directory,
  options: GraphqlOptions,
  log: FastifyBaseLogger,
): Promise<RouteHandlerMethod> {
  const apollo = new ApolloServer<{ context: Context }>({
    gateway: gatewayTo(new Executor(options.compiledQueries)),
    logger: log,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => presentError(formatted, error, log),
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return fastifyApolloHandler(apollo, {
    context: async (request) => ({ context: await contextOf(directory, request) }),
  });
}
