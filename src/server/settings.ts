import { isIP } from "node:net";
import { z } from "zod";
import type { GraphqlSettings } from "../graphql/host.js";
import type { Limits } from "../model/limits.js";
import type { RestSettings } from "../rest/api.js";
import type { ProviderSettings } from "../sign-in/provider-settings.js";
import { DatabaseEnvironment, databaseSettings, type DatabaseSettings } from "./database-settings.js";
import { MailEnvironment, mailSettings } from "./mail-settings.js";
import { readProviders } from "./provider-settings.js";
import { httpUrl, list, parseVariables, whole } from "./setting-types.js";

export interface ServerSettings extends DatabaseSettings {
  readonly host: string;
  readonly port: number;
  /** Unset for the listening address. */
  readonly publicUrl: string | undefined;
  readonly corsOrigins: readonly string[];
  readonly trustedProxies: readonly string[];
  readonly logLevel: string;
  readonly keepAliveSeconds: number;
  readonly maxHeaderBytes: number;
  readonly maxBodyBytes: number;
  readonly maxArrivingBytes: number;
  readonly cacheBytes: number;
  readonly operatorKey: string | undefined;
  readonly limits: Limits;
  readonly graphql: GraphqlSettings;
  readonly rest: RestSettings;
  /** With `{secret}` in it. Unset for the console's page. */
  readonly invitationUrl: string | undefined;
  readonly mail: ReturnType<typeof mailSettings>;
  /** The main one first. */
  readonly providers: readonly ProviderSettings[];
}

