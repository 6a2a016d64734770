import { invalidValue } from "../../model/errors.js";
import { requireBatchSize } from "../../model/limits.js";
import { ANY_ROLE, parsePermission } from "../../model/permissions.js";
import type { Grant } from "../../model/records.js";
import { parseTarget, type Target } from "../../model/scope.js";
import { explain, permissionsHeld, type Question } from "../../store/decisions.js";
import type { SubjectRef } from "../../store/identities.js";
import { nearMisses, type NearMiss } from "../../store/near-misses.js";
import { GLOBAL_KEY } from "../../store/reach.js";
import { getUser } from "../request/loaders.js";
import type { Session } from "../request/session.js";
import { decide, type Check, type Decision, type DecisionReason } from "./decide.js";

export type { Decision, DecisionReason, NearMiss };

export interface CheckInput {
  readonly userId?: string | null;
  readonly subject?: string | null;
  readonly issuer?: string | null;
  readonly permission: string;
  readonly organizationId?: string | null;
  readonly spaceId?: string | null;
}

type Asked = Check<string | SubjectRef>;

function parseQuestion({ caller }: Session, input: CheckInput): Asked {
  const { subject, issuer = null } = input;
  if (subject == null ? issuer !== null : input.userId != null) {
    throw invalidValue("Give either userId, or subject with an optional issuer.");
  }
  const permission = parsePermission(input.permission);
  const target = parseTarget(input);
  const userId = subject == null ? (input.userId ?? caller.userId) : { subject, issuer };
  if (userId === null) throw invalidValue("Give the userId to ask about.");
  return { userId, permission, target };
}

async function answerAll(session: Session, questions: readonly Asked[]): Promise<Decision[]> {
  const { caller } = session;
  const decisions = await session.recall((recall) => questions.map((question) => decide(recall, caller, question)));
  if (caller.seesAll || decisions.every(({ reason }) => reason !== "USER_INACTIVE")) return decisions;
  // A hidden user must not be told from an unknown one.
  return Promise.all(
    decisions.map(async (decision) =>
      decision.reason === "USER_INACTIVE" && !(await getUser(session, decision.question.userId))
        ? { ...decision, reason: "NO_MATCHING_ROLE" }
        : decision,
    ),
  );
}

async function answer(session: Session, question: Asked): Promise<Decision> {
  return (await answerAll(session, [question]))[0] as Decision;
}

export function check(session: Session, input: CheckInput): Promise<Decision> {
  return answer(session, parseQuestion(session, input));
}

export function checkAll(session: Session, inputs: readonly CheckInput[]): Promise<Decision[]> {
  requireBatchSize(inputs, session.limits);
  return answerAll(session, session.serve(inputs.map((input) => parseQuestion(session, input))));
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
