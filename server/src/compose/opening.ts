// What a document opens with. Front matter gives it, or else the headings and the byline at the top of the text.
import { field } from "../markdown/front-matter";
import { paragraphOf, textNode, trimmedNodes, wordsOf } from "../markdown/tree-helpers";
import type { HeadingMark, Node } from "../markdown/types";
import type { Located, PlacedBlock, SourceFile } from "../model/types";
import type { Excerpt, Line } from "../paper/front-matter/field-values";
import { type Author, titleBlockOf } from "../paper/front-matter/title-block";
import { keyOf, outlineOf } from "../resolve/outline";
import { writtenNumberOf } from "../resolve/sections";
import type { Workspace } from "../resolve/workspace";
import { squeezed } from "../text/strings";
import { headingsIn, isRule } from "./passages";
import type { Opening, Passage } from "./types";

export interface Opened {
  opening: Opening;
  /** Those that did not become part of the opening. */
  passages: Passage[];
  /** Whether the heading that became its title asks for no number. */
  isUnnumbered?: boolean | undefined;
}

export function generatedOpening(title: Line): Opening {
  const lists = { titleSigns: [], authors: [], affiliations: [], notes: [], summaries: [], keywords: [], findings: [] };
  const missing = { unread: undefined, titleId: undefined, subtitleId: undefined, source: undefined };
  return { title, subtitle: [], date: [], details: [], ...lists, ...missing };
}

/** The place of nodes that we make and no block holds. Only text and code may stand there, unless the file has a doc. */
export const outsideBlocks = (file: SourceFile): PlacedBlock => ({
  doc: file.comments[0],
  block: { start: 0, end: 0, body: { nodes: [], marks: [], isPortable: true } },
});

/** A paper's first heading is its title only if it looks like nothing else, unless the paper `isChapter` of a book. */
export function opened(workspace: Workspace, file: SourceFile, passages: Passage[], isChapter = false): Opened {
  const { title, subtitle, authors, affiliations, date, ...rest } = titleBlockOf(workspace, file);
  // A guide's other keys are for other tools.
  const opening = {
    ...generatedOpening(title),
    subtitle,
    authors,
    affiliations,
    date,
    ...(file.kind === "paper" && rest),
  };
  const { anchorAt, sections } = outlineOf(file, undefined);
  const start = file.kind === "guide" ? passages.findIndex((passage) => !isDecoration(passage)) : 0;
  let end = start;
  const take = (at: Located<HeadingMark>): [Line, string | undefined] => {
    end++;
    return [[{ doc: at.doc, block: at.block, nodes: at.mark.content }], anchorAt.get(keyOf(at))?.id];
  };

  const first = loneHeading(passages[start]);
  const isTitle =
    first &&
    (file.kind === "guide" || isChapter
      ? standsForTitle(file, first.mark, passages)
      : sections.get(keyOf(first))?.depth === 0);
  if (isTitle) [opening.title, opening.titleId] = take(first);
  if (isTitle && file.kind === "guide") {
    const second = loneHeading(passages[end]);
    const maySubtitle =
      second && second.mark.level > first.mark.level && subtitle.length === 0 && !writtenNumberOf(second.mark.text);
    if (maySubtitle && (bylineOf(passages[end + 1]) || isRule(passages[end + 1])))
      [opening.subtitle, opening.subtitleId] = take(second);
    const byline = bylineOf(passages[end]);
    if (byline) end++;
    for (const line of byline ?? []) addToOpening(opening, line);
  }

  const { opening: doc, length } = file.head;
  const last = isTitle ? passages[end - 1] : undefined;
  if (last?.kind === "prose" && last.doc.file === file)
    opening.source = { start: (doc ?? last.doc).start, end: last.doc.sourceOffset(last.block.end) };
  else if (doc && length > 0) opening.source = { start: doc.start, end: doc.sourceOffset(length - 1) };
  const isUnnumbered = isTitle && first.mark.classes.includes("unnumbered");
  return { opening, passages: passages.toSpliced(start, end - start), isUnnumbered };
}

/** A logo, badges or a comment. */
function isDecoration(passage: Passage): boolean {
  if (passage.kind !== "prose") return false;
  const { nodes, marks } = passage.block.body;
  return (
    nodes.length === 0 || (marks.some(({ kind }) => kind === "image") && !marks.some(({ kind }) => kind === "heading"))
  );
}

function loneHeading(passage: Passage | undefined): Located<HeadingMark> | undefined {
  if (passage?.kind !== "prose") return undefined;
  const [mark, other] = passage.block.body.nodes;
  return mark?.kind === "heading" && !other ? { mark, block: passage.block, doc: passage.doc } : undefined;
}

/** Site generators want the title in the front matter, and authors then repeat it as a heading. */
function standsForTitle(file: SourceFile, heading: HeadingMark, passages: Passage[]): boolean {
  const written = field(file.head.frontMatter.root, "title");
  if (written?.kind === "text") return squeezed(written.text) === squeezed(heading.text);
  return heading.level === 1 || headingsIn(passages).filter(({ mark }) => mark.level <= heading.level).length === 1;
}

interface BylineLine {
  label: string;
  value: Excerpt;
  whole: Excerpt;
}

/** A paragraph of short lines such as `**Author:** Ann`. */
function bylineOf(passage: Passage | undefined): BylineLine[] | undefined {
  const paragraph = passage?.kind === "prose" ? paragraphOf(passage.block) : undefined;
  if (passage?.kind !== "prose" || !paragraph) return undefined;
  const { doc, block } = passage;
  const byline: BylineLine[] = [];
  for (const nodes of linesOf(paragraph.content)) {
    const [lead, next, ...rest] = nodes;
    if (lead.kind !== "styled" || lead.style !== "strong" || !next || wordsOf(nodes).length > 160) return undefined;
    const label = wordsOf(lead.content).trim();
    const hasColonAfter = next.kind === "text" && next.text.startsWith(":");
    if (!label.endsWith(":") && !hasColonAfter) return undefined;
    const value = trimmedNodes([hasColonAfter ? textNode(next.text.slice(1)) : next, ...rest]);
    byline.push({ label: label.replace(/:$/, ""), value: { doc, block, nodes: value }, whole: { doc, block, nodes } });
  }
  return byline;
}

function linesOf(content: Node[]): Node[][] {
  const lines: Node[][] = [[]];
  for (const node of content) {
    if (node.kind === "lineBreak") lines.push([]);
    else if (node.kind !== "text") lines[lines.length - 1].push(node);
    else
      for (const [index, text] of node.text.split("\n").entries()) {
        if (index > 0) lines.push([]);
        lines[lines.length - 1].push(textNode(text));
      }
  }
  return lines.map(trimmedNodes).filter((line) => line.length > 0);
}

function addToOpening(opening: Opening, { label, value, whole }: BylineLine): void {
  if (/^authors?$/i.test(label) && opening.authors.length === 0) opening.authors = [authorNamed([value])];
  else if (/^(?:organi[sz]ation|affiliation|institution)$/i.test(label) && opening.affiliations.length === 0)
    opening.affiliations = [{ name: [value], marks: [], href: undefined, number: undefined }];
  else if (/^date$/i.test(label) && opening.date.length === 0) opening.date = [value];
  else opening.details.push([whole]);
}

export function authorNamed(name: Line): Author {
  const missing = { email: undefined, orcid: undefined, href: undefined };
  return { name, marks: [], affiliations: [], notes: [], isCorresponding: false, ...missing };
}
