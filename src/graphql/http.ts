import { ApolloServer, HeaderMap, type DocumentStore } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import type { FastifyBaseLogger, FastifyError, FastifyReply, FastifyRequest, RouteHandlerMethod } from "fastify";
import { GraphQLError } from "graphql";
import { LRUCache } from "lru-cache";
import { openSession } from "../directory/request/open-session.js";
import { bodyTooLarge, messageOf, Refusal, retryAfterOf, type ErrorCode } from "../model/errors.js";
import { actAsOf } from "../sign-in/acting.js";
import { bearerSecret, challengeFor } from "../sign-in/bearer.js";
import { dataOf, executionPlugin, gatewayForErrors, type ApolloContext, type Validated } from "./apollo-execution.js";
import { Context } from "./context.js";
import { documentStore } from "./document-store.js";
import type { Endpoint } from "./endpoints.js";
import { loggedTo, logOf, presentError } from "./errors.js";
import { Executor } from "./executor.js";
import { FamiliarRequests } from "./familiar-requests.js";
import type { GraphqlHost } from "./host.js";
import { requireWithinLimits, type QueryLimits } from "./query-limits.js";

/** A refusal before any field runs fails the whole request, and says so in its status. */
const STATUS: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  LIMIT_EXCEEDED: 400,
  UNAVAILABLE: 503,
};

const SCREENED_CHARACTERS = 1_000_000;

/** Gives a function that refuses a request whose query is beyond a limit. A query that recurs is measured once. */
function queryScreen(limits: QueryLimits): (request: FastifyRequest) => void {
  const passed = new LRUCache<string, true>({
    maxSize: SCREENED_CHARACTERS,
    sizeCalculation: (_passed, query) => query.length + 100,
  });
  return (request) => {
    const query = queryOf(request);
    if (typeof query !== "string" || passed.get(query)) return;
    requireWithinLimits(query, limits);
    passed.set(query, true);
  };
}

/** Exactly the text that Apollo Server is about to read. */
function queryOf({ method, url, body }: FastifyRequest): unknown {
  if (method === "GET") return new URL(url, "http://localhost").searchParams.get("query");
  return (body as { query?: unknown } | null | undefined)?.query;
}

function requestError(error: unknown, authorization: string | undefined): GraphQLError {
  const code = error instanceof Refusal ? error.code : undefined;
  const retryAfter = retryAfterOf(error);
  const challenge = error instanceof Refusal && challengeFor(error, authorization);
  const headers = new HeaderMap(challenge ? [["www-authenticate", challenge]] : []);
  if (retryAfter) headers.set("retry-after", String(retryAfter));
  return new GraphQLError(messageOf(error), {
    originalError: error as Error,
    extensions: { http: { status: retryAfter ? 429 : code && STATUS[code], headers } },
  });
}

/** Answers, in GraphQL's form, a request that failed before it reached Apollo Server. */
export function graphqlFailureHandler(
  host: GraphqlHost,
): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const retryAfter = retryAfterOf(error);
    if (retryAfter) reply.header("retry-after", retryAfter);
    // The only URL that is built here is the request's own, from its Host header.
    const status = error.code === "ERR_INVALID_URL" ? 400 : retryAfter ? 429 : (error.statusCode ?? 500);
    const message = status === 415 ? "Content-Type must be application/json." : error.message;
    const cause = status === 413 ? bodyTooLarge(host.settings.bodyBytes) : error;
    const formatted = { message, extensions: status < 500 ? { code: "BAD_REQUEST" } : {} };
    reply.code(status).send({ errors: [presentError(formatted, cause, host, request.log)] });
  };
}

/** Gives the function that starts Apollo Server for an endpoint. Those that it starts share the bounds on what they keep. */
export function graphqlHandlers(
  host: GraphqlHost,
  log: FastifyBaseLogger,
): (endpoint: Endpoint) => Promise<RouteHandlerMethod> {
  const kept = { screen: queryScreen(host.settings.query), documents: documentStore() };
  return (endpoint) => graphqlHandler(host, log, endpoint, kept);
}

async function graphqlHandler(
  host: GraphqlHost,
  log: FastifyBaseLogger,
  endpoint: Endpoint,
  { screen, documents }: { screen: (request: FastifyRequest) => void; documents: DocumentStore },
): Promise<RouteHandlerMethod> {
  const { directory, settings } = host;
  const executor = new Executor(endpoint.schema(), settings.compiledQueries);
  const apollo = new ApolloServer<ApolloContext>({
    gateway: gatewayForErrors(endpoint.schema()),
    logger: log,
    documentStore: documents,
    csrfPrevention: true,
    allowBatchedHttpRequests: false,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => presentError(formatted, error, host, logOf(error) ?? log),
    plugins: [
      executionPlugin(executor),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  async function open(request: FastifyRequest): Promise<ApolloContext> {
    const { headers, log } = request;
    try {
      const secret = bearerSecret(headers.authorization);
      const session =
        secret === undefined
          ? null
          : await openSession(directory, secret, actAsOf(headers), () => host.addressOf(request.raw));
      screen(request);
      return { context: new Context(session, settings, endpoint.isBehindGateway), log, outcome: null };
    } catch (error) {
      throw loggedTo(log, requestError(error, headers.authorization));
    }
  }

  const familiar = new FamiliarRequests(settings.compiledQueries);

  async function throughApollo(
    request: FastifyRequest,
    reply: FastifyReply,
    opened?: Promise<ApolloContext>,
  ): Promise<unknown> {
    let passed: Validated | undefined;
    const handler = fastifyApolloHandler(apollo, {
      context: async () => ({ ...(await (opened ?? open(request))), onPassed: (validated) => (passed = validated) }),
    });
    const body: unknown = await handler.call(request.server, request, reply);
    if (passed && reply.statusCode === 200) {
      familiar.add(request, { ...passed, contentType: String(reply.getHeader("content-type")) });
    }
    return body;
  }

  // Apollo Server's pipeline costs more than a check does. So a familiar request goes through it only to have errors worded.
  return async (request, reply) => {
    const known = familiar.find(request);
    if (!known) return throughApollo(request, reply);
    const { variables } = request.body as { variables?: Record<string, unknown> | null };
    const opened = open(request);
    const context = await opened.catch(() => null);
    const result = context && (await dataOf(executor, context, known, variables ?? undefined));
    if (!result) return throughApollo(request, reply, opened);
    reply.header("content-type", known.contentType);
    return `${JSON.stringify(result)}\n`;
  };
}
