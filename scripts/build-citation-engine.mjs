// Compiles the citation engine to WASM, and records what it was built from.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { engineDigests, engineFolder } from "./citation-engine-record.mjs";

const TARGET = "wasm32-unknown-unknown";

function run(command, args, env = {}) {
  const options = { cwd: engineFolder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 2 ** 26 };
  try {
    return execFileSync(command, args, { ...options, env: { ...process.env, ...env } });
  } catch (error) {
    if (error.code === "ENOENT") console.error(`${command} is not on PATH. Install Rust, with the target ${TARGET}.`);
    process.exit(1);
  }
}

const metadata = JSON.parse(run("cargo", ["metadata", "--locked", "--format-version=1", "--filter-platform", TARGET]));
// Messages of panics name source files, whose paths would otherwise be those of this machine.
const crates = dirname(dirname(metadata.packages.find(({ source }) => source).manifest_path));
run("cargo", ["build", "--locked", "--release", "--target", TARGET], {
  CARGO_ENCODED_RUSTFLAGS: `--remap-path-prefix=${crates}=crates`,
});
const built = join(metadata.target_directory, TARGET, "release/citation_engine.wasm");
writeFileSync(`${engineFolder}citation-engine.wasm`, readFileSync(built));
const record = { compiler: run("rustc", ["--version"]).trim(), sha256: engineDigests() };
writeFileSync(`${engineFolder}build-record.json`, `${JSON.stringify(record, null, 2)}\n`);
