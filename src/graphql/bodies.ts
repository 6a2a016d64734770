import { isUtf8 } from "node:buffer";
import { errorCodes, type FastifyInstance, type FastifyRequest } from "fastify";
import { refusalToParse } from "../model/memory.js";

type TextParser = (
  request: FastifyRequest,
  text: string,
  parsed: (error: Error | null, body?: unknown) => void,
) => void;

/** Fastify's own two parsers, but a body stays off the heap until all of it has come and there is room for it. */
export function parseBodiesWithinMemory(app: FastifyInstance): void {
  const parsers: Record<string, TextParser> = {
    "application/json": app.getDefaultJsonParser("error", "error") as TextParser,
    "text/plain": (_request, text, parsed) => parsed(null, text),
  };
  for (const [type, parse] of Object.entries(parsers)) {
    app.addContentTypeParser<Buffer>(type, { parseAs: "buffer" }, (request, body, parsed) => {
      const failure = isUtf8(body) ? refusalToParse(body) : new errorCodes.FST_ERR_CTP_INVALID_JSON_BODY();
      if (failure) parsed(failure);
      else parse(request, body.toString(), parsed);
    });
  }
}
