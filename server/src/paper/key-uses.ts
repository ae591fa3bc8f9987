// Every place in a file where a label, a citation key, a footnote or a TeX macro is named.

import { field, listOf } from "../markdown/front-matter";
import { texTokens } from "../markdown/tex/tex-source";
import type { Destination, MacroMark } from "../markdown/types";
import { sourceSpanOf } from "../model/mapped-doc";
import { mainOf } from "../model/paper";
import type { Doc, Located, SourceFile } from "../model/types";
import { revisionCache } from "../resolve/cache";
import { pathNamed, resolveLink, scopeOfDoc, writtenDestination } from "../resolve/links";
import {
  type Anchor,
  anchorNear,
  anchorsOfItem,
  type Footnote,
  keyOf,
  labelOf,
  outlineAround,
  outlineOf,
} from "../resolve/outline";
import { itemOf, targetsOf } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { lastAtOrBefore, type Span, startOf } from "../text/span";
import { type Cited, resolveKey } from "./keys";
import { macroAt, macrosOf } from "./macros";

export type Key = Cited | { kind: "footnote"; footnote: Footnote } | { kind: "macro"; macro: Located<MacroMark> };

/** A key, with the name that it goes by at some place. */
export interface NamedKey {
  text: string;
  key: Key;
}

/** Its span is the name's alone, without `@`, `#` or a backslash. */
export interface KeyUse extends NamedKey, Span {
  file: SourceFile;
  isDefinition: boolean;
}

