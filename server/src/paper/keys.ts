// What an `@key` in a paper refers to.
import type { SourceFile } from "../model/types";
import { type Anchor, outlineOf } from "../resolve/outline";
import type { Workspace } from "../resolve/workspace";
import { bibliographyOf } from "./bibliography/bibliography";
import type { BibEntry } from "./bibliography/library";
import type { Work } from "./bibliography/work";

export type Cited =
  | { kind: "anchor"; anchor: Anchor }
  | { kind: "entry"; entry: BibEntry; work: Work; paper: SourceFile; number: number | undefined };

export const CROSS_REFERENCE =
  /^(?:fig|eq|sec|tbl|lst|thm|lem|cor|prp|cnj|def|exm|exr|sol|rem|alg|nte|tip|wrn|imp|cau)[-:]/i;

export function resolveKey(workspace: Workspace, file: SourceFile, key: string, isLabel = false): Cited | undefined {
  const { anchors } = outlineOf(file, undefined);
  // Quarto writes `@Fig-x` at the start of a sentence.
  const anchor =
    anchors.get(key) ?? (CROSS_REFERENCE.test(key) ? anchors.get(key[0].toLowerCase() + key.slice(1)) : undefined);
  // Pandoc gives every heading a label, which `\ref` can name.
  if (anchor && (anchor.label || isLabel)) return { kind: "anchor", anchor };
  if (isLabel) return undefined;
  const { entries, cited } = bibliographyOf(workspace, file);
  const entry = entries.get(key);
  const work = entry?.read().work;
  return entry && work && { kind: "entry", entry, work, paper: file, number: cited.get(entry) };
}
