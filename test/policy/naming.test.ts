import { expect, test } from "@jest/globals";
import { simulate } from "../promise/simulator.js";
import { base } from "../support/tenants.js";
import { directory } from "./world.js";

const TEXT = "cfo@a.example";
const USERS = {
  "visible name": { userName: TEXT, organizationId: "mid" },
  "visible email": { email: TEXT, organizationId: "mid" },
  "hidden name": { userName: TEXT, organizationId: "other" },
  "another hidden name": { userName: TEXT, origin: "sso" },
  "hidden email": { email: TEXT },
};

test.each<[(keyof typeof USERS)[], string]>([
  [[], "NOT_FOUND"],
  [["hidden name"], "granted to hidden name"],
  [["hidden name", "visible name"], "granted to visible name"],
  [["hidden name", "visible email"], "granted to visible email"],
  [["hidden name", "hidden email"], "granted to hidden email"],
  [["hidden name", "another hidden name"], "AMBIGUOUS_USER"],
  [["visible name", "visible email"], "AMBIGUOUS_USER"],
  [["visible name", "hidden email"], "AMBIGUOUS_USER"],
  [["visible email", "hidden email"], "AMBIGUOUS_USER"],
])("a text that matches %j is %s", (ids, expected) => {
  const document = directory([base("admin", "mid")], { users: ids.map((id) => ({ id, ...USERS[id] })) });
  const scope = { scopeQualifier: "ORG_BASE", organizationId: "mid" } as const;
  expect(simulate(document, { by: "ann", call: "grant", user: TEXT, roleId: "guest", scope }).outcome).toBe(expected);
});
