import { invalidValue } from "../../model/errors.js";
import { requireBatchSize } from "../../model/limits.js";
import { ANY_ROLE, parsePermission } from "../../model/permissions.js";
import type { Grant } from "../../model/records.js";
import { parseTarget, type Target } from "../../model/scope.js";
import { explain, permissionsHeld, type Check, type DecisionReason, type Question } from "../../store/decisions.js";
import { userIdsOfSubjects } from "../../store/identities.js";
import { nearMisses, type NearMiss } from "../../store/near-misses.js";
import { GLOBAL_KEY } from "../../store/reach.js";
import { getUser } from "../request/loaders.js";
import type { Session } from "../request/session.js";

export type { DecisionReason, NearMiss };

export interface CheckInput {
  readonly userId?: string | null;
  readonly subject?: string | null;
  readonly issuer?: string | null;
  readonly permission: string;
  readonly organizationId?: string | null;
  readonly spaceId?: string | null;
}

export interface Decision {
  readonly allowed: boolean;
  readonly reason: DecisionReason;
  readonly question: Check;
}

/** No user has this id. */
const NOBODY = "";

/** Gives the step that answers a question, once all of a batch are known to be well-formed. */
function parseQuestion(session: Session, input: CheckInput): () => Promise<Decision> {
  const { subject, issuer = null } = input;
  if (subject == null ? issuer !== null : input.userId != null) {
    throw invalidValue("Give either userId, or subject with an optional issuer.");
  }
  const [permission, target] = [parsePermission(input.permission), parseTarget(input)];
  if (subject != null) {
    return async () => {
      const userId = await session.loadShared("subject", { subject, issuer }, userIdsOfSubjects);
      return answer(session, { userId: userId ?? NOBODY, permission, target });
    };
  }
  const userId = input.userId ?? session.caller.userId;
  if (userId === null) throw invalidValue("Give the userId to ask about.");
  return () => answer(session, { userId, permission, target });
}

async function answer(session: Session, question: Check): Promise<Decision> {
  const { directory, caller } = session;
  let reason = await directory.decisions.ask(caller, question);
  if (typeof reason !== "string") return answer(session, { ...question, userId: reason.userId });
  // A hidden user must not be told from an unknown one.
  if (reason === "USER_INACTIVE" && !caller.seesAll && !(await getUser(session, question.userId))) {
    reason = "NO_MATCHING_ROLE";
  }
  return { allowed: reason === "GRANTED", reason, question };
}

export function check(session: Session, input: CheckInput): Promise<Decision> {
  return parseQuestion(session, input)();
}

export function checkAll(session: Session, inputs: readonly CheckInput[]): Promise<Decision[]> {
  requireBatchSize(inputs, session.limits);
  const questions = session.serve(inputs.map((input) => parseQuestion(session, input)));
  return Promise.all(questions.map((ask) => ask()));
}

/** Whether the caller holds the permission there, counting what their token's admin scope adds. */
export async function viewerCan(session: Session, target: Target, permission: string): Promise<boolean> {
  const { caller } = session;
  parsePermission(permission);
  if (caller.userId === null || caller.keysWith(permission).includes(GLOBAL_KEY)) return true;
  return (await answer(session, { userId: caller.userId, permission, target })).allowed;
}

export async function grantsAnswering(session: Session, question: Question): Promise<Grant[]> {
  return session.serve(
    await session.loadRows("explanation", question, (questions, maxRows) =>
      explain(session.db, questions, session.caller, maxRows),
    ),
  );
}

export function grantsBehind(session: Session, { allowed, question }: Decision): Promise<Grant[]> | Grant[] {
  return allowed ? grantsAnswering(session, question) : [];
}

export async function nearMissesOf(session: Session, { reason, question }: Decision): Promise<NearMiss[]> {
  if (reason !== "NO_MATCHING_ROLE") return [];
  return session.serve(
    await session.loadRows("near misses", question, (questions, maxRows) =>
      nearMisses(session.db, questions, session.caller, maxRows),
    ),
  );
}

export async function permissionsOf(session: Session, userId: string, target: Target): Promise<string[]> {
  const question: Question = { userId, permission: ANY_ROLE, target };
  return session.serve(
    await session.loadRows("permissions", question, (questions, maxRows) =>
      permissionsHeld(session.db, questions, session.caller, maxRows),
    ),
  );
}
