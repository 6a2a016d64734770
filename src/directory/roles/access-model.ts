import { rolesOfModel, type AccessModel, type ModelToApply } from "../../model/access-model.js";
import { accessModelEvent, roleEvent, settingsEvent } from "../../model/audit.js";
import { enforce, quote } from "../../model/errors.js";
import { byId, without } from "../../model/lists.js";
import { badModel, parseAccessModel, type ModelProblem } from "../../model/parse-access-model.js";
import type { Role, Settings } from "../../model/records.js";
import { fold } from "../../model/text.js";
import { refusalToSpeakForProduct } from "../../policy/applications.js";
import { refusalToWrite } from "../../policy/keys.js";
import { findOrganizations } from "../../store/organizations.js";
import { rolesNearModel, saveRoles } from "../../store/roles.js";
import { saveAccessModel, saveSettings, storedAccessModel } from "../../store/settings.js";
import { settingsAfter } from "../operators/settings.js";
import { judge, writeAlone, type Change, type Situation } from "../request/change.js";
import { getOrganization } from "../request/loaders.js";
import type { Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";

export interface RoleChange {
  readonly id: string;
  readonly action: "CREATED" | "UPDATED" | "RETIRED";
  readonly gained: readonly string[];
  readonly lost: readonly string[];
  readonly before: Role | null;
  readonly after: Role;
}

/** What applying a model changes. */
export interface ModelPlan {
  readonly changed: boolean;
  readonly roles: readonly RoleChange[];
  /** The paths of what else differs, such as `signUp`. */
  readonly others: readonly string[];
  readonly before: AccessModel | null;
  readonly model: AccessModel;
  readonly settings: Settings;
}

export function getAccessModel(session: Session): Promise<AccessModel | null> {
  return session.load("access model", "", async () => [await storedAccessModel(session.db)]);
}

/** The same, less a parent of sign-ups that the caller does not see. */
export async function visibleAccessModel(session: Session): Promise<object | null> {
  const model = await getAccessModel(session);
  if (model?.signUp?.parentId == null || (await getOrganization(session, model.signUp.parentId))) return model;
  return { ...model, signUp: { ...model.signUp, parentId: undefined } };
}

/** Makes the stored roles those of the model. Products apply theirs at every start, so with no news it only reads. */
export async function applyAccessModel(session: Session, value: unknown, dryRun: boolean): Promise<ModelPlan> {
  const action = "apply an access model";
  enforce(refusalToWrite(session.caller) ?? refusalToSpeakForProduct(session.caller, action));
  const given = parseAccessModel(value);
  async function decide(situation: Situation): Promise<ModelPlan> {
    enforce(refusalToSpeakForProduct(situation.caller, action));
    return planModel(situation, given, await problemsOfParent(situation, given.model));
  }
  const foreseen = await judge(session, decide);
  if (dryRun || !foreseen.changed) return foreseen;
  return writeAlone(session, async (situation) => {
    const plan = await decide(situation);
    return (change) => storeModel(change, plan);
  });
}

export async function problemsOfParent({ db }: Reader, model: AccessModel | null): Promise<ModelProblem[]> {
  const parentId = model?.signUp?.parentId;
  if (parentId == null || (await findOrganizations(db, [parentId])).size > 0) return [];
  return [{ position: "signUp.parentId", message: `No organization has the id ${quote(parentId)}.` }];
}

/** A custom role with no owner is taken over if its id is a key of the model. A tenant's never is. */
export async function planModel(
  { db, settings: present }: Situation,
  { model, settings: wanted }: ModelToApply,
  known: readonly ModelProblem[] = [],
): Promise<ModelPlan> {
  const roles = rolesOfModel(model);
  const [before, near] = await Promise.all([storedAccessModel(db), rolesNearModel(db, Object.keys(model.roles))]);
  const [stored, current] = [byId(near), byId(roles)];
  const problems = roles.flatMap(({ id }) => {
    const namesake = near.find(
      (role) => !current.has(role.id) && role.organizationId === null && fold(role.name) === fold(id),
    );
    const clash =
      stored.get(id)?.organizationId != null
        ? "A tenant's role has this id."
        : namesake && `The role ${quote(namesake.id)} has this name.`;
    return clash ? { position: `roles.${id}`, message: `${clash} Choose another key.` } : [];
  });
  if (known.length + problems.length > 0) throw badModel([...problems, ...known]);

  const leaving = near.filter(({ id, modelState }) => modelState === "CURRENT" && !current.has(id));
  const changes = [...roles, ...leaving.map((role): Role => ({ ...role, modelState: "RETIRED" }))].flatMap(
    (after) => changeOf(stored.get(after.id) ?? null, after) ?? [],
  );
  const settings = settingsAfter(present, wanted);
  const others = [
    ...(["permissions", "offeredBuiltInRoles", "signUp"] as const).filter(
      (part) => JSON.stringify(before?.[part]) !== JSON.stringify(model[part]),
    ),
    ...(Object.keys(settings) as (keyof Settings)[])
      .filter((name) => settings[name] !== present[name])
      .map((name) => `settings.${name}`),
  ];
  const changed = changes.length + others.length > 0 || accessModelEvent(before, model) !== null;
  return { changed, roles: changes, others, before, model, settings };
}

function changeOf(before: Role | null, after: Role): RoleChange | null {
  if (!roleEvent(before, after)) return null;
  const had = before?.permissions ?? [];
  const action = !before ? "CREATED" : after.modelState === "RETIRED" ? "RETIRED" : "UPDATED";
  return {
    id: after.id,
    action,
    gained: without(after.permissions, had),
    lost: without(had, after.permissions),
    before,
    after,
  };
}

export async function storeModel(change: Change, plan: ModelPlan): Promise<ModelPlan> {
  const { db } = change;
  if (!plan.changed) return plan;
  await saveRoles(
    db,
    plan.roles.map(({ after }) => after),
  );
  await saveAccessModel(db, plan.model);
  await saveSettings(db, plan.settings);
  change.record(plan.roles.map(({ before, after }) => roleEvent(before, after)));
  change.record([accessModelEvent(plan.before, plan.model), settingsEvent(change.settings, plan.settings)]);
  return plan;
}
