// Makes a clone runnable: installs the dependencies if any is missing, then builds what is out of date.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const missing = Object.entries(packagesIn("package-lock.json")).some(
  ([path, { version, optional, devOptional }]) =>
    path !== "" && !optional && !devOptional && installed[path]?.version !== version,
);

if (missing) {
  console.error("Installing dependencies…");
  const command = "npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
}
await import("./build.js");
