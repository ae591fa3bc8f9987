// Finds every use of a label, a citation key, a footnote or a macro, and plans its rename.

import { typeset } from "../markdown/typeset";
import type { SourceFile } from "../model/types";
import { outlineAround } from "../resolve/outline";
import { withEdits } from "../resolve/parts";
import { placeOf, RenameRefused } from "../resolve/rename-plan";
import type { Workspace } from "../resolve/workspace";
import { groupBy } from "../text/collections";
import type { Edit, Span } from "../text/span";
import { bibliographyOf } from "./bibliography/bibliography";
import type { BibFile } from "./bibliography/entry";
import type { BibEntry } from "./bibliography/library";
import { identityOf, type Key, type KeyUse, keyUsesIn, type NamedKey } from "./key-uses";
import { resolveKey } from "./keys";
import { macrosOf } from "./macros";
import { anchorName } from "./numbering";

export interface KeyRename {
  edits: Map<SourceFile, Edit[]>;
  inBibliography: Map<BibFile, Edit[]>;
}

/** Names that need no braces or escapes in any syntax that can hold them. */
const VALID = {
  key: /^[\p{L}\p{N}_]+(?:[-:.][\p{L}\p{N}_]+)*$/u,
  macro: /^[a-zA-Z]+$/,
};

export function usesOfKey(
  workspace: Workspace,
  use: NamedKey,
  files = [...workspace.files(), ...workspace.guides()],
): KeyUse[] {
  const identity = identityOf(use.key);
  // Less its first letter, which `@Fig-x` writes as a capital.
  const mentioning = files.filter((file) => file.text.includes(use.text.slice(1)));
  return mentioning.flatMap((file) => keyUsesIn(workspace, file).filter(({ key }) => identityOf(key) === identity));
}

/** The entry's key, and then each `crossref` and `xdata` that names it. */
export function placesInBibliography({ file, key, start }: BibEntry): Span[] {
  const fields = file.entries.flatMap(({ fields }) => ["crossref", "xdata"].flatMap((name) => fields.get(name) ?? []));
  const mentions = fields.flatMap((field) => {
    const value = /^[{"]?[^{}"]*/.exec(file.text.slice(field.start, field.start + 1000))?.[0] ?? "";
    const named = [...value.matchAll(/[^\s,{"]+/g)].filter(([text]) => text.toLowerCase() === key.toLowerCase());
    return named.map(({ index }) => ({ start: field.start + index, end: field.start + index + key.length }));
  });
  // In CSL, the key may stand in quotes.
  const written = start + Number(file.text.startsWith(key, start + 1) && /["']/.test(file.text[start]));
  return [{ start: written, end: written + key.length }, ...mentions];
}

export function refuseUnlessRenamable({ key, text }: NamedKey): void {
  if (key.kind === "anchor" && !key.anchor.label)
    throw new RenameRefused(`\`${text}\` comes from the heading's words. Give the heading a label: \`{#${text}}\`.`);
  if (key.kind === "entry" && key.entry.key !== text)
    throw new RenameRefused(`\`${text}\` is another name for \`${key.entry.key}\`. Change it in that entry's \`ids\`.`);
  if (key.kind === "entry" && !key.entry.file.text.startsWith(text, placesInBibliography(key.entry)[0].start))
    throw new RenameRefused(`It is not certain where \`${text}\` is written in the bibliography. Change it there.`);
}

export function planKeyRename(workspace: Workspace, use: NamedKey, written: string): KeyRename {
  refuseUnlessRenamable(use);
  const { key } = use;
  const newName = written.replace(/^[@#^\\]/, "");
  const oldName = key.kind === "anchor" ? (key.anchor.label?.text ?? use.text) : use.text;
  const plan: KeyRename = { edits: new Map(), inBibliography: new Map() };
  if (newName === use.text) return plan;
  if (!VALID[key.kind === "macro" ? "macro" : "key"].test(newName)) {
    const allowed =
      key.kind === "macro" ? "only letters" : "letters, digits and `_`, with `-`, `:` or `.` between them";
    throw new RenameRefused(`\`${newName}\` is not a valid name. Use ${allowed}.`);
  }

  const uses = usesOfKey(workspace, use).filter(({ text }) => key.kind !== "entry" || text === oldName);
  const unsure = uses.find(({ file, start, end, text }) => file.text.slice(start, end) !== text);
  if (unsure)
    throw new RenameRefused(`\`${oldName}\` is written with escapes at ${placeOf(unsure)}, so nothing was changed.`);
  for (const [file, inFile] of groupBy(uses, (each) => each.file)) {
    if (isTaken(workspace, file, key, newName))
      throw new RenameRefused(`\`${newName}\` is already used in ${file.name}.`);
    // `@Fig-x` keeps its capital, if the new name can take one.
    const cased = (text: string): string =>
      text !== oldName && /^[a-z]{2,3}[-:]/.test(newName) ? newName[0].toUpperCase() + newName.slice(1) : newName;
    plan.edits.set(
      file,
      inFile.map(({ start, end, text }) => ({ start, end, text: cased(text) })),
    );
  }
  if (key.kind === "entry") {
    const edits = placesInBibliography(key.entry).map((span) => ({ ...span, text: newName }));
    plan.inBibliography.set(key.entry.file, edits);
  } else refuseChangedMeaning(workspace, plan, key, newName);
  return plan;
}

function isTaken(workspace: Workspace, file: SourceFile, key: Key, name: string): boolean {
  if (key.kind === "footnote")
    return outlineAround(key.footnote.at.doc).footnotes.some(({ at }) => at.mark.label?.text === name);
  if (key.kind === "macro")
    return macrosOf(file).has(name) || !typeset({ tex: `\\${name}`, display: false }).error?.includes("Undefined");
  if (key.kind === "entry" && bibliographyOf(workspace, file).entries.has(name)) return true;
  const anchor = key.kind === "anchor" ? outlineAround(key.anchor.at.doc).anchors.get(name) : undefined;
  return anchor !== undefined || (file.kind === "paper" && resolveKey(workspace, file, name) !== undefined);
}

/** Tries the rename. A label's prefix may be what makes its block a figure or a theorem. */
function refuseChangedMeaning(workspace: Workspace, { edits }: KeyRename, key: Key, newName: string): void {
  const meanings = (file: SourceFile): string =>
    keyUsesIn(workspace, file)
      .map((use) =>
        use.key.kind === "anchor" && use.key.anchor.at.mark.kind !== "heading"
          ? anchorName(use.key.anchor).replace(use.key.anchor.name, "")
          : use.key.kind,
      )
      .join();
  const before = [...edits.keys()].map(meanings);
  withEdits(workspace, edits, () => {
    const renamed = [...edits.keys()].map(({ path }) => workspace.get(path) as SourceFile);
    if (renamed.every((file, index) => meanings(file) === before[index])) return;
    const prefix = key.kind === "anchor" && /^[a-z]+[-:]/.exec(key.anchor.name)?.[0];
    throw new RenameRefused(
      `As \`${newName}\` it would no longer mean the same thing.${prefix ? ` Keep the prefix \`${prefix}\`.` : ""}`,
    );
  });
}
