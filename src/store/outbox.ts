import sql from "sql-template-tag";
import type { Invitation, MailState } from "../model/invitation.js";
import type { Queryable, Transaction } from "./connection/database.js";
import { INVITATION, IS_PENDING } from "./invitations.js";

/* The invitations' mail. It is queued with the invitation, and the rest is no write of the directory. */

export interface ClaimedMail extends Invitation {
  readonly seed: string;
  readonly attempts: number;
  readonly isWanted: boolean;
}

export async function queueMail(tx: Transaction, { id, invitedById }: Invitation, seed: string): Promise<void> {
  await tx.query(sql`
    INSERT INTO invitation_mails VALUES (${id}, ${invitedById}, 'QUEUED', ${seed}, 0, date_trunc('second', statement_timestamp()), NULL)
    ON CONFLICT (invitation_id) DO UPDATE
    SET sender_id = excluded.sender_id, state = 'QUEUED', seed = excluded.seed, attempts = 0, due_at = excluded.due_at`);
}

/** Forgets the mails that have not gone yet. */
export async function dropQueuedMails(db: Queryable, invitationIds: readonly string[]): Promise<void> {
  await db.query(
    sql`DELETE FROM invitation_mails WHERE invitation_id = ANY (${invitationIds}::text[]) AND state = 'QUEUED'`,
  );
}

/** Takes a due mail of the sender who has waited longest. No other instance takes it for `seconds`. */
export async function claimMail(db: Queryable, seconds: number): Promise<ClaimedMail | undefined> {
  const [mail] = await db.query<ClaimedMail>(sql`
    UPDATE invitation_mails m
    SET attempts = attempts + 1, tried_at = statement_timestamp(), due_at = statement_timestamp() + ${seconds} * interval '1 s'
    FROM invitations i WHERE i.id = m.invitation_id AND m.invitation_id = (
      SELECT invitation_id FROM invitation_mails due WHERE state = 'QUEUED' AND due_at <= statement_timestamp()
      ORDER BY (SELECT max(tried_at) FROM invitation_mails WHERE sender_id = due.sender_id) NULLS FIRST, due_at
      LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING ${INVITATION}, m.seed, m.attempts, ${IS_PENDING} AS "isWanted"`);
  return mail;
}

/** The seed tells this mail from that of a resend, which may have come meanwhile. */
export async function settleMail(db: Queryable, { id, seed }: ClaimedMail, state: "SENT" | "FAILED"): Promise<void> {
  await db.query(
    sql`UPDATE invitation_mails SET state = ${state}, seed = NULL WHERE invitation_id = ${id} AND seed = ${seed}`,
  );
}

export async function postponeMail(db: Queryable, { id, seed }: ClaimedMail, seconds: number): Promise<void> {
  await db.query(sql`
    UPDATE invitation_mails SET due_at = statement_timestamp() + ${seconds} * interval '1 s'
    WHERE invitation_id = ${id} AND seed = ${seed}`);
}

export async function mailStatesOf(db: Queryable, invitationIds: readonly string[]): Promise<(MailState | null)[]> {
  const rows = await db.query<{ state: MailState | null }>(sql`
    SELECT (SELECT state FROM invitation_mails WHERE invitation_id = given.id)
    FROM unnest(${invitationIds}::text[]) WITH ORDINALITY given (id, index) ORDER BY index`);
  return rows.map(({ state }) => state);
}
