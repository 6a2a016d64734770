import { randomUUID } from "node:crypto";
import type { AddressInfo } from "node:net";
import fastify, { LogController, type FastifyBaseLogger, type FastifyInstance, type FastifyReply } from "fastify";
import type { Directory } from "../directory/directory.js";
import { graphqlHandler } from "../graphql/http.js";
import { serveWebSocket } from "../graphql/websocket.js";
import { authzenApi } from "../rest/authzen/api.js";
import { cloudFoundryApi } from "../rest/cloud-foundry/api.js";
import { cloudMcApi } from "../rest/cloudmc/api.js";
import { apiServing, mountApi, sendFailure, type RestHost } from "../rest/mount.js";
import { rackspaceApi } from "../rest/rackspace/api.js";
import { sendPage, serveAssets, wantsPage } from "./pages.js";
import type { ServerSettings } from "./settings.js";

const REST_APIS = [authzenApi, cloudFoundryApi, cloudMcApi, rackspaceApi];

export function listeningUrl(app: FastifyInstance, { host }: ServerSettings): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${(app.server.address() as AddressInfo | null)?.port}`;
}

/** Every route, not yet listening. */
export async function buildApp(
  directory: Directory,
  settings: ServerSettings,
  log: FastifyBaseLogger,
): Promise<FastifyInstance> {
  const host: RestHost = {
    directory,
    settings: settings.rest,
    maxBodyBytes: settings.maxBodyBytes,
    publicUrl: () => settings.publicUrl ?? listeningUrl(app, settings),
  };
  const app: FastifyInstance = fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    bodyLimit: settings.maxBodyBytes,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1024 },
    // A URL that cannot be decoded never reaches a route, nor so its API's error handler.
    frameworkErrors(error, request, reply: FastifyReply) {
      const api = apiServing(REST_APIS, request.url);
      if (api) sendFailure(host, api, error, request, reply);
      else reply.send(error);
    },
  });
  await serveAssets(app);

  app.get("/healthz", () => ({ status: "ok" }));
  app.get("/readyz", async (_request, reply) =>
    (await directory.isReady()) ? { status: "ok" } : reply.code(503).send({ status: "database unavailable" }),
  );

  const graphql = await graphqlHandler(directory, settings.graphql, log);
  app.post("/graphql", graphql);
  app.get("/graphql", (request, reply) =>
    wantsPage(request) ? sendPage(reply, "playground") : graphql.call(app, request, reply),
  );
  serveWebSocket(app, directory);

  for (const api of REST_APIS) await mountApi(app, host, api);
  return app;
}
