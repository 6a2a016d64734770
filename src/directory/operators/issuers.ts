import { isDeepStrictEqual } from "node:util";
import { userEvent } from "../../model/audit.js";
import { conflict, enforce, invalidValue, quote } from "../../model/errors.js";
import { parseIssuer } from "../../model/text.js";
import { refusalToOperate } from "../../policy/operators.js";
import { allUsers } from "../../store/export.js";
import { adoptSubjects, issuersInUse, moveMergedIdentities, usersSharingSubjects } from "../../store/issuers.js";
import { saveSettings, storedSettings } from "../../store/settings.js";
import { saveUsers } from "../../store/users.js";
import { writeAlone, type Change } from "../request/change.js";
import type { Session } from "../request/session.js";

/** Records which providers a server trusts, the main one first. It writes only if they have changed. */
export async function registerIssuers(session: Session, issuers: readonly string[]): Promise<void> {
  const [main] = issuers;
  if (main === undefined || isDeepStrictEqual((await storedSettings(session.db)).issuers, issuers)) return;
  await writeAlone(session, () => async ({ db, settings }) => {
    if (settings.issuers.length === 0) await adoptSubjects(db, main);
    await saveSettings(db, { issuers });
  });
}

/** Has those who signed in from one address of a provider sign in from another. Gives how many users that changed. */
export function moveIssuer(session: Session, from: string, to: string): Promise<number> {
  parseIssuer(to);
  return writeAlone(session, async ({ db, caller }) => {
    enforce(refusalToOperate(caller, "move an issuer"));
    if (from === to) throw invalidValue("The two issuers are the same.");
    const inUse = await issuersInUse(db);
    if (!inUse.includes(from)) {
      const others = inUse.length > 0 ? `The issuers in use are ${inUse.join(", ")}.` : "No issuer is in use.";
      throw invalidValue(`Nobody signs in from ${quote(from)}. ${others}`);
    }
    const pairs = (await usersSharingSubjects(db, from, to)).map(({ ids }) => ids.map(quote).join(" and "));
    if (pairs.length > 0) {
      const message = `Some subjects have a user at each address, such as ${pairs.join("; ")}.`;
      throw conflict("DUPLICATE", `${message} Merge each pair, or delete the newer user, and run this again.`);
    }
    return (change) => storeMove(change, from, to);
  });
}

async function storeMove(change: Change, from: string, to: string): Promise<number> {
  const { db, now, settings } = change;
  await moveMergedIdentities(db, from, to);
  let count = 0;
  for await (const users of allUsers(db)) {
    const moved = users.filter(({ issuer }) => issuer === from);
    change.record(moved.map((user) => userEvent(user, { ...user, issuer: to })));
    await saveUsers(
      db,
      moved.map((user) => ({ ...user, issuer: to, updatedAt: now })),
    );
    await change.flush();
    count += moved.length;
  }
  await saveSettings(db, { issuers: [...new Set(settings.issuers.map((issuer) => (issuer === from ? to : issuer)))] });
  return count;
}
