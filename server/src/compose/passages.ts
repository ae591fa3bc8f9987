// What a text shows: prose and code in source order, with each part in its place, and then the back matter.
import { codeNode, paragraphNode, paragraphOf, styledNode, textNode, wordsOf } from "../markdown/tree-helpers";
import type { Block, BlockBody, HeadingMark, Node } from "../markdown/types";
import { type Deprecation, deprecationNotice } from "../model/deprecation";
import { isMarkdown } from "../model/markdown-file";
import { trimmed, wholeExtent, withItsLine, without } from "../model/signature";
import type { Doc, Item, Located, SourceFile } from "../model/types";
import { notesOf } from "../paper/citation-styles/styled-citations";
import { settingsOf } from "../paper/front-matter/settings";
import { wordsFor } from "../paper/languages/own-words";
import { Words } from "../paper/languages/words";
import { spanningDivs } from "../paper/spanning-divs";
import { keyOf, type Notes, outlineAround, outlineOf } from "../resolve/outline";
import { nestSections, type Section } from "../resolve/sections";
import type { Workspace } from "../resolve/workspace";
import { once } from "../text/collections";
import { lineStart } from "../text/lines";
import { firstAtOrAfter, lastAtOrBefore, type Span, startOf } from "../text/span";
import type { Listing, Passage } from "./types";

export function passagesOf(workspace: Workspace, file: SourceFile): Passage[] {
  const passages: Passage[] = [];
  addPassages(passages, file);
  const outlines = file.kind !== "reference" ? [notesOf(workspace, file)] : shownComments(file).map(outlineAround);
  const footnotes: Passage = {
    kind: "footnotes",
    notes: [...new Set<Notes>(outlines)].flatMap(({ footnotes }) => footnotes),
  };
  return file.kind === "paper" ? withBackMatter(workspace, file, passages, footnotes) : [...passages, footnotes];
}

function shownComments(file: SourceFile): Doc[] {
  const hasCells = once(() => outlineOf(file, undefined).marks.some(({ mark }) => mark.kind === "cell"));
  return file.comments.filter((doc) => !doc.owner?.hidden && !(mayTitleColumn(doc) && hasCells()));
}

function addPassages(passages: Passage[], file: SourceFile): void {
  const hidden = file.items
    .filter((item) => item.hidden && !item.parent?.hidden)
    .map((item) => withBlankLineAfter(file.text, withItsLine(file.text, wholeExtent(item))));
  const directives = file.allowances.length > 0 ? allowComments(file) : [];
  const openings = new Map(spanningDivs(file).map(({ opening, closing }) => [closing.block, opening]));
  let position = 0;

  const addListing = (end: number): void => {
    if (isMarkdown(file)) return;
    const nearby = hidden.slice(
      Math.max(0, lastAtOrBefore(hidden, position, startOf)),
      lastAtOrBefore(hidden, end, startOf) + 1,
    );
    const spans = withoutBlankLines(file.text, without({ start: position, end }, [...nearby, ...directives]));
    if (spans.length === 0) return;
    const last = passages.at(-1);
    const mark = last?.kind === "prose" ? last.block.body.nodes[0] : undefined;
    const isCaption =
      last?.kind === "prose" && mark?.kind === "float" && mark.type === "lst" && mark.content.length === 0;
    if (isCaption) passages.pop();
    passages.push({
      kind: "listing",
      file,
      spans,
      caption: isCaption ? { mark, block: last.block, doc: last.doc } : undefined,
    });
  };

  for (const doc of shownComments(file)) {
    addListing(doc.start);
    if (doc.prose.deprecation) passages.push({ kind: "prose", doc, block: noticeOf(doc.prose.deprecation) });
    for (const block of doc.blocks) {
      const passage = { kind: "prose", doc, block, closes: openings.get(block) } as const;
      const part = file.paper?.inclusionAt(passage)?.part;
      if (part) addPassages(passages, part);
      else passages.push(passage);
    }
    position = doc.end;
  }
  addListing(file.text.length);
}

/** An attribute shows in its listing. A doc line that stands for one would otherwise vanish. */
function noticeOf(deprecation: Deprecation): Block {
  const { lead, note } = deprecationNotice(deprecation);
  const runs = note.map(({ text, isCode }) => (isCode ? codeNode(text) : textNode(text)));
  const nodes = [paragraphNode([styledNode("strong", [textNode(lead)]), textNode(" "), ...runs])];
  return { start: 0, end: 0, body: { nodes, marks: [], isPortable: false } };
}

/** In a paper that computes, a field's short doc is there to title a column, and stays a comment in its listing. */
function mayTitleColumn({ owner, blocks }: Doc): boolean {
  if (owner?.kind !== "field" || blocks.length !== 1 || !paragraphOf(blocks[0])) return false;
  return blocks[0].body.marks.every((mark) => mark.kind === "link" || (mark.kind === "math" && !mark.display));
}

