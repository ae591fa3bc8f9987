// The id that each item has in its page. It is made from the item's path, so adding another item never moves it.
import type { Item, Paper, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import type { Builtin } from "./builtins";

const idsByPage = new WeakMap<SourceFile | Paper, Map<Item, string>>();

export function itemId(item: Item): string {
  const paper = item.file.part?.whole();
  return (
    remembered(idsByPage, paper ?? item.file, () => assignIds(paper ? itemsOf(paper) : item.file.items)).get(item) ?? ""
  );
}

function itemsOf({ files, positionOf }: Paper): Item[] {
  return files.flatMap(({ items }) => items).sort((a, b) => positionOf(a.file, a.start) - positionOf(b.file, b.start));
}

function assignIds(items: Item[]): Map<Item, string> {
  const ids = new Map<Item, string>();
  const counts = new Map<string, number>();
  for (const item of items) {
    const dotted = item.path.replaceAll("::", ".");
    // Most paths are ASCII, and the Unicode pattern is slow to compile.
    const path = /^[\w.]*$/.test(dotted) ? dotted : dotted.replace(/[^\p{L}\p{N}\p{M}_.]+/gu, "-");
    const id = `${item.kind}.${path}${item.regime === "Q" ? "-Q" : item.regime === "Φ" ? "-Phi" : ""}`;
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    ids.set(item, count === 1 ? id : `${id}-${count}`);
  }
  return ids;
}

export const builtinId = (builtin: Builtin): string => `builtin.${builtin.name}`;
