import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";

const WEB = fileURLToPath(new URL("../../dist/web/", import.meta.url));

/** The console holds an API key, so it runs only its own files, talks only to this server, and is never framed. */
const CONSOLE_POLICY =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/**
 * Serves the console, and the scripts, styles and fonts of the pages. Their names hold a hash, so browsers may keep
 * them for good.
 */
export async function serveAssets(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, { root: `${WEB}assets`, prefix: "/assets/", immutable: true, maxAge: "1y" });
  // A hook and not a route, because Cloud Foundry's clients read the same address as JSON.
  app.addHook("onRequest", (request, reply, next) => {
    if (request.url.split("?", 1)[0] !== "/" || !["GET", "HEAD"].includes(request.method)) return next();
    reply.header("vary", "accept");
    if (wantsPage(request)) sendPage(reply.header("content-security-policy", CONSOLE_POLICY), "console");
    else next();
  });
}

export function wantsPage(request: FastifyRequest): boolean {
  return request.headers.accept?.includes("text/html") ?? false;
}

export function sendPage(reply: FastifyReply, name: "console" | "playground"): FastifyReply {
  return reply.header("vary", "accept").sendFile(`${name}/index.html`, WEB, { immutable: false, maxAge: 0 });
}
