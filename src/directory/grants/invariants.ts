import { conflict } from "../../model/errors.js";
import type { Grant } from "../../model/records.js";
import { grantsOutlastingMembership, hasActiveOperator } from "../../store/invariants.js";
import type { Change } from "../request/change.js";
import type { Holder } from "./holder.js";

/** The holder of a `SPACE` grant is a member of the space's organization for at least as long. */
export async function requireMembership(change: Change, holder: Holder, granted: readonly Grant[] = []): Promise<void> {
  if (![...holder.live, ...granted].some(({ spaceId }) => spaceId !== null)) return;
  const stranded = new Set(await grantsOutlastingMembership(change.db, [holder.user.id]));
  if (granted.some(({ id }) => stranded.has(id))) {
    throw conflict(
      "NOT_A_MEMBER",
      "A space role needs the user to be a member of the space's organization for at least as long. " +
        "Grant them a role there too, such as organization_user.",
    );
  }
  if (stranded.size > 0) {
    throw conflict(
      "SPACE_ROLES_REMAIN",
      "The user has space roles that would outlast their membership of the organization. " +
        "Remove those first, or remove the user from the organization altogether.",
    );
  }
}

export async function requireOperatorRemains({ db }: Change): Promise<void> {
  if (await hasActiveOperator(db)) return;
  throw conflict("LAST_OPERATOR", "This would leave no active operator. Make someone else an operator first.");
}
