import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { FastifyBaseLogger, FastifyReply, FastifyRequest } from "fastify";
import { messageOf } from "../model/errors.js";

export const REQUEST_ID = "x-request-id";
const SANE_ID = /^[\w.:/+=@-]{1,128}$/;

export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers[REQUEST_ID];
  return typeof given === "string" && SANE_ID.test(given) ? given : randomUUID();
}

/** The route's pattern, of which there are few. The URL itself may hold anything, a key included. */
export function routeOf(request: FastifyRequest): string {
  return request.routeOptions.url ?? "other";
}

/** Logs only the parts of errors and requests that hold no secret: a driver's error may carry its whole connection. */
export function withoutSecrets(log: FastifyBaseLogger): FastifyBaseLogger {
  const serializers = {
    err(error: unknown) {
      const { name, code, stack, cause } = Object(error) as NodeJS.ErrnoException;
      return { type: name, message: messageOf(error), code, stack, cause: cause ? messageOf(cause) : undefined };
    },
    req: ({ method }: FastifyRequest) => ({ method }),
  };
  return log.child({}, { serializers });
}

export function logReply(request: FastifyRequest, reply: FastifyReply, address: () => string): void {
  const status = reply.statusCode;
  // A client that is told to slow down, and does not, must not fill the disk.
  const level = status >= 400 && !reply.hasHeader("retry-after") ? "info" : "debug";
  if (level === "debug" && request.log.level !== "debug") return;
  const ms = Math.round(reply.elapsedTime * 10) / 10;
  request.log[level]({ method: request.method, route: routeOf(request), status, ms, address: address() }, "request");
}
