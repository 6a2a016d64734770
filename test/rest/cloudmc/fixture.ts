import { expect } from "@jest/globals";
import type { Api } from "../../support/api.js";
import { rest } from "../../support/rest.js";
import type { World } from "../../support/world.js";

export const TENANTS = {
  organizations: [
    { id: "host", name: "Host", entryPoint: "host" },
    { id: "shop", name: "Shop", entryPoint: "the-shop", parentId: "host", tags: ["gold"] },
    { id: "kiosk", name: "Kiosk", entryPoint: "kiosk", parentId: "shop" },
    { id: "frozen", name: "Frozen", entryPoint: "frozen", parentId: "host", suspended: true },
    { id: "rival", name: "Rival", entryPoint: "rival", tags: ["eu"] },
  ],
  spaces: [{ id: "till", name: "till", organizationId: "shop" }],
  roles: [
    { id: "payer", name: "payer", permissions: ["invoices:pay"] },
    { id: "clerk", name: "clerk", permissions: ["spaces:read"], organizationId: "shop" },
    { id: "spy", name: "spy", permissions: ["spaces:read"], organizationId: "rival" },
  ],
  users: [
    { id: "seller", userName: "seller", organizationId: "host", primaryRoleId: "reseller" },
    { id: "boss", userName: "boss", organizationId: "shop", primaryRoleId: "admin" },
    {
      id: "pat",
      userName: "pat",
      firstName: "Pat",
      lastName: "Lee",
      email: "pat@shop.example",
      organizationId: "shop",
      primaryRoleId: "user",
    },
    { id: "gone", userName: "gone", organizationId: "shop", active: false },
    { id: "outsider", userName: "outsider", organizationId: "rival", primaryRoleId: "admin" },
  ],
};

export const GRANTS = "/users/pat/additional_roles";

/** Calls as the vendor's examples do: with a JSON content type, body or not. */
export function call(api: Api, method: string, path: string, body?: unknown) {
  const headers = { "MC-Api-Key": api.secret ?? "", "content-type": "application/json" };
  return rest(api, method, `/api/v2${path}`, { headers, body });
}

export function assignment(roleId: string, scopeQualifier: string, organizationId?: string, tags?: unknown[]) {
  return { scopeQualifier, role: { id: roleId }, organization: organizationId && { id: organizationId }, tags };
}

/** Expects one error in CloudMC's form, and nothing changed. */
export async function refusal(world: World, ...request: Parameters<typeof call>) {
  const before = await world.fingerprint();
  const { status, body } = await call(...request);
  expect(body).toEqual({
    errors: [{ code: status, errorCode: expect.any(String), message: expect.any(String), context: expect.any(Object) }],
  });
  expect(await world.fingerprint()).toEqual(before);
  return body.errors[0];
}
