import { z } from "zod";
import type { RestRequest } from "../api.js";

export const TO_ONE = z.strictObject({ data: z.strictObject({ guid: z.string() }) });

const NOTHING = z.strictObject({}, "Labels and annotations are not stored here. Leave them out.").nullish();

/** Clients send it empty as a matter of course. */
export const EMPTY_METADATA = z.strictObject({ labels: NOTHING, annotations: NOTHING }).nullish();

export function guidOf({ params }: RestRequest): string {
  return params.guid ?? "";
}
