import type { FastifyReply } from "fastify";

/** Adds to the `Vary` header, which CORS may have begun. */
export function varyBy(reply: FastifyReply, header: string): FastifyReply {
  const earlier = reply.getHeader("vary");
  return reply.header("vary", earlier ? `${String(earlier)}, ${header}` : header);
}
