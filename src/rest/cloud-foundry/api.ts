import { bearerSecret } from "../../sign-in/bearer.js";
import type { RestApi } from "../api.js";
import { discoveryRoutes } from "./discovery.js";
import { presentFailure } from "./errors.js";
import { jobRoutes } from "./jobs.js";
import { organizationRoutes } from "./organizations.js";
import { roleRoutes } from "./roles.js";
import { spaceRoutes } from "./spaces.js";
import { tokenRoutes } from "./tokens.js";
import { userRoutes } from "./users.js";

export const cloudFoundryApi: RestApi = {
  prefixes: ["/v3", "/oauth"],
  routes: [discoveryRoutes, tokenRoutes, roleRoutes, organizationRoutes, spaceRoutes, userRoutes, jobRoutes].flat(),
  secretOf: ({ headers }) => bearerSecret(headers.authorization),
  presentFailure,
};
