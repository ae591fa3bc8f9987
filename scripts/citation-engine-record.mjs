// The record that ties the committed citation engine to the sources it was built from.
import { fileURLToPath } from "node:url";
import { digestsOf } from "./digests.mjs";

export const engineFolder = fileURLToPath(new URL("../server/citation-engine/", import.meta.url));

const FILES = ["Cargo.toml", "Cargo.lock", "src/lib.rs", "citation-engine.wasm"];

export const engineDigests = () => digestsOf(engineFolder, FILES);
