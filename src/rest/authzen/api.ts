import type { RestApi } from "../api.js";

export const authzenApi: RestApi = {
  prefixes: ["/access/v1"],
  routes: [],
  secretOf: () => undefined,
  presentFailure: ({ message }) => ({ status: 404, body: { message } }),
};
