import { EventEmitter, once } from "node:events";
import { expect, jest, test } from "@jest/globals";
import { connect, grantRole, watchRoles } from "../../examples/apollo-client/roles.js";
import { onCleanup } from "../support/cleanup.js";
import { OPERATOR_KEY, World } from "../support/world.js";

test("Apollo's cache shows a new grant without asking again", async () => {
  const world = await World.start({ organizations: [{ id: "acme", name: "Acme" }], users: [{ id: "kim" }] });
  const post = jest.fn(fetch);
  const apollo = connect(world.url, OPERATOR_KEY, post);
  onCleanup(() => apollo.stop());
  const screen = new EventEmitter();
  onCleanup(watchRoles(apollo, "kim", (names) => screen.emit("shown", [...names])));
  expect((await once(screen, "shown"))[0]).toEqual([]);

  const [[names]] = await Promise.all([once(screen, "shown"), grantRole(apollo, "kim", "admin", "acme")]);
  expect(names).toEqual(["admin"]);
  expect(post).toHaveBeenCalledTimes(2);
});
