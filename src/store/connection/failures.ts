import pg from "pg";
import { QueryFailedError, QueryRunnerAlreadyReleasedError } from "typeorm";
import { conflict, limitExceeded, Refusal, unavailable } from "../../model/errors.js";

const DUPLICATES: Readonly<Record<string, string>> = {
  organizations_name_unique: "An organization of that name exists under the same parent. Choose another name.",
  organizations_entry_point_unique: "That entry point is taken. Choose another.",
  spaces_name_unique: "A space of that name exists in the organization. Choose another name.",
  service_accounts_name_unique: "A service account of that name exists in the organization. Choose another name.",
  groups_name_unique: "A group of that name exists in the organization. Choose another name.",
  scim_users_name_unique: "This connection has a user with that userName.",
  roles_name_unique: "A role of that name exists with the same owner. Choose another name.",
};

const AWAY = "The database is not available. Try again shortly.";

const QUERY_CANCELED = "57014";
export const NO_PRIVILEGE = "42501";
const READ_ONLY = "25006";
const LOST_STATEMENT =
  "The database's pooler does not keep prepared statements. Set ROLEGRAPH_PREPARED_STATEMENTS=false.";
/** What only the database's administrator can mend. */
const SET_UP_WRONG: Readonly<Record<string, (message: string) => string>> = {
  [READ_ONLY]: () => "The database is read-only, so nothing was changed.",
  [NO_PRIVILEGE]: (message) => `Rolegraph's database account lacks a privilege: ${message}.`,
  "42P05": () => LOST_STATEMENT,
  "26000": () => LOST_STATEMENT,
};
/** Connection faults, exhausted resources, and a server going down or coming up. */
const SERVER_AWAY = /^(08|53|57P)/;
const SOCKET_FAULT = /^(ECONN|EPIPE|ETIMEDOUT|EHOST|ENET|EADDRNOTAVAIL|ERR_SSL)/;
// The driver gives these no code.
const DRIVER_FAULT = /Connection terminated|not queryable/;

/** Turns the database's failures that a caller can act on into refusals, and passes on the rest. */
export function translateFailure(thrown: unknown, statementTimeoutMs: number): unknown {
  // TypeORM's wrapper carries the statement's parameters, which must stay out of logs.
  const error: unknown = thrown instanceof QueryFailedError ? thrown.driverError : thrown;
  if (error instanceof pg.DatabaseError) {
    const duplicate = DUPLICATES[error.constraint ?? ""];
    if (duplicate) return conflict("DUPLICATE", duplicate);
    const explain = SET_UP_WRONG[error.code ?? ""];
    if (explain) return unavailable(explain(error.message), error);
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
  if (!(error instanceof Refusal) || error.message !== AWAY) return error;
  const message =
    "The database was lost while committing, so the change may or may not have been made. Look before you repeat it.";
  return new Refusal("UNAVAILABLE", undefined, message, { outcome: "UNKNOWN" }, { cause: error.cause });
}

function codeOf(failure: unknown): string {
  return failure instanceof pg.DatabaseError ? (failure.code ?? "") : "";
}

/** A serialization failure or a deadlock: the same write may well pass the next time. */
export function isLostRace(failure: unknown): boolean {
  return ["40001", "40P01"].includes(codeOf(failure));
}

export function isLockTimeout(failure: unknown): boolean {
  return codeOf(failure) === "55P03";
}

/** Storing fails so when another write has just taken a name, or deleted what a row refers to. */
export function mayComeOfRace(failure: unknown): boolean {
  return failure instanceof Refusal
    ? ["CONFLICT", "NOT_FOUND"].includes(failure.code)
    : codeOf(failure).startsWith("23");
}

export function isReadOnlyFailure(failure: unknown): boolean {
  return failure instanceof Refusal && failure.cause instanceof pg.DatabaseError && failure.cause.code === READ_ONLY;
}

export function databaseAway(cause?: unknown): Refusal {
  return unavailable(AWAY, cause);
}
