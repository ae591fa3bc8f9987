// The ids in one document: a whole paper, or one item's docs in a reference.
import GithubSlugger from "github-slugger";
import type { FootnoteMark, HeadingMark, Mark, MarkOf } from "../markdown/types";
import { marksIn, sourceSpanOf } from "../model/mapped-doc";
import type { Doc, Documented, Item, Located, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import type { Span, Word } from "../text/span";
import { itemId } from "./ids";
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

export interface Outline {
  anchors: Map<string, Anchor>;
  /** Anchors and footnotes by the key of their mark. */
  anchorAt: Map<number, Anchor>;
  footnoteAt: Map<number, Footnote>;
  footnotes: Footnote[];
  footnoteByLabel: Map<string, Footnote>;
  sections: Map<number, Section>;
  /** Every mark in the document, in order. */
  marks: Located[];
  /** Labels that repeat an earlier one. */
  duplicates: Anchor[];
}

/** These may start where a mark inside them does. */
const KEY_SLOTS: Partial<Record<Mark["kind"], number>> = { heading: 1, float: 2, equation: 3 };

/** Equal blocks may share their marks, so a mark is known by where it stands. */
export function keyOf({ mark, block, doc }: Located): number {
  return doc.sourceOffset(block.start + mark.start) * 4 + (KEY_SLOTS[mark.kind] ?? 0);
}

const outlines = new WeakMap<Documented | Doc, Outline>();

export function outlineOf(file: SourceFile, item: Item | undefined): Outline {
  const owner = file.isPaper ? undefined : item;
  return remembered(outlines, owner ?? file, () =>
    buildOutline(file, docsOfDocument(file, owner), owner ? `${itemId(owner)}:` : ""),
  );
}

/** The part of a guide that an item borrows is a document of its own. */
export function outlineAround(doc: Doc): Outline {
  const { file, owner } = doc;
  if (!owner || !file.isGuide) return outlineOf(file, owner);
  return remembered(outlines, doc, () => buildOutline(file, [doc], `${itemId(owner)}:`));
}

export function docsOf({ docs, notes }: Documented): Doc[] {
  return notes.length === 0 ? docs : [...docs, ...notes.map((note) => note.doc)];
}

function docsOfDocument(file: SourceFile, item: Item | undefined): Doc[] {
  return file.isPaper ? file.allDocs.filter((doc) => !doc.owner?.hidden) : docsOf(item ?? file);
}

function buildOutline(file: SourceFile, docs: Doc[], prefix: string): Outline {
  const marks = marksIn(docs);
  const headings = marks.filter((at): at is Located<HeadingMark> => at.mark.kind === "heading");
  const sections = nestSections(
    headings.map((at) => at.mark),
    !file.isPaper || file.readPaper().title !== undefined,
  );
  const outline: Outline = {
    anchors: new Map(),
    anchorAt: new Map(),
    footnoteAt: new Map(),
    footnotes: [],
    footnoteByLabel: new Map(),
    sections: new Map(sections.map((section, index) => [keyOf(headings[index]), section])),
    marks,
    duplicates: [],
  };
  addAnchors(outline, marks, prefix);
  addFootnotes(outline, marks, prefix);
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

/** Footnotes are numbered in the order of their first call. Those that nothing calls follow, so none is lost. */
function addFootnotes(outline: Outline, marks: Located[], prefix: string): void {
  const notes = marks.filter((at): at is Located<FootnoteMark> => at.mark.kind === "footnote");
  const defined = new Map(
    notes.toReversed().flatMap((at) => (at.mark.label ? [[at.mark.label.text, at] as const] : [])),
  );
  const add = (at: Located<FootnoteMark>, firstCall: number | undefined): Footnote =>
    remembered(outline.footnoteAt, keyOf(at), () => {
      const number = outline.footnotes.length + 1;
      outline.footnotes.push({ id: `${prefix}fn.${number}`, number, at, firstCall });
      return outline.footnotes[number - 1];
    });

  for (const at of marks) {
    const { mark } = at;
    if (mark.kind === "footnote" && !mark.label) add({ ...at, mark }, keyOf(at));
    const note = mark.kind === "footnoteCall" && defined.get(mark.label.text);
    if (note) outline.footnoteByLabel.set(mark.label.text, add(note, keyOf(at)));
  }
  for (const at of notes) add(at, undefined);
}

/** The anchors that `[Item#…]` can name. */
export function anchorsOfItem(item: Item): Anchor[] {
  return [...outlineOf(item.file, item).anchors.values()].filter((anchor) => anchor.at.doc.owner === item);
}

/** What `[…](#name)` points to: a heading in the same docs, or else anywhere on the same page. */
export function anchorNear(doc: Doc, name: string): Anchor | undefined {
  const { file } = doc;
  const near = outlineAround(doc).anchors.get(name);
  if (near || file.isPaper) return near;
  return remembered(pageAnchors, file, () => {
    const owners = [undefined, ...file.items.filter((item) => !item.hidden && item.docs.length > 0)];
    return new Map(owners.flatMap((owner) => [...outlineOf(file, owner).anchors]).reverse());
  }).get(name);
}

const pageAnchors = new WeakMap<SourceFile, Map<string, Anchor>>();

export const anchorSpan = (anchor: Anchor): Span => sourceSpanOf(anchor.at, anchor.label);
