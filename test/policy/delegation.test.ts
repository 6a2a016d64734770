import { expect, test } from "@jest/globals";
import { simulate } from "../promise/simulator.js";
import { everywhere, role, SOON, tree } from "../support/tenants.js";
import { directory } from "./world.js";

const OFFICER = role("officer", ["sign"], "mid");
const KEYS = role("keys", ["open"]);
const ANN = [tree("admin", "mid"), tree("officer", "mid")];
const vault = (owner: string | undefined, named = "officer") => role("vault", ["open"], owner, [named]);
const deputy = (owner: string) => role("deputy", ["sign"], owner, ["officer"]);
const EMPTIED = { permissions: [] };

/** Ann edits the officer. Gives the refusal, or else the roles that lost a delegate. */
function edit(changes: object, roles: object[], holds: object[] = []) {
  const before = directory([...ANN, ...holds], { roles: [OFFICER, KEYS, ...roles] });
  const { document, outcome } = simulate(before, { by: "ann", call: "updateRole", id: "officer", ...changes });
  if (outcome !== "done") return outcome;
  return document.roles.filter((row, index) => row.id !== "officer" && row !== before.roles[index]).map(({ id }) => id);
}

test.each<[string, object, unknown]>([
  ["removing a permission", EMPTIED, "ESCALATION"],
  ["swapping a permission", { permissions: ["users:read"] }, "ESCALATION"],
  ["adding a delegate", { grantableBy: ["guest"] }, "ESCALATION"],
  ["adding a permission", { permissions: ["sign", "users:read"] }, []],
  ["renaming", { name: "chief" }, []],
])("%s of a role that another names", (_name, changes, expected) => {
  expect(edit(changes, [vault("mid")])).toEqual(expected);
});

test.each<[string, object[], object[], unknown]>([
  ["with the same owner stops it", [vault("mid")], [], "ESCALATION"],
  ["owned above stops it", [vault("top")], [], "ESCALATION"],
  ["with no owner stops it", [vault(undefined)], [], "ESCALATION"],
  ["owned below loses the delegate", [vault("low")], [], ["vault"]],
  ["owned in another tree loses the delegate", [vault("other")], [], ["vault"]],
  ["that the caller may delegate stays", [vault("mid")], [tree("keys", "mid")], []],
  ["owned below that the caller may delegate stays", [vault("low")], [tree("keys", "low")], []],
  [
    "whose permissions the caller holds for a while stops it",
    [vault("mid")],
    [tree("keys", "mid", SOON)],
    "ESCALATION",
  ],
  ["whose owner's roles the caller does not manage stops it", [vault("top")], [everywhere("keys")], "ESCALATION"],
  ["at the end of a chain stops it", [deputy("mid"), vault("mid", "deputy")], [], "ESCALATION"],
  ["owned below, at the end of a chain, loses its link", [deputy("mid"), vault("low", "deputy")], [], ["vault"]],
  ["at the end of a chain below does not freeze it", [deputy("low"), vault("low", "deputy")], [], ["deputy"]],
  [
    "in a circle ends the walk",
    [role("deputy", ["sign"], "mid", ["officer", "twin"]), role("twin", [], "mid", ["deputy"])],
    [],
    [],
  ],
])("on widening a role, one that depends on it %s", (_name, roles, holds, expected) => {
  expect(edit(EMPTIED, roles, holds)).toEqual(expected);
});
