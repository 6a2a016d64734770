import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";

const WEB = fileURLToPath(new URL("../../dist/web/", import.meta.url));

/** Serves the scripts, styles and fonts of the pages. Their names hold a hash, so browsers may keep them for good. */
export async function serveAssets(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, { root: `${WEB}assets`, prefix: "/assets/", immutable: true, maxAge: "1y" });
}

export function wantsPage(request: FastifyRequest): boolean {
  return request.headers.accept?.includes("text/html") ?? false;
}

export function sendPage(reply: FastifyReply, name: "playground"): FastifyReply {
  return reply.header("vary", "accept").sendFile(`${name}/index.html`, WEB, { immutable: false, maxAge: 0 });
}
