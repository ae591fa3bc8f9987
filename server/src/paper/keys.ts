// What an `@key` in a paper refers to.
import type { SourceFile } from "../model/file";
import { type Anchor, outlineOf } from "../resolve/outline";
import type { Workspace } from "../resolve/workspace";
import { type BibEntry, bibliographyOf, CROSS_REFERENCE } from "./bibliography/bibliography";

export type Cited = { kind: "anchor"; anchor: Anchor } | { kind: "entry"; entry: BibEntry; number: number | undefined };

export function resolveKey(workspace: Workspace, file: SourceFile, key: string): Cited | undefined {
  const { anchors } = outlineOf(file, undefined);
  // Quarto writes `@Fig-x` at the start of a sentence.
  const anchor =
    anchors.get(key) ?? (CROSS_REFERENCE.test(key) ? anchors.get(key[0].toLowerCase() + key.slice(1)) : undefined);
  if (anchor?.label) return { kind: "anchor", anchor };
  const { entries, cited } = bibliographyOf(workspace, file);
  const entry = entries.get(key);
  return entry?.read() ? { kind: "entry", entry, number: cited.get(entry) } : undefined;
}
