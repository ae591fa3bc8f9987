// Reads files, within limits, and the product's own assets.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { loadParser } from "../syntax/tree-sitter";
import { once, remembered } from "../text/collections";
import { MAX_SOURCE_BYTES } from "../text/limits";
import { type Decoded, decode } from "./decode";
import type { Files } from "./world";

/** The size is checked first, and a pipe or a device is never opened, since reading one may not end. */
export function readBytes(files: Files, path: string, limit: number): Buffer {
  const { kind, size } = files.status(path);
  if (kind !== "file") throw new Error(kind === "folder" ? "it is a folder" : "it is not a regular file");
  if (size > limit) throw new Error(`it is larger than the limit of ${limit / 2 ** 20} MB`);
  return files.read(path);
}

export function readText(files: Files, path: string, limit = MAX_SOURCE_BYTES): Decoded {
  return decode(readBytes(files, path, limit));
}

/** Tests run this file from its source folder, and everything else from a bundle in `dist`. */
const distFolder = basename(__dirname) === "io" ? join(__dirname, "../../../dist") : __dirname;

export const distPath = (name: string): string => join(distFolder, name);
export const assetPath = (name: string): string => distPath(`assets/${name}`);

export const readAssetBytes = (name: string): Buffer<ArrayBuffer> => readFileSync(assetPath(name));
export const assetNames = (folder: string): string[] => readdirSync(assetPath(folder)).sort();

const assets = new Map<string, string>();

export function readAsset(name: string): string {
  return remembered(assets, name, () => readAssetBytes(name).toString());
}

/** Must have finished before anything is parsed. */
export const startParser = once(() =>
  loadParser(readAssetBytes("web-tree-sitter.wasm"), readAssetBytes("tree-sitter-dpl.wasm")),
);
