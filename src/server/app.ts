import type { IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import proxyAddress from "@fastify/proxy-addr";
import fastify, {
  LogController,
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from "fastify";
import type { Directory } from "../directory/request/directory.js";
import { parseBodiesWithinMemory } from "../graphql/bodies.js";
import type { GraphqlHost } from "../graphql/host.js";
import { graphqlFailureHandler, graphqlHandler } from "../graphql/http.js";
import { serveWebSocket } from "../graphql/websocket.js";
import { authzenApi } from "../rest/authzen/api.js";
import { cloudFoundryApi } from "../rest/cloud-foundry/api.js";
import { cloudMcApi } from "../rest/cloudmc/api.js";
import { apiServing, mountApi, sendFailure, type RestHost } from "../rest/mount.js";
import { rackspaceApi } from "../rest/rackspace/api.js";
import { Arrivals, boundArrivingBodies } from "./arrivals.js";
import { metricsApi } from "./metrics-api.js";
import { Metrics } from "./metrics.js";
import { allowOrigins, mayOpenSocket } from "./origins.js";
import { sendPage, serveAssets, wantsPage } from "./pages.js";
import { logReply, REQUEST_ID, requestIdOf, routeOf, withoutSecrets } from "./request-log.js";
import type { ServerSettings } from "./settings.js";

/** Longer than any IPv6 address. What a proxy forwards is only text. */
const MAX_ADDRESS_LENGTH = 64;

export function listeningUrl(app: FastifyInstance, { host }: ServerSettings): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${(app.server.address() as AddressInfo | null)?.port}`;
}

/** Every route, not yet listening. */
export async function buildApp(
  directory: Directory,
  settings: ServerSettings,
  log: FastifyBaseLogger,
): Promise<FastifyInstance> {
  const metrics = new Metrics(directory, settings.database.poolSize);
  const restApis = [authzenApi, cloudFoundryApi, cloudMcApi, rackspaceApi, metricsApi(metrics.registry)];
  const isTrusted = proxyAddress.compile([...settings.trustedProxies]);
  const shared = {
    directory,
    // A socket that has closed has no address.
    addressOf: (request: IncomingMessage) => (proxyAddress(request, isTrusted) ?? "").slice(0, MAX_ADDRESS_LENGTH),
    countError: (code: string) => metrics.countError(code),
  };
  const graphqlHost: GraphqlHost = { ...shared, settings: settings.graphql };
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
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1024 },
    // A URL that cannot be decoded never reaches a route, nor so a hook or its API's error handler.
    frameworkErrors(error, request, reply: FastifyReply) {
      const api = apiServing(restApis, request.url);
      reply.header(REQUEST_ID, request.id);
      if (api) sendFailure(restHost, api, error, request, reply);
      else reply.send(error);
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
  await serveAssets(app);

  app.get("/healthz", () => ({ status: "ok" }));
  app.get("/readyz", async (_request, reply) =>
    (await directory.isReady()) ? { status: "ok" } : reply.code(503).send({ status: "database unavailable" }),
  );

  parseBodiesWithinMemory(app);
  const graphql = await graphqlHandler(graphqlHost, app.log);
  app.all("/graphql", { errorHandler: graphqlFailureHandler(graphqlHost) }, (request, reply) =>
    wantsPage(request) ? sendPage(reply, "playground") : graphql.call(app, request, reply),
  );
  serveWebSocket(app, graphqlHost, {
    requestIdOf,
    mayOpen: (request) => mayOpenSocket(request, settings),
    countArrivals: (request, cutOff) => arrivals.watch(request, cutOff),
  });

  for (const api of restApis) await mountApi(app, restHost, api);
  return app;
}
