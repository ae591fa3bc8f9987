// Reads files, within limits, and the product's own assets.
import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { loadParser } from "../syntax/tree-sitter";
import { once, remembered } from "../text/collections";
import { MAX_SOURCE_BYTES } from "../text/limits";
import { type Decoded, decode } from "./decode";

/** The size is checked first, and a pipe or a device is never opened, since reading one may not end. */
export function readBytes(path: string, limit: number): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  if (stats.size > limit) throw new Error(`it is larger than the limit of ${limit / 2 ** 20} MB`);
  return readFileSync(path);
}

export function readText(path: string, limit = MAX_SOURCE_BYTES): Decoded {
  return decode(readBytes(path, limit));
}

/** Tests run this file from its source folder, and everything else from a bundle in `dist`. */
const distFolder = basename(__dirname) === "io" ? join(__dirname, "../../../dist") : __dirname;

export const distPath = (name: string): string => join(distFolder, name);
export const assetPath = (name: string): string => distPath(`assets/${name}`);

const assets = new Map<string, string>();

export function readAsset(name: string): string {
  return remembered(assets, name, () => readFileSync(assetPath(name), "utf8"));
}

/** Must have finished before anything is parsed. */
export const startParser = once(() =>
  loadParser(readFileSync(assetPath("web-tree-sitter.wasm")), readFileSync(assetPath("tree-sitter-dpl.wasm"))),
);
