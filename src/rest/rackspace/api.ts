import type { RestApi } from "../api.js";

export const rackspaceApi: RestApi = {
  prefixes: ["/v2.0"],
  routes: [],
  secretOf: () => undefined,
  presentFailure: ({ message }) => ({ status: 404, body: { message } }),
};
