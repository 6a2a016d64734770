import { readSettings } from "../server/settings.js";
import { startServer, type RunningServer } from "../server/start.js";
import { stopSignal, whenAborted } from "./signals.js";

export async function serve({ demo }: { demo?: boolean }): Promise<void> {
  const signal = stopSignal();
  const server = await startServer(readSettings(process.env), { demo, signal });
  console.log(banner(server));
  await whenAborted(signal);
  await server.stop();
}

function banner({ url, firstKey, demoKeys }: RunningServer): string {
  const lines = [`Rolegraph is ready at ${url}/graphql`];
  if (firstKey)
    lines.push("", `Operator key: ${firstKey}`, "It is shown only this once. `rolegraph key operator` makes another.");
  if (demoKeys.length > 0) lines.push("", "Demo keys, good until the next start with --demo:");
  for (const { userId, secret, who } of demoKeys) lines.push(`  ${userId.padEnd(9)} ${secret}  ${who}`);
  return lines.join("\n");
}
