import { randomUUID } from "node:crypto";
import fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from "fastify";
import type { Directory } from "../directory/directory.js";
import { graphqlHandler } from "../graphql/http.js";
import { serveWebSocket } from "../graphql/websocket.js";
import { sendPage, serveAssets, wantsPage } from "./pages.js";
import type { ServerSettings } from "./settings.js";

/** Every route, not yet listening. */
export async function buildApp(
  directory: Directory,
  settings: ServerSettings,
  log: FastifyBaseLogger,
): Promise<FastifyInstance> {
  const app = fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    bodyLimit: settings.maxBodyBytes,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1024 },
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
  return app;
}
