import { expect, test } from "@jest/globals";
import { OPERATOR_KEY } from "../support/world.js";
import { demo, expectText, expectTexts, Visit } from "./visit.js";

test("a wrong key is refused, a right one keeps the link, and signing out forgets it", async () => {
  const visit = await Visit.start(await demo());
  const stored = () => visit.page.evaluate("sessionStorage.getItem('rolegraph.key')");
  await visit.go("users/lena");
  await visit.signIn("rg_wrong");
  await visit.page.getByRole("alert").waitFor();
  await visit.expectFailedRequests(/status of 401/);
  await visit.expectAccessible();
  expect(await stored()).toBeNull();

  await visit.signIn(OPERATOR_KEY);
  await visit.expectTitle("Lena Novak");
  expect(await stored()).toBe(OPERATOR_KEY);
  await visit.press("Sign out");
  await visit.expectTitle("Sign in to Rolegraph");
  expect(await stored()).toBeNull();
});

test("a new key is shown once, a read-only one offers no change, and revoking it ends its session", async () => {
  const world = await demo();
  const owner = await Visit.as(world, "maya", "keys");
  await owner.press("New key");
  await owner.field("Name").fill("reports");
  await owner.dialog.getByRole("checkbox", { name: "Read-only" }).check();
  await owner.press("Create");
  const secret = await owner.field("Secret").inputValue();
  await owner.expectAccessible();
  await owner.press("Done");

  const reader = await Visit.start(world);
  await reader.go("organizations/acme/members");
  await reader.signIn(secret);
  await expectText(reader.page.getByRole("banner"), "This key is read-only");
  await reader.row("Dev Raman").waitFor();
  await expectTexts(reader.page.locator(".page").locator("button, summary"), []);

  await owner.row("reports").getByRole("button", { name: "Revoke" }).click();
  await owner.confirm("Revoke", "Revoked the key reports.");
  await reader.go("roles/support");
  await expectText(reader.page.locator(".gate"), "Your key no longer works.");
  await reader.expectFailedRequests(/status of 401/);
});

test("a page that cannot reach the server says so, and recovers", async () => {
  const visit = await Visit.as(await demo(), "maya", "settings");
  await visit.page.route("**/graphql", (route) => route.abort());
  await visit.go("users");
  await expectText(visit.page.getByRole("alert"), "Rolegraph could not be reached.");
  await visit.expectFailedRequests(/ERR_FAILED/);
  await visit.page.unrouteAll();
  await visit.press("Try again");
  await expectText(visit.row("Ada Okafor"), "admin");
});
