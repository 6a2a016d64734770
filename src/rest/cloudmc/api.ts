import type { RestApi } from "../api.js";

export const cloudMcApi: RestApi = {
  prefixes: ["/api/v2"],
  routes: [],
  secretOf: () => undefined,
  presentFailure: ({ message }) => ({ status: 404, body: { message } }),
};
