// A build of the last release, which every figure is also measured beside.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compare } from "./measure.mjs";

const COMMIT = "3c25dd6";
const folder = join(tmpdir(), `dustdoc-${COMMIT}`);

function build() {
  const command = join(folder, "dist", "dustdoc.js");
  if (existsSync(join(folder, "dist", "THIRD-PARTY-NOTICES.txt"))) return command;
  const archive = spawnSync("git", ["archive", COMMIT], { maxBuffer: 2 ** 30 });
  if (archive.status !== 0) return console.log(`(this clone has no commit ${COMMIT}, so the release is left out)`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  execFileSync("tar", ["-x"], { cwd: folder, input: archive.stdout });
  execFileSync(process.execPath, ["scripts/setup.mjs"], { cwd: folder, stdio: "ignore" });
  return command;
}

export const releaseCommand = build();

/** The release's command line for these arguments, as a list of one, or of none. */
export const release = (...args) => (releaseCommand ? [[process.execPath, releaseCommand, ...args]] : []);

export function besideRelease(ours, theirs, unit, limit = 1.1) {
  if (theirs !== undefined) compare("", ours, `release ${COMMIT}`, theirs, unit, limit);
}
