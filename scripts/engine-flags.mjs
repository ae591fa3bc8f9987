// Fails the build if this Node has lost one of the V8 flags that the command sets.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

export function checkEngineFlags() {
  const { newestNodeTried, ...flags } = JSON.parse(readFileSync("server/src/cli/engine-flags.json", "utf8"));
  // Node refuses to start with a flag that V8 does not know.
  if (Number.parseInt(process.versions.node, 10) <= newestNodeTried)
    execFileSync(process.execPath, [...Object.values(flags), "--eval", "0"], { stdio: "inherit" });
}
