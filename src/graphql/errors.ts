import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { FastifyBaseLogger } from "fastify";
import { messageOf, Refusal } from "../model/errors.js";
import type { GraphqlHost } from "./host.js";

/** The error that a resolver or the context threw, under GraphQL's wrappers. */
function causeOf(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? causeOf(error.originalError) : error;
}

export function refusalIn(error: unknown): Refusal | null {
  const cause = causeOf(error);
  return cause instanceof Refusal ? cause : null;
}

/** The errors of a compiled query may lack `extensions`, and Apollo Server reports any such error as its own fault. */
export function withExtensions(error: GraphQLError): GraphQLError {
  return error.extensions ? error : (Object.create(error, { extensions: { value: {} } }) as GraphQLError);
}

/** A budget that runs out fails every field that is still under way, with the same refusal. One of them says it all. */
export function withoutRepeatedLimits(errors: readonly GraphQLError[]): GraphQLError[] {
  const seen = new Set<Refusal>();
  return errors.filter((error) => {
    const refusal = refusalIn(error);
    return refusal?.code !== "LIMIT_EXCEEDED" || (!seen.has(refusal) && seen.add(refusal));
  });
}

/** Apollo Server does not tell `formatError` which request an error belongs to. */
const logs = new WeakMap<object, FastifyBaseLogger>();

export function loggedTo(log: FastifyBaseLogger, error: GraphQLError): GraphQLError {
  logs.set(error, log);
  return error;
}

export function logOf(error: unknown): FastifyBaseLogger | undefined {
  return logs.get(error as object);
}

/** The error as the client gets it, counted under its code. */
export function presentError(
  formatted: GraphQLFormattedError,
  error: unknown,
  host: GraphqlHost,
  log: FastifyBaseLogger,
): GraphQLFormattedError {
  const presented = codeOrMask(formatted, error, log);
  host.countError(String(presented.extensions?.code));
  return presented;
}

/** Gives a refusal its code, passes on what GraphQL says of a request, and logs and masks anything else. */
function codeOrMask(formatted: GraphQLFormattedError, error: unknown, log: FastifyBaseLogger): GraphQLFormattedError {
  const cause = causeOf(error);
  if (cause instanceof Refusal) {
    const { message, code, reason, details } = cause;
    // Only the text: a driver's error may hold its connection, password and all.
    if (cause.cause !== undefined) log.warn({ cause: messageOf(cause.cause) }, message);
    return { ...formatted, message, extensions: { code, ...(reason && { reason }), ...details } };
  }
  const code = formatted.extensions?.code;
  // GraphQL has no codes of its own for a variable that is wrong, or that is null where a value is needed.
  if (
    code === "BAD_USER_INPUT" ||
    (cause instanceof GraphQLError && /^(Variable|Argument) "/.test(formatted.message))
  ) {
    const isValidation = code === "GRAPHQL_VALIDATION_FAILED";
    return isValidation ? formatted : { ...formatted, extensions: { code: "BAD_USER_INPUT", reason: "INVALID_VALUE" } };
  }
  if (code !== undefined && code !== "INTERNAL_SERVER_ERROR") return formatted;
  // With no path, it is about the request. With one, it is a result that broke the schema, and so our fault.
  if (cause instanceof GraphQLError && !formatted.path) return { ...formatted, extensions: { code: "BAD_REQUEST" } };

  log.error({ err: cause, path: formatted.path }, "unexpected error");
  return {
    ...formatted,
    message: "Something went wrong on our side. The server's log has the details.",
    extensions: { code: "INTERNAL_SERVER_ERROR" },
  };
}
