import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyInstance } from "fastify";

/** Short of the 10 seconds after which Docker kills a process. */
const DRAIN_MS = 8000;
const POLL_MS = 20;

/**
 * Gives a function that closes the app once its replies are delivered, or their time is up.
 *
 * Left to itself, Node cuts off a reply that is written but not yet read, and waits without end for a request that
 * never completes or a connection that is kept alive.
 */
export function drainOnClose(app: FastifyInstance): () => Promise<void> {
  const underWay = new Set<ServerResponse>();
  function forget(this: ServerResponse): void {
    underWay.delete(this);
  }
  app.addHook("onRequest", (_request, { raw }, done) => {
    if (!raw.closed) underWay.add(raw.on("close", forget));
    done();
  });

  let deadline = 0;
  let sweep: NodeJS.Timeout | undefined;
  // From here on Fastify answers new requests with 503.
  app.addHook("preClose", async () => {
    while (underWay.size > 0 && Date.now() < deadline) await sleep(POLL_MS);
    if (underWay.size > 0) app.log.warn({ requests: underWay.size }, "cutting off requests that did not finish");
    for (const response of underWay) response.destroy();
    sweep = setInterval(() => app.server.closeAllConnections(), POLL_MS);
  });

  return async () => {
    deadline = Date.now() + DRAIN_MS;
    await app.close().finally(() => clearInterval(sweep));
  };
}
