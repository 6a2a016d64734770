import { z } from "zod";
import { check, type CheckInput } from "../../directory/checks/check.js";
import type { Session } from "../../directory/request/session.js";
import { Refusal } from "../../model/errors.js";
import { requireBatchSize } from "../../model/limits.js";
import type { RestSettings } from "../api.js";
import { shaped } from "../body.js";
import { Action, Attributes, Entity, permissionOf, targetOf, userIdOf } from "./entities.js";

const Evaluation = z.object({ subject: Entity, action: Action, resource: Entity, context: Attributes });

/** A batch's defaults, or one of its items: only the two together need be complete. */
const Part = z.object({
  subject: Entity.partial().nullish(),
  action: Action.partial().nullish(),
  resource: Entity.partial().nullish(),
  context: Attributes,
});

const Semantic = z.enum(["execute_all", "deny_on_first_deny", "permit_on_first_permit"]);

/** The decision after which a batch's reply ends. */
const LAST_DECISION: Readonly<Record<z.output<typeof Semantic>, boolean | null>> = {
  execute_all: null,
  deny_on_first_deny: false,
  permit_on_first_permit: true,
};

const Batch = Part.extend({
  evaluations: z.array(z.unknown()).nullish(),
  options: z.object({ evaluations_semantic: Semantic.nullish() }).nullish(),
});

interface Answer {
  readonly decision: boolean;
  readonly context?: object;
}

function denial(reason: string): Answer {
  return { decision: false, context: { reason } };
}

/** The question to ask, or the answer if it names something that Rolegraph cannot know. */
function translate(value: unknown, settings: RestSettings): CheckInput | Answer {
  const { subject, action, resource } = shaped(Evaluation, value);
  const userId = userIdOf(subject, settings);
  if (userId === null) return denial("UNKNOWN_SUBJECT_TYPE");
  const target = targetOf(resource, settings);
  if (target === null) return denial("UNKNOWN_RESOURCE_TYPE");
  const permission = permissionOf(action);
  if (permission === null) return denial("NOT_A_PERMISSION");
  return { userId, permission, [target.kind === "space" ? "spaceId" : "organizationId"]: target.id };
}

function translateItem(item: unknown, defaults: z.output<typeof Part>, settings: RestSettings): CheckInput | Answer {
  try {
    // An entity replaces its default whole: one that has lost its id must not be allowed as something else.
    const { subject, action, resource } = shaped(Part, item);
    return translate(
      {
        subject: subject ?? defaults.subject,
        action: action ?? defaults.action,
        resource: resource ?? defaults.resource,
      },
      settings,
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { decision: false, context: { error: { status: 400, message: error.message } } };
  }
}

async function answer(session: Session, question: CheckInput | Answer): Promise<Answer> {
  if ("decision" in question) return question;
  const { allowed, reason } = await check(session, question);
  return allowed ? { decision: true } : denial(reason);
}

export function evaluate(session: Session, body: unknown, settings: RestSettings): Promise<Answer> {
  return answer(session, translate(body, settings));
}

export async function evaluateBatch(session: Session, body: unknown, settings: RestSettings): Promise<object> {
  const { evaluations, options, ...defaults } = shaped(Batch, body);
  if (!evaluations?.length) return evaluate(session, defaults, settings);
  requireBatchSize(evaluations, session.limits);
  // Checks made together load what they lack in one go, which costs less than stopping early would save.
  const answers = await Promise.all(
    session.serve(evaluations).map((item) => answer(session, translateItem(item, defaults, settings))),
  );
  const last = LAST_DECISION[options?.evaluations_semantic ?? "execute_all"];
  const end = answers.findIndex(({ decision }) => decision === last);
  return { evaluations: end < 0 ? answers : answers.slice(0, end + 1) };
}
