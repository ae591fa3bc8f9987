// The record that ties the committed WASM to the sources it was built from.
import { fileURLToPath } from "node:url";
import { digestsOf } from "./digests.mjs";

export const grammarFolder = fileURLToPath(new URL("../grammar/", import.meta.url));

const FILES = ["grammar.js", "src/scanner.c", "src/parser.c", "tree-sitter-dpl.wasm"];

export const grammarDigests = () => digestsOf(grammarFolder, FILES);
