import type { World } from "./world.js";

export interface RestCall {
  headers?: Record<string, string>;
  /** Text and bytes are sent as they are; anything else as JSON. */
  body?: unknown;
}

/** One real HTTP request. A JSON reply is parsed into `body`. */
export async function rest(
  { url }: Pick<World, "url">,
  method: string,
  path: string,
  { headers, body }: RestCall = {},
) {
  const raw = typeof body === "string" || Buffer.isBuffer(body);
  const response = await fetch(url + path, {
    method,
    headers: { ...(body !== undefined && { "content-type": "application/json" }), ...headers },
    body: raw ? (body as string) : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}
