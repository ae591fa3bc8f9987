// The record that ties the committed citation engine to the sources it was built from.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const engineFolder = fileURLToPath(new URL("../server/citation-engine/", import.meta.url));

const FILES = ["Cargo.toml", "Cargo.lock", "src/lib.rs", "citation-engine.wasm"];

export function engineDigests() {
  const digest = (file) =>
    createHash("sha256")
      .update(readFileSync(engineFolder + file))
      .digest("hex");
  return Object.fromEntries(FILES.map((file) => [file, digest(file)]));
}
