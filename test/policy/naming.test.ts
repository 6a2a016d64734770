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
  "unverified email": { email: TEXT, emailVerified: false, organizationId: "mid" },
  "name shown by a neighbour": { userName: TEXT, organizationId: "low" },
  "unverified email shown by a neighbour": { email: TEXT, emailVerified: false, organizationId: "low" },
};

test.each<[(keyof typeof USERS)[], string]>([
  [[], "NOT_FOUND"],
  [["hidden name"], "granted to hidden name"],
  [["hidden name", "visible name"], "granted to visible name"],
  [["hidden name", "visible email"], "granted to visible email"],
  [["hidden name", "hidden email"], "granted to hidden email"],
  [["hidden name", "another hidden name"], "AMBIGUOUS_USER"],
  [["unverified email"], "NOT_FOUND"],
  [["hidden name", "unverified email"], "NOT_FOUND"],
  [["hidden email", "unverified email"], "granted to hidden email"],
  [["hidden name", "unverified email shown by a neighbour"], "granted to hidden name"],
  [["hidden name", "name shown by a neighbour"], "AMBIGUOUS_USER"],
  [["visible name", "name shown by a neighbour"], "AMBIGUOUS_USER"],
  [["visible name", "visible email"], "AMBIGUOUS_USER"],
  [["visible name", "hidden email"], "AMBIGUOUS_USER"],
  [["visible email", "hidden email"], "AMBIGUOUS_USER"],
])("a text that matches %j is %s", (ids, expected) => {
  const document = directory([base("admin", "mid"), base("user", "low")], {
    users: ids.map((id) => ({ id, ...USERS[id] })),
  });
  const scope = { scopeQualifier: "ORG_BASE", organizationId: "mid" } as const;
  expect(simulate(document, { by: "ann", call: "grant", user: TEXT, roleId: "guest", scope }).outcome).toBe(expected);
});
