import { z } from "zod";
import { isPermission } from "../../model/permissions.js";
import type { Target } from "../../model/scope.js";
import type { RestSettings } from "../api.js";

/** A `context` or `properties`: accepted, and given no say. Clients in typed languages send null for "absent". */
export const Attributes = z.object({}).nullish();

export const EntityType = z.object({ type: z.string(), properties: Attributes });
export const Entity = EntityType.extend({ id: z.string() });
export const Action = z.object({ name: z.string(), properties: Attributes });

export const USER_TYPE = "user";

export function userIdOf({ type, id }: z.output<typeof Entity>): string | null {
  return type === USER_TYPE ? id : null;
}

/** Null for a name that no role could hold. */
export function permissionOf({ name }: z.output<typeof Action>): string | null {
  return isPermission(name) ? name : null;
}

export function kindOf({ type }: z.output<typeof EntityType>, settings: RestSettings): Target["kind"] | null {
  if (type === "organization" || type === "space") return type;
  return settings.authzenSpaceTypes.includes(type) ? "space" : null;
}

export function targetOf(resource: z.output<typeof Entity>, settings: RestSettings): Target | null {
  const kind = kindOf(resource, settings);
  return kind && { kind, id: resource.id };
}
