// What a paper shows, in either format: prose and code in source order, then the back matter.
import { codeNode, paragraphNode, paragraphOf, styledNode, textNode } from "../markdown/tree-helpers";
import type { Block, BlockBody, FloatMark, Node } from "../markdown/types";
import { type Deprecation, deprecationNotice } from "../model/deprecation";
import { trimmed, wholeExtent, withItsLine, without } from "../model/signature";
import type { Doc, Item, Located, SourceFile } from "../model/types";
import { type Anchor, keyOf, outlineOf } from "../resolve/outline";
import { once } from "../text/collections";
import { lineStart } from "../text/lines";
import { firstAtOrAfter, lastAtOrBefore, type Span, startOf } from "../text/span";
import { settingsOf } from "./front-matter/settings";
import { headingNumber } from "./numbering";

export type Passage =
  | { kind: "prose"; doc: Doc; block: Block }
  | { kind: "listing"; spans: Span[]; caption: Located<FloatMark> | undefined }
  /** `hasHeading` when the author wrote a References heading for the list to stand under. */
  | { kind: "references"; hasHeading: boolean }
  | { kind: "footnotes" };

export function passagesOf(file: SourceFile): Passage[] {
  const passages: Passage[] = [];
  const hasCells = once(() => outlineOf(file, undefined).marks.some(({ mark }) => mark.kind === "cell"));
  const docs = file.comments.filter((doc) => !doc.owner?.hidden && !(mayTitleColumn(doc) && hasCells()));
  const hidden = file.items
    .filter((item) => item.hidden && !item.parent?.hidden)
    .map((item) => withBlankLineAfter(file.text, withItsLine(file.text, wholeExtent(item))));
  const directives = file.allowances.length > 0 ? allowComments(file) : [];
  let position = 0;

  const addListing = (end: number): void => {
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
      spans,
      caption: isCaption ? { mark, block: last.block, doc: last.doc } : undefined,
    });
  };

  for (const doc of docs) {
    addListing(doc.start);
    if (doc.prose.deprecation) passages.push({ kind: "prose", doc, block: noticeOf(doc.prose.deprecation) });
    for (const block of doc.blocks) passages.push({ kind: "prose", doc, block });
    position = doc.end;
  }
  addListing(file.text.length);

  return withBackMatter(passages);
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
function withBackMatter(passages: Passage[]): Passage[] {
  const blockAt = (index: number): BlockBody | undefined =>
    passages[index]?.kind === "prose" ? passages[index].block.body : undefined;
  const asked = passages.findLastIndex((_, index) => blockAt(index)?.marks.some(({ kind }) => kind === "references"));
  const heading = passages.findLastIndex(
    (_, index) => (asked < 0 || index < asked) && isReferencesHeading(blockAt(index)?.nodes[0]),
  );
  const place = asked < 0 ? heading : asked;
  if (place < 0) return [...passages, { kind: "footnotes" }, { kind: "references", hasHeading: false }];
  const hasHeading = heading >= 0 || blockAt(place - 1)?.nodes[0]?.kind === "heading";
  const hasMoreProse = passages.some(
    (_, index) => index > place && blockAt(index)?.nodes.some(({ kind }) => kind !== "footnote"),
  );
  const opening = heading >= 0 ? heading : hasHeading ? place - 1 : place;
  const placed = passages.toSpliced(place + 1, 0, { kind: "references", hasHeading });
  return placed.toSpliced(hasMoreProse ? placed.length : opening, 0, { kind: "footnotes" });
}

function isReferencesHeading(node: Node | undefined): boolean {
  return (
    node?.kind === "heading" &&
    /^(?:[\d.]+ )?(?:references|bibliography|works cited|literature cited)$/i.test(node.text)
  );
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

/** The binds of a listing, which have no name to carry their ids. */
export function bindsIn({ items }: SourceFile, spans: Span[]): Item[] {
  const inside = items.slice(
    firstAtOrAfter(items, spans[0].start, startOf),
    lastAtOrBefore(items, spans[spans.length - 1].end, startOf) + 1,
  );
  return inside.filter((item) => item.kind === "bind" && !item.hidden);
}

export interface ContentsEntry {
  anchor: Anchor;
  depth: number;
  /** The number to put before it, unless its text has one. */
  number: string | undefined;
}

/** The sections of the table of contents. A paper with a single heading has none, unless it asks. */
export function contentsOf(file: SourceFile): ContentsEntry[] {
  const { toc, tocDepth } = settingsOf(file);
  if (toc === false) return [];
  const { anchorAt, sections } = outlineOf(file, undefined);
  const entries = [...anchorAt.values()].flatMap((anchor) => {
    const section = sections.get(keyOf(anchor.at));
    const isListed =
      section &&
      section.depth >= 1 &&
      section.depth <= tocDepth &&
      anchor.at.mark.kind === "heading" &&
      !anchor.at.mark.classes.includes("unlisted") &&
      file.comments.length > 0 &&
      anchor.at.doc !== file.readPaper().abstract;
    return isListed ? { anchor, depth: section.depth, number: headingNumber(anchor.at) } : [];
  });
  return entries.length > 1 || toc ? entries : [];
}

/** The heading that serves as the title of a paper whose front matter gives none. */
export function titleHeadingOf(file: SourceFile): Located | undefined {
  const { anchorAt, sections } = outlineOf(file, undefined);
  const [key, section] = sections.entries().next().value ?? [];
  return key !== undefined && section?.depth === 0 ? anchorAt.get(key)?.at : undefined;
}
