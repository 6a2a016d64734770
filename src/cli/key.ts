import { createApiKey } from "../directory/keys/api-keys.js";
import { getUser } from "../directory/request/loaders.js";
import { userByName } from "../directory/users/naming.js";
import { quote, SetupError } from "../model/errors.js";
import { withDirectory } from "./with-directory.js";

export function printKey(
  named: string,
  { origin, name, readOnly }: { origin?: string; name: string; readOnly?: boolean },
): Promise<void> {
  return withDirectory(async (session) => {
    const user =
      (origin === undefined ? await getUser(session, named) : null) ?? (await userByName(session, named, origin));
    if (!user) throw new SetupError(`No user has the id, name or email ${quote(named)}.`);
    if (!user.active)
      console.error(`rolegraph: ${quote(named)} is deactivated, so the key works only once they are reactivated.`);
    console.log((await createApiKey(session, { name, userId: user.id, readOnly })).secret);
  });
}
