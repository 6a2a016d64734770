import type { RestApi } from "../api.js";

export const cloudFoundryApi: RestApi = {
  prefixes: ["/v3"],
  routes: [],
  secretOf: () => undefined,
  presentFailure: ({ message }) => ({ status: 404, body: { message } }),
};
