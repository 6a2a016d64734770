import { invitationEvent } from "../../model/audit.js";
import { enforce, type Refusal } from "../../model/errors.js";
import type { Invitation } from "../../model/invitation.js";
import type { User } from "../../model/records.js";
import { sortedSet } from "../../model/text.js";
import { refusalToRevoke } from "../../policy/invitations.js";
import { closeInvitations, pendingInvitationsTo } from "../../store/invitations.js";
import { findOrganizations } from "../../store/organizations.js";
import { dropQueuedMails } from "../../store/outbox.js";
import { write, type Change } from "../request/change.js";
import { found, type Reader } from "../request/lookups.js";
import type { Session } from "../request/session.js";
import { offerFinder, requireInvitation } from "./offered.js";

export function revokeInvitation(session: Session, id: string): Promise<Invitation> {
  return write(session, async (situation) => {
    const invitation = await requireInvitation(situation, id);
    for (const refusal of await refusalsToRevoke(situation, [invitation])) enforce(refusal);
    return (change) => storeEnd(change, invitation, "REVOKED");
  });
}

/** The pending invitations by which a user could come back to an organization or its tree, and that the caller may revoke. */
export async function waysBackOf(
  reader: Reader,
  user: User,
  left: { organizationId: string; descendants: boolean },
): Promise<Invitation[]> {
  const pending = await pendingInvitationsTo(reader.db, user.id, left, reader.caller);
  if (pending.length === 0) return [];
  const refusals = await refusalsToRevoke(reader, pending);
  return pending.filter((_invitation, index) => refusals[index] === null);
}

/** For each of these visible invitations. Their number costs no statements. */
async function refusalsToRevoke(reader: Reader, invitations: readonly Invitation[]): Promise<(Refusal | null)[]> {
  const ids = sortedSet(invitations.map(({ organizationId }) => organizationId));
  const [organizations, offerOf] = await Promise.all([
    findOrganizations(reader.db, ids, reader.caller),
    offerFinder(reader, invitations),
  ]);
  return Promise.all(
    invitations.map(async (each) =>
      refusalToRevoke(
        reader.caller,
        found(organizations, "organization", each.organizationId),
        each,
        await offerOf(each),
      ),
    ),
  );
}

type Ending = "ACCEPTED" | "DECLINED" | "REVOKED";

export async function storeEnds(
  change: Change,
  invitations: readonly Invitation[],
  state: Ending,
): Promise<Invitation[]> {
  if (invitations.length === 0) return [];
  const end = { state, acceptedById: state === "ACCEPTED" ? change.caller.userId : null };
  const ids = invitations.map(({ id }) => id);
  await closeInvitations(change.db, ids, end);
  await dropQueuedMails(change.db, ids);
  return invitations.map((before) => {
    const after = { ...before, ...end };
    change.record(invitationEvent(state.toLowerCase(), before, after));
    return after;
  });
}

export async function storeEnd(change: Change, invitation: Invitation, state: Ending): Promise<Invitation> {
  const [ended = invitation] = await storeEnds(change, [invitation], state);
  return ended;
}
