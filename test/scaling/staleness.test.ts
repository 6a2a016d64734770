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
    // The load keeps trying each key after it is revoked, which a limit on failed sign-ins is there to stop.
    await revokeAndAsk(
      writer,
      await writer.secondInstance({ ROLEGRAPH_MAX_FAILED_SIGN_INS_PER_MINUTE: "1000000" }),
      1000,
    );
  },
  600_000,
);
