import { exportDirectory } from "../../src/directory/transfer/export.js";
import { Session } from "../../src/directory/request/session.js";
import { openDirectory } from "../../src/server/open-directory.js";
import { readSettings } from "../../src/server/settings.js";
import { ImportDirectoryDocument } from "../generated/operations.js";
import { held, person, PLACES, SOON } from "../grants/fixtures.js";
import type { World } from "../support/world.js";

/** 22 rows, with a role of each kind and a grant of each scope. */
export const SAMPLE = {
  version: 1,
  ...PLACES,
  roles: [
    { id: "lead", name: "Lead", permissions: [] },
    {
      id: "deployer",
      name: "Déployeur",
      description: "Ships.\nOften.",
      permissions: ["apps:deploy"],
      organizationId: "mid",
      grantableBy: ["lead", "admin"],
    },
  ],
  users: [
    { ...person("ann", "mid", "admin"), email: "ann@example.com", firstName: 'An"n\\', lastName: "李😀" },
    {
      ...person("bob", "other", "2"),
      origin: "ldap",
      email: "bob@example.com",
      emailVerified: false,
      subject: "sub-1",
    },
    { id: "id-only", active: false },
  ],
  grants: [
    held("bob", "deployer", "SPACE mid-prod", SOON),
    held("bob", "guest", "ORG_BASE mid", SOON),
    held("bob", "7", "ORG_BASE other"),
    held("ann", "deployer", "ORG_TREE leaf"),
    held("ann", "user", "ORG_SUBS root"),
    held("id-only", "lead", "TAGS_ANYMATCH silver gold"),
    held("id-only", "lead", "ORG_TOPLEVEL"),
    held("id-only", "global_auditor", "GLOBAL"),
  ],
};

export async function load(world: World, document: unknown) {
  return (await world.operator.run(ImportDirectoryDocument, { document })).importDirectory;
}

/** Expects a refusal that changes nothing, and gives its problems as "position: message". */
export async function problemsOf(world: World, document: unknown) {
  const refusal = await world.operator.refusal(ImportDirectoryDocument, { document });
  const { problems } = refusal as { problems?: { position: string; message: string }[] };
  if (!problems) throw new Error(`Expected bad rows, but got ${JSON.stringify(refusal)}`);
  return problems.map(({ position, message }) => `${position}: ${message}`);
}

export async function exported(world: World) {
  const opened = await openDirectory(readSettings({ DATABASE_URL: world.databaseUrl }), (error) => {
    throw error;
  });
  let text = "";
  await exportDirectory(Session.system(opened.directory), async (part) => void (text += part)).finally(opened.close);
  return text;
}

export function chain(length: number) {
  return Array.from({ length }, (_, level) => ({
    id: `c${level}`,
    name: `c${level}`,
    parentId: level ? `c${level - 1}` : null,
  }));
}
