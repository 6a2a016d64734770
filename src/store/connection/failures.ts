import pg from "pg";
import { QueryFailedError, QueryRunnerAlreadyReleasedError } from "typeorm";
import { conflict, limitExceeded, Refusal, unavailable } from "../../model/errors.js";

const DUPLICATES: Readonly<Record<string, string>> = {
  organizations_name_unique: "An organization of that name exists under the same parent. Choose another name.",
  organizations_entry_point_unique: "That entry point is taken. Choose another.",
  spaces_name_unique: "A space of that name exists in the organization. Choose another name.",
  roles_name_unique: "A role of that name exists with the same owner. Choose another name.",
  users_name_unique: "A user of that name exists in that origin. Grant roles to them, or choose another name.",
};

const QUERY_CANCELED = "57014";
/** Connection faults, exhausted resources, a server going down or coming up, and a standby that cannot write. */
const SERVER_AWAY = /^(08|53|57P|25006)/;
const SOCKET_FAULT = /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOST|ENET|EADDRNOTAVAIL)/;
// The driver gives these no code.
const DRIVER_FAULT = /Connection terminated|timeout exceeded when trying to connect|not queryable|after calling end/;

/** Turns the database's failures that a caller can act on into refusals, and passes on the rest. */
export function translateFailure(thrown: unknown, statementTimeoutMs: number): unknown {
  // TypeORM's wrapper carries the statement's parameters, which must stay out of logs.
  const error: unknown = thrown instanceof QueryFailedError ? thrown.driverError : thrown;
  if (error instanceof pg.DatabaseError) {
    const duplicate = DUPLICATES[error.constraint ?? ""];
    if (duplicate) return conflict("DUPLICATE", duplicate);
    if (error.code === QUERY_CANCELED) {
      const message = `The database needed more than ${statementTimeoutMs} ms for one statement. Ask for less at once.`;
      return limitExceeded("statementTime", statementTimeoutMs, message);
    }
  }
  const { code, message, severity } = Object(error) as Record<string, unknown>;
  // A fatal error ends the connection, or refuses one, whatever its code.
  const away =
    severity === "FATAL" ||
    severity === "PANIC" ||
    error instanceof QueryRunnerAlreadyReleasedError ||
    (typeof code === "string" ? SERVER_AWAY.test(code) || SOCKET_FAULT.test(code) : DRIVER_FAULT.test(String(message)));
  return away ? databaseAway(error) : error;
}

/** The same, once COMMIT has been sent: a server that went away may have carried it out. */
export function translateCommitFailure(thrown: unknown, statementTimeoutMs: number): unknown {
  const error = translateFailure(thrown, statementTimeoutMs);
  if (!(error instanceof Refusal) || error.code !== "UNAVAILABLE") return error;
  const message =
    "The database was lost while committing, so the change may or may not have been made. Look before you repeat it.";
  return new Refusal("UNAVAILABLE", undefined, message, { outcome: "UNKNOWN" }, { cause: error.cause });
}

export function databaseAway(cause?: unknown): Refusal {
  return unavailable("The database is not available. Try again shortly.", cause);
}
