// Reads files within limits, and loads the parser.
import { loadParser } from "../../syntax/tree-sitter";
import { MAX_SOURCE_BYTES } from "../../text/limits";
import type { Assets, Files } from "../world";
import { type Decoded, decode } from "./decode";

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

let parser: ReturnType<typeof loadParser> | undefined;

/** Must have finished before anything is parsed. */
export function startParser(assets: Assets): ReturnType<typeof loadParser> {
  parser ??= loadParser(assets.bytes("web-tree-sitter.wasm"), assets.bytes("tree-sitter-dpl.wasm"));
  return parser;
}
