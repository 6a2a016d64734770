import type { AddressInfo } from "node:net";
import fastify, {
  LogController,
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from "fastify";
import type { Directory } from "../directory/request/directory.js";
import { parseBodiesWithinMemory } from "../graphql/bodies.js";
import { endpoints } from "../graphql/endpoints.js";
import type { GraphqlHost } from "../graphql/host.js";
import { graphqlFailureHandler, graphqlHandlers } from "../graphql/http.js";
import { serveWebSocket } from "../graphql/websocket.js";
import { authzenApi } from "../rest/authzen/api.js";
import { cloudFoundryApi } from "../rest/cloud-foundry/api.js";
import { cloudMcApi } from "../rest/cloudmc/api.js";
import { apiServing, mountApi, turnAway, withoutDoubledSlash, type RestHost } from "../rest/mount.js";
import { rackspaceApi } from "../rest/rackspace/api.js";
import { scimApi } from "../rest/scim/api.js";
import { Arrivals, boundArrivingBodies } from "./arrivals.js";
import { clientAddresses, UpgradingOnlyToWebSocket } from "./connections.js";
import { CONSOLE_PATHS, serveConsoleApi } from "./console-api.js";
import { consoleProviders } from "./console-providers.js";
import { metricsApi } from "./metrics-api.js";
import { Metrics } from "./metrics.js";
import { allowOrigins, mayOpenSocket } from "./origins.js";
import { sendPage, serveAssets, wantsPage } from "./pages.js";
import { logReply, REQUEST_ID, requestIdOf, routeOf, withoutSecrets } from "./request-log.js";
import type { ServerSettings } from "./settings.js";
import { withoutSubPath } from "./sub-path.js";

export function listeningUrl(app: FastifyInstance, { host }: ServerSettings): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${(app.server.address() as AddressInfo | null)?.port}`;
}

async function serveGraphql(app: FastifyInstance, host: GraphqlHost): Promise<void> {
  const handlerFor = graphqlHandlers(host, app.log);
  const errorHandler = graphqlFailureHandler(host);
  const graphql = await handlerFor(host.endpoints["/graphql"]);
  app.all("/graphql", { errorHandler }, (request, reply) =>
    wantsPage(request) ? sendPage(reply, "playground") : graphql.call(app, request, reply),
  );
  let subgraph: ReturnType<typeof handlerFor> | undefined;
  app.all("/subgraph", { errorHandler }, async (request, reply) =>
    (await (subgraph ??= handlerFor(host.endpoints["/subgraph"]))).call(app, request, reply),
  );
}

/** Every route, not yet listening. */
export async function buildApp(
  directory: Directory,
  settings: ServerSettings,
  log: FastifyBaseLogger,
): Promise<FastifyInstance> {
  const metrics = new Metrics(directory, settings.database.poolSize);
  const restApis = [authzenApi, cloudFoundryApi, cloudMcApi, rackspaceApi, scimApi, metricsApi(metrics.registry)];
  const routedUrlOf = withoutSubPath(settings.publicUrl, [
    ...CONSOLE_PATHS,
    ...restApis.flatMap(({ prefixes }) => prefixes),
  ]);
  const shared = {
    directory,
    addressOf: clientAddresses(settings.trustedProxies),
    countError: (code: string) => metrics.countError(code),
  };
  const graphqlHost: GraphqlHost = {
    ...shared,
    settings: settings.graphql,
    endpoints: endpoints(settings.graphql.subgraphPrefix),
  };
  const restHost: RestHost = {
    ...shared,
    settings: settings.rest,
    maxBodyBytes: settings.maxBodyBytes,
    publicUrl: () => settings.publicUrl ?? listeningUrl(app, settings),
  };

  function record(request: FastifyRequest, reply: FastifyReply): void {
    metrics.countReply(routeOf(request), reply.statusCode, reply.elapsedTime);
    logReply(request, reply, () => shared.addressOf(request.raw));
  }

  const app: FastifyInstance = fastify({
    loggerInstance: withoutSecrets(log),
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestIdOf,
    bodyLimit: settings.maxBodyBytes,
    keepAliveTimeout: settings.keepAliveSeconds * 1000,
    http: { IncomingMessage: UpgradingOnlyToWebSocket, maxHeaderSize: settings.maxHeaderBytes },
    rewriteUrl({ url = "/" }) {
      const routed = routedUrlOf(url);
      return routed.includes("//") ? withoutDoubledSlash(restApis, routed) : routed;
    },
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1024 },
    // A URL that cannot be decoded never reaches a route, nor so a hook or its API's error handler.
    frameworkErrors(error, request, reply: FastifyReply) {
      const api = apiServing(restApis, request.url);
      reply.header(REQUEST_ID, request.id);
      if (api) return void turnAway(restHost, api, error, request, reply).then(() => record(request, reply));
      reply.send(error);
      record(request, reply);
    },
  });
  app.addHook("onRequest", (request, reply, next) => {
    reply.header(REQUEST_ID, request.id);
    next();
  });
  app.addHook("onResponse", (request, reply, next) => {
    record(request, reply);
    next();
  });
  const arrivals = new Arrivals(settings.maxArrivingBytes, shared.addressOf);
  boundArrivingBodies(app, arrivals);
  await allowOrigins(app, settings.corsOrigins);
  const providers = consoleProviders(settings.providers, app.log);
  await serveAssets(app, providers);
  await serveConsoleApi(app, {
    providers,
    publicUrl: () => restHost.publicUrl(),
    invitationUrl: settings.invitationUrl,
  });

  app.get("/healthz", () => ({ status: "ok" }));
  app.get("/readyz", async (_request, reply) =>
    (await directory.isReady()) ? { status: "ok" } : reply.code(503).send({ status: "database unavailable" }),
  );

  parseBodiesWithinMemory(app);
  await serveGraphql(app, graphqlHost);
  serveWebSocket(app, graphqlHost, {
    requestIdOf,
    routedUrlOf,
    mayOpen: (request) => mayOpenSocket(request, settings),
    countArrivals: (request, cutOff) => arrivals.watch(request, cutOff),
  });

  for (const api of restApis) await mountApi(app, restHost, api);
  return app;
}