function isOrigin(text: string): boolean {
  return /^https?:\/\/[^/?#@*\\]+\/?$/i.test(text) && URL.canParse(text);
}

function isAddressOrRange(text: string): boolean {
  const [, address = "", bits = "1"] = /^([^/%]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

const LOG_LEVELS = ["silent", "error", "warn", "info", "debug"] as const;

/** Every setting but an identity provider's, by the name of its environment variable. Each error completes "… must be". */
export const Environment = z.object({
  PORT: whole(4000, 0, 65535),
  HOST: z.string().default("127.0.0.1"),
  ...DatabaseEnvironment.shape,
  ROLEGRAPH_PUBLIC_URL: httpUrl.optional(),
  ROLEGRAPH_CORS_ORIGINS: list().refine(
    (origins) => origins.every(isOrigin),
    "a list of origins with no path or wildcard, such as https://app.example.com",
  ),
  ROLEGRAPH_TRUSTED_PROXIES: list().refine(
    (proxies) => proxies.every(isAddressOrRange),
    "a list of IP addresses or ranges, such as 10.0.0.0/8",
  ),
  ROLEGRAPH_KEEP_ALIVE_SECONDS: whole(72, 1, 86_400),
  ROLEGRAPH_OPERATOR_KEY: z
    .string()
    .regex(/^[!-~]{32,}$/, "32 or more printable ASCII characters, with no spaces")
    .optional(),
  ROLEGRAPH_LOG_LEVEL: z.enum(LOG_LEVELS, `one of ${LOG_LEVELS.join(", ")}`).default("info"),
  ...MailEnvironment.shape,
  ROLEGRAPH_CACHE_BYTES: whole(80 * 2 ** 20, 0),
  ROLEGRAPH_COMPILED_QUERIES: whole(200, 0, 100_000),
  ROLEGRAPH_SUBGRAPH_PREFIX: z
    .string()
    .regex(/^[A-Z][A-Za-z0-9]{0,39}$/, "a capital letter and then letters or digits, 40 at most, such as Access")
    .optional(),

  ROLEGRAPH_MAX_HEADER_BYTES: whole(64 * 1024, 1024, 2 ** 20),
  ROLEGRAPH_MAX_BODY_BYTES: whole(8 * 2 ** 20),
  ROLEGRAPH_MAX_ARRIVING_BYTES: whole(128 * 2 ** 20),
  ROLEGRAPH_MAX_PAGE_SIZE: whole(1000),
  ROLEGRAPH_MAX_BATCH_SIZE: whole(1000),
  ROLEGRAPH_MAX_PENDING_INVITATIONS: whole(1000),
  ROLEGRAPH_MAX_NODES: whole(100_000),
  ROLEGRAPH_MAX_REPLY_VALUES: whole(1_000_000),
  ROLEGRAPH_MAX_QUERY_LENGTH: whole(100_000),
  ROLEGRAPH_MAX_QUERY_TOKENS: whole(10_000),
  ROLEGRAPH_MAX_QUERY_DEPTH: whole(25, 1, 500),
  ROLEGRAPH_MAX_QUERY_ALIASES: whole(200, 0),
  ROLEGRAPH_MAX_QUERY_COMPARISONS: whole(20_000),
  ROLEGRAPH_MAX_REQUESTS_PER_MINUTE: whole(120_000),
  ROLEGRAPH_MAX_FAILED_SIGN_INS_PER_MINUTE: whole(120),
  ROLEGRAPH_MAX_SUBSCRIPTIONS: whole(2000),
  ROLEGRAPH_MAX_SUBSCRIPTIONS_PER_CREDENTIAL: whole(200),
  ROLEGRAPH_MAX_SOCKET_OPERATIONS: whole(100),
  ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES: whole(2 ** 20),

  ROLEGRAPH_RACKSPACE_MAX_ASSIGNMENTS: whole(10),
  ROLEGRAPH_AUTHZEN_SUBJECT_TYPES: list(),
  ROLEGRAPH_AUTHZEN_SPACE_TYPES: list(),
  ROLEGRAPH_CF_TOKEN_SECONDS: whole(1200),
});

/** An empty variable counts as unset. */
export function readSettings(environment: Readonly<Record<string, string | undefined>>): ServerSettings {
  const given = Object.entries(environment).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []));
  const variables = Object.fromEntries(given) as Record<string, string>;
  const env = parseVariables(Environment, variables);
  return {
    host: env.HOST,
    port: env.PORT,
    publicUrl: env.ROLEGRAPH_PUBLIC_URL?.replace(/\/+$/, ""),
    corsOrigins: env.ROLEGRAPH_CORS_ORIGINS.map((origin) => new URL(origin).origin),
    trustedProxies: env.ROLEGRAPH_TRUSTED_PROXIES,
    logLevel: env.ROLEGRAPH_LOG_LEVEL,
    keepAliveSeconds: env.ROLEGRAPH_KEEP_ALIVE_SECONDS,
    maxHeaderBytes: env.ROLEGRAPH_MAX_HEADER_BYTES,
    maxBodyBytes: env.ROLEGRAPH_MAX_BODY_BYTES,
    // There is always room for one that keeps to its own limit.
    maxArrivingBytes: Math.max(
      env.ROLEGRAPH_MAX_ARRIVING_BYTES,
      2 * env.ROLEGRAPH_MAX_BODY_BYTES,
      2 * env.ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES,
    ),
    cacheBytes: env.ROLEGRAPH_CACHE_BYTES,
    operatorKey: env.ROLEGRAPH_OPERATOR_KEY,
    ...databaseSettings(env),
    limits: {
      pageSize: env.ROLEGRAPH_MAX_PAGE_SIZE,
      batchSize: env.ROLEGRAPH_MAX_BATCH_SIZE,
      nodes: env.ROLEGRAPH_MAX_NODES,
      requestsPerMinute: env.ROLEGRAPH_MAX_REQUESTS_PER_MINUTE,
      failedSignInsPerMinute: env.ROLEGRAPH_MAX_FAILED_SIGN_INS_PER_MINUTE,
      subscriptionsPerCredential: env.ROLEGRAPH_MAX_SUBSCRIPTIONS_PER_CREDENTIAL,
      subscriptions: env.ROLEGRAPH_MAX_SUBSCRIPTIONS,
      pendingInvitations: env.ROLEGRAPH_MAX_PENDING_INVITATIONS,
    },
    graphql: {
      compiledQueries: env.ROLEGRAPH_COMPILED_QUERIES,
      subgraphPrefix: env.ROLEGRAPH_SUBGRAPH_PREFIX ?? "",
      bodyBytes: env.ROLEGRAPH_MAX_BODY_BYTES,
      replyValues: env.ROLEGRAPH_MAX_REPLY_VALUES,
      query: {
        length: env.ROLEGRAPH_MAX_QUERY_LENGTH,
        tokens: env.ROLEGRAPH_MAX_QUERY_TOKENS,
        depth: env.ROLEGRAPH_MAX_QUERY_DEPTH,
        aliases: env.ROLEGRAPH_MAX_QUERY_ALIASES,
        comparisons: env.ROLEGRAPH_MAX_QUERY_COMPARISONS,
      },
      socketMessageBytes: env.ROLEGRAPH_MAX_SOCKET_MESSAGE_BYTES,
      socketOperations: env.ROLEGRAPH_MAX_SOCKET_OPERATIONS,
    },
    rest: {
      rackspaceMaxAssignments: env.ROLEGRAPH_RACKSPACE_MAX_ASSIGNMENTS,
      authzenSubjectTypes: env.ROLEGRAPH_AUTHZEN_SUBJECT_TYPES,
      authzenSpaceTypes: env.ROLEGRAPH_AUTHZEN_SPACE_TYPES,
      cloudFoundryTokenSeconds: env.ROLEGRAPH_CF_TOKEN_SECONDS,
    },
    invitationUrl: env.ROLEGRAPH_INVITATION_URL,
    mail: mailSettings(env),
    providers: readProviders(variables),
  };
}