const REFERENCE_IN_TEX = /(?<=\\(?:eq)?ref\s{0,9}\{)[^{}]+/g;
const CODE_SPAN = /`[^`\n]*`/g;
const NOCITE_KEY = /(?<=@\{)[^{}]+|(?<=@)[^\s,;[\]{"']+/g;
const uses = revisionCache<SourceFile, KeyUse[]>();

/** In source order. */
export function keyUsesIn(workspace: Workspace, file: SourceFile): KeyUse[] {
  return uses(workspace.revision, file, () => {
    const inMarks = file.marks().flatMap((at) => usesInMark(workspace, at));
    return [...inMarks, ...macroUses(file), ...nociteUses(workspace, file)].sort((a, b) => a.start - b.start);
  });
}

export function keyUseAt(workspace: Workspace, file: SourceFile, offset: number): KeyUse | undefined {
  const all = keyUsesIn(workspace, file);
  // The cursor may be on the sign before the name.
  const use = all[lastAtOrBefore(all, offset + Number(/[@#\\^]/.test(file.text[offset] ?? "")), startOf)];
  return use && offset <= use.end ? use : undefined;
}

/** Equal for two uses of one thing. Papers that share a bibliography file share its entries. */
export function identityOf(key: Key): string {
  if (key.kind === "entry") return `${key.entry.file.path} entry ${key.entry.start}`;
  if (key.kind === "macro") return `${mainOf(key.macro.doc.file).path} macro ${key.macro.mark.name.text}`;
  const { at } = key.kind === "anchor" ? key.anchor : key.footnote;
  return `${at.doc.file.path} ${key.kind} ${keyOf(at)}`;
}

function usesInMark(workspace: Workspace, at: Located): KeyUse[] {
  const { mark, doc } = at;
  const { file } = doc;
  const use = (around: Span, text: string, key: Key | undefined, isDefinition = false): KeyUse[] => {
    const written = sourceSpanOf(at, around);
    const index = file.text.slice(written.start, written.end).lastIndexOf(text);
    // Where escapes hide the name, the use spans all that is written.
    const span = index < 0 ? written : { start: written.start + index, end: written.start + index + text.length };
    return key ? [{ ...span, text, file, key, isDefinition }] : [];
  };

  switch (mark.kind) {
    case "citation":
      return mark.entries.flatMap(({ key }) =>
        use(key, key.text, resolveKey(workspace, file, key.text, mark.refersBy !== undefined)),
      );
    case "footnote":
    case "footnoteCall": {
      const { footnoteAt, footnoteByLabel } = outlineAround(doc);
      const isNote = mark.kind === "footnote";
      const footnote = isNote ? footnoteAt.get(keyOf(at)) : footnoteByLabel.get(mark.label.text);
      return mark.label && footnote ? use(mark.label, mark.label.text, { kind: "footnote", footnote }, isNote) : [];
    }
    case "math":
      return mark.tex.includes("ref")
        ? matchesIn(file, sourceSpanOf(at), REFERENCE_IN_TEX, (name) => anchorKey(outlineAround(doc).anchors.get(name)))
        : [];
  }
  const label = labelOf(mark);
  if (label) return use(label, label.text, anchorKey(outlineAround(doc).anchorAt.get(keyOf(at))), true);
  const written = mark.kind === "image" ? undefined : writtenDestination(mark);
  const anchor = written && anchorLinkedTo(workspace, doc, written.destination);
  return anchor ? use(written.target, anchor.name, anchorKey(anchor)) : [];
}

const anchorKey = (anchor: Anchor | undefined): Key | undefined => anchor && { kind: "anchor", anchor };

function anchorLinkedTo(workspace: Workspace, doc: Doc, destination: Destination): Anchor | undefined {
  if (destination.kind === "anchor") return anchorNear(doc, destination.anchor);
  if (destination.kind === "item" && destination.anchor) {
    const items = targetsOf(resolveLink(workspace, scopeOfDoc(doc), destination)).flatMap(
      (target) => itemOf(target) ?? [],
    );
    return items.flatMap(anchorsOfItem).find(({ name }) => name === destination.anchor?.text);
  }
  if (destination.kind !== "file" || destination.anchor === undefined) return undefined;
  const other = workspace.get(pathNamed(workspace, doc.file, destination.path) ?? "");
  return other && outlineOf(other, undefined).anchors.get(destination.anchor);
}

function matchesIn(
  file: SourceFile,
  span: Span,
  pattern: RegExp,
  resolve: (name: string) => Key | undefined,
): KeyUse[] {
  return [...file.text.slice(span.start, span.end).matchAll(pattern)].flatMap(({ 0: text, index }) => {
    const key = resolve(text);
    return key
      ? { start: span.start + index, end: span.start + index + text.length, text, file, key, isDefinition: false }
      : [];
  });
}

function nociteUses(workspace: Workspace, file: SourceFile): KeyUse[] {
  const { opening, frontMatter } = file.kind === "paper" ? file.head : {};
  if (!opening) return [];
  return listOf(field(frontMatter?.root, "nocite")).flatMap((value) =>
    matchesIn(file, opening.sourceSpan({ start: 0, end: 0 }, value), NOCITE_KEY, (key) =>
      resolveKey(workspace, file, key),
    ),
  );
}

const withoutCode = (text: string): string => text.replace(CODE_SPAN, (code) => " ".repeat(code.length));

/** A macro is expanded wherever it stands and leaves no mark, so its uses are read from the text. */
function macroUses(file: SourceFile): KeyUse[] {
  const macros = macrosOf(file);
  if (macros.size === 0) return [];
  const code = file.marks().flatMap((at) => (at.mark.kind === "code" ? sourceSpanOf(at) : []));
  return file.comments.flatMap((doc) =>
    [...texTokens(withoutCode(file.text.slice(doc.start, doc.end)))].flatMap(({ command: text = "", start: index }) => {
      const start = doc.start + index + 1;
      const macro = macros.has(text) && macroAt(file, text, start);
      if (!macro || start < (code[lastAtOrBefore(code, start, startOf)]?.end ?? 0)) return [];
      const defined = sourceSpanOf(macro, macro.mark.name);
      const isDefinition = defined.start <= start && start < defined.end;
      return { start, end: start + text.length, text, file, key: { kind: "macro", macro }, isDefinition };
    }),
  );
}
