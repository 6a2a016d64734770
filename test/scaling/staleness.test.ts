import { test } from "@jest/globals";
import { World } from "../support/world.js";
import { DIRECTORY, revokeGrantsAndAsk, revokeKeysAndAsk } from "./staleness.js";

test.each([
  ["grant", revokeGrantsAndAsk],
  ["key", revokeKeysAndAsk],
])(
  "a %s revoked on one instance is gone on another at once, 1,000 times under load",
  async (_kind, revokeAndAsk) => {
    const writer = await World.start(DIRECTORY);
    await revokeAndAsk(writer, await writer.secondInstance(), 1000);
  },
  600_000,
);
