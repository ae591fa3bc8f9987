// The ids in one document: a whole paper, or one item's docs in a reference.
import GithubSlugger from "github-slugger";
import type { FootnoteMark, HeadingMark, Mark, MarkOf } from "../markdown/types";
import { marksIn, marksOf, sourceSpanOf } from "../model/mapped-doc";
import type { Doc, Documented, Item, Located, Paper, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import { MAX_SOURCE_BYTES } from "../text/limits";
import type { Span, Word } from "../text/span";
import { itemId } from "./ids";
import { inReadingOrder } from "./mark-order";
import { nestSections, type Section } from "./sections";

export type AnchorMark = MarkOf<"heading" | "float" | "equation" | "theorem" | "callout" | "styled" | "division">;

/** Something that a link or a cross-reference can point to. */
export interface Anchor {
  /** What an author writes after `#` or `@`. */
  name: string;
  id: string;
  at: Located<AnchorMark>;
  /** Set when the author wrote the name. */
  label: Word | undefined;
}

export interface Footnote {
  id: string;
  number: number;
  at: Located<FootnoteMark>;
  /** The key of the first call, which the note links back to. */
  firstCall: number | undefined;
}

export interface Notes {
  footnotes: Footnote[];
  /** By the key of their mark. */
  footnoteAt: Map<number, Footnote>;
  footnoteByLabel: Map<string, Footnote>;
}

export interface Outline extends Notes {
  anchors: Map<string, Anchor>;
  /** By the key of their mark. */
  anchorAt: Map<number, Anchor>;
  sections: Map<number, Section>;
  /** Every mark, in the order in which a reader meets it: a note's at its first call, and a table's caption first. */
  marks: Located[];
  /** Labels that repeat an earlier one. */
  duplicates: Anchor[];
}

/** These may start where a mark inside them does. */
const KEY_SLOTS: Partial<Record<Mark["kind"], number>> = { heading: 1, float: 2, equation: 3 };

/** Equal blocks may share their marks, so a mark is known by its file and its offset. */
export function keyOf({ mark, block, doc }: Located): number {
  const offset = (doc.file.part?.number ?? 0) * (MAX_SOURCE_BYTES + 1) + doc.sourceOffset(block.start + mark.start);
  return offset * 4 + (KEY_SLOTS[mark.kind] ?? 0);
}

const outlines = new WeakMap<Documented | Doc | Paper, Outline>();

export function outlineOf(file: SourceFile, item: Item | undefined): Outline {
  const { paper } = file;
  if (!paper)
    return remembered(outlines, item ?? file, () =>
      buildOutline(marksIn(docsOf(item ?? file)), item ? `${itemId(item)}:` : "", true),
    );
  return remembered(outlines, paper, () =>
    buildOutline(
      marksOf(paper.blocks.filter(({ doc }) => !doc.owner?.hidden)),
      "",
      paper.main.head.title !== undefined,
    ),
  );
}

/** The part of a guide that an item borrows is a document of its own. */
export function outlineAround(doc: Doc): Outline {
  const { file, owner } = doc;
  if (!owner || file.kind !== "guide") return outlineOf(file, owner);
  return remembered(outlines, doc, () => buildOutline(marksIn([doc]), `${itemId(owner)}:`, true));
}

export function docsOf({ docs, notes }: Documented): Doc[] {
  return notes.length === 0 ? docs : [...docs, ...notes.map((note) => note.doc)];
}

function buildOutline(written: Located[], prefix: string, hasTitle: boolean): Outline {
  const marks = inReadingOrder(written);
  const headings = marks.filter((at): at is Located<HeadingMark> => at.mark.kind === "heading");
  const sections = nestSections(
    headings.map((at) => at.mark),
    hasTitle,
  );
  const outline: Outline = {
    anchors: new Map(),
    anchorAt: new Map(),
    ...notesAmong(marks, prefix),
    sections: new Map(sections.map((section, index) => [keyOf(headings[index]), section])),
    marks,
    duplicates: [],
  };
  addAnchors(outline, marks, prefix);
  return outline;
}

const ANCHOR_KINDS = new Set(["heading", "float", "equation", "theorem", "callout", "styled", "division"]);

/** The label that an author gave to something that can be linked to. */
export const labelOf = (mark: Mark): Word | undefined =>
  ANCHOR_KINDS.has(mark.kind) ? (mark as AnchorMark).label : undefined;

function addAnchors(outline: Outline, marks: Located[], prefix: string): void {
  const places = marks.filter((at): at is Located<AnchorMark> => ANCHOR_KINDS.has(at.mark.kind));
  if (places.length === 0) return;
  const slugger = new GithubSlugger();
  // A label that the author wrote keeps its name, even from a heading that comes earlier.
  for (const { mark } of places) if (mark.label) slugger.occurrences[mark.label.text] = 0;
  const floats = { fig: 0, tbl: 0, lst: 0 };

  for (const at of places) {
    const { mark } = at;
    const { label } = mark;
    let fallback = mark.kind === "heading" ? (mark.idText ?? mark.text) : undefined;
    if (mark.kind === "float" && !mark.isPart) fallback = `${mark.type}-${++floats[mark.type]}`;
    const wanted = label?.text ?? fallback;
    if (wanted === undefined) continue;
    const isDuplicate = label !== undefined && outline.anchors.has(label.text);
    const name = label && !isDuplicate ? label.text : slugger.slug(wanted) || slugger.slug("section");
    const anchor = { name, id: prefix + name, at, label };
    outline.anchors.set(name, anchor);
    outline.anchorAt.set(keyOf(at), anchor);
    if (isDuplicate) outline.duplicates.push(anchor);
  }
}

/** Each note stands right after its first call, or else at the end. */
export function notesAmong(marks: Located[], prefix: string): Notes {
  const notes: Notes = { footnotes: [], footnoteAt: new Map(), footnoteByLabel: new Map() };
  for (const [index, at] of marks.entries()) {
    const { mark } = at;
    if (mark.kind !== "footnote") continue;
    const before = marks[index - 1];
    const isNamed = mark.label !== undefined && !notes.footnoteByLabel.has(mark.label.text);
    const isCalled = isNamed && before?.mark.kind === "footnoteCall" && before.mark.label.text === mark.label?.text;
    const number = notes.footnotes.length + 1;
    const firstCall = !mark.label ? keyOf(at) : isCalled ? keyOf(before) : undefined;
    const note = { id: `${prefix}fn.${number}`, number, at: { ...at, mark }, firstCall };
    notes.footnotes.push(note);
    notes.footnoteAt.set(keyOf(at), note);
    if (mark.label && isNamed) notes.footnoteByLabel.set(mark.label.text, note);
  }
  return notes;
}

/** The anchors that `[Item#…]` can name. */
export function anchorsOfItem(item: Item): Anchor[] {
  return [...outlineOf(item.file, item).anchors.values()].filter((anchor) => anchor.at.doc.owner === item);
}

/** What `[…](#name)` points to: a heading in the same docs, or else anywhere on the same page. */
export function anchorNear(doc: Doc, name: string): Anchor | undefined {
  const { file } = doc;
  const near = outlineAround(doc).anchors.get(name);
  if (near || file.kind === "paper") return near;
  return remembered(pageAnchors, file, () => {
    const owners = [undefined, ...file.items.filter((item) => !item.hidden && item.docs.length > 0)];
    return new Map(owners.flatMap((owner) => [...outlineOf(file, owner).anchors]).reverse());
  }).get(name);
}

const pageAnchors = new WeakMap<SourceFile, Map<string, Anchor>>();

export const anchorSpan = (anchor: Anchor): Span => sourceSpanOf(anchor.at, anchor.label);

/** The id of the heading or the item that a link's `#anchor` names in a file. */
export function idInFile(file: SourceFile, anchor: string | undefined): string | undefined {
  if (!anchor) return undefined;
  const { anchors } = outlineOf(file, undefined);
  const heading = anchors.get(anchor) ?? anchors.get(anchor.toLowerCase());
  return heading?.id ?? (file.items.some((item) => !item.hidden && itemId(item) === anchor) ? anchor : undefined);
}
