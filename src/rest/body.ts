import iconv from "iconv-lite";
import type { z } from "zod";
import { invalidValue, messageOf, quote } from "../model/errors.js";
import { refusalToParse } from "../model/memory.js";
import { HttpFault, type RestRequest } from "./api.js";

/** The content type without its parameters, in lower case; empty if there is none. */
export function mediaTypeOf({ headers }: RestRequest): string {
  return headers["content-type"]?.split(";")[0]?.trim().toLowerCase() ?? "";
}

const MARKS: Readonly<Record<string, string>> = { fffe: "utf-16le", feff: "utf-16be", efbb: "utf-8" };

/** The body as text: by its byte-order mark, or else its declared charset, or else as UTF-8. */
export function textOf({ headers, body }: RestRequest): string {
  const declared = /;\s*charset="?([^";\s]+)/i.exec(headers["content-type"] ?? "")?.[1];
  const charset = MARKS[body.subarray(0, 2).toString("hex")] ?? declared ?? "utf-8";
  if (iconv.encodingExists(charset)) return iconv.decode(body, charset);
  throw new HttpFault(415, `The charset ${quote(charset)} is not known. Send UTF-8.`);
}

export function jsonOf(request: RestRequest, parse: (text: string) => unknown = JSON.parse): unknown {
  const refusal = refusalToParse(request.body);
  if (refusal) throw refusal;
  const text = textOf(request);
  if (text.trim() === "") throw new HttpFault(400, "This request needs a JSON body.");
  try {
    return parse(text);
  } catch (error) {
    throw new HttpFault(400, `The body is not valid JSON: ${messageOf(error)}`);
  }
}

/** The value if it has this shape, or else a refusal that names its first fault. */
export function shaped<Shape extends z.ZodType>(shape: Shape, value: unknown): z.output<Shape> {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const [issue] = error.issues;
  throw invalidValue(`${issue?.path.join(".") || "The body"}: ${issue?.message}`);
}