/** The references go where the author asks for them, or under their heading, or else at the end. */
function withBackMatter(workspace: Workspace, file: SourceFile, passages: Passage[], footnotes: Passage): Passage[] {
  const references = {
    kind: "references",
    file,
    title: settingsOf(file, wordsFor(workspace, file)).referencesTitle,
  } as const;
  const blockAt = (index: number): BlockBody | undefined =>
    passages[index]?.kind === "prose" ? passages[index].block.body : undefined;
  const asked = passages.findLastIndex((_, index) => blockAt(index)?.marks.some(({ kind }) => kind === "references"));
  const heading = passages.findLastIndex(
    (_, index) => (asked < 0 || index < asked) && isReferencesHeading(blockAt(index)?.nodes[0]),
  );
  const place = asked < 0 ? heading : asked;
  if (place < 0) return [...passages, footnotes, { ...references, hasHeading: false }];
  const hasHeading = heading >= 0 || blockAt(place - 1)?.nodes[0]?.kind === "heading";
  const hasMoreProse = passages.some(
    (_, index) => index > place && blockAt(index)?.nodes.some(({ kind }) => kind !== "footnote"),
  );
  const opening = heading >= 0 ? heading : hasHeading ? place - 1 : place;
  const placed = passages.toSpliced(place + 1, 0, { ...references, hasHeading });
  return placed.toSpliced(hasMoreProse ? placed.length : opening, 0, footnotes);
}

function isReferencesHeading(node: Node | undefined): boolean {
  if (node?.kind !== "heading") return false;
  const text = node.text.replace(/^[\d.]+ /, "");
  return Words.says(text, "References", "Bibliography") || /^(?:works|literature) cited$/i.test(text);
}

/** Comments that only silence a diagnostic are for us, not for the reader. */
function allowComments({ syntax, text }: SourceFile): Span[] {
  const isDirective = (span: Span): boolean =>
    /^\/\/\s*dustdoc:\s*allow\([^()]*\)\s*$/.test(text.slice(span.start, span.end));
  return syntax.comments
    .filter((comment) => comment.style === "plain" && isDirective(comment))
    .map((comment) => withItsLine(text, comment));
}

function withBlankLineAfter(text: string, span: Span): Span {
  return text[span.end - 1] === "\n" && text[span.end] === "\n" ? { ...span, end: span.end + 1 } : span;
}

/** Drops blank lines at both ends, but not the first line's indentation. */
function withoutBlankLines(text: string, spans: Span[]): Span[] {
  const kept = trimmed(text, spans);
  while (kept.length > 0) {
    const [first] = kept;
    const code = text.slice(first.start, first.end).search(/\S/);
    if (code >= 0) return kept.with(0, { ...first, start: Math.max(first.start, lineStart(text, first.start + code)) });
    kept.shift();
  }
  return kept;
}

/** The items that a listing declares. */
export function itemsIn({ file: { items }, spans }: Listing): Item[] {
  const inside = items.slice(
    firstAtOrAfter(items, spans[0].start, startOf),
    lastAtOrBefore(items, spans[spans.length - 1].end, startOf) + 1,
  );
  return inside.filter((item) => !item.hidden);
}

export function headingsIn(passages: Passage[]): Located<HeadingMark>[] {
  const headings: Located<HeadingMark>[] = [];
  for (const passage of passages) {
    if (passage.kind !== "prose") continue;
    const { doc, block } = passage;
    for (const mark of block.body.marks) if (mark.kind === "heading") headings.push({ mark, block, doc });
  }
  return headings;
}

/** Nests the headings that are left once a title has been taken out. */
export function sectionsAmong(passages: Passage[]): Map<number, Section> {
  const headings = headingsIn(passages);
  const sections = nestSections(
    headings.map(({ mark }) => mark),
    true,
  );
  return new Map(sections.map((section, index) => [keyOf(headings[index]), section]));
}

/** Some editors write a rule as one long dash. */
export function isRule(passage: Passage | undefined): boolean {
  const [only, other] = passage?.kind === "prose" ? passage.block.body.nodes : [];
  return !other && (only?.kind === "rule" || (only?.kind === "paragraph" && /^[⸺⸻]$/.test(wordsOf(only.content))));
}

/** On GitHub people draw a rule between sections. On a page, a heading and its space say as much. */
export function withoutDividers(passages: Passage[]): Passage[] {
  const opensSection = (next: Passage | undefined): boolean =>
    next?.kind !== "prose" || next.block.body.nodes[0]?.kind === "heading";
  return passages.filter((passage, index) => !(isRule(passage) && (index === 0 || opensSection(passages[index + 1]))));
}
