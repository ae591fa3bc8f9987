// A document's copy for reviewers, who must not learn who wrote it.
import { wordsOf } from "../markdown/tree-helpers";
import type { Node } from "../markdown/types";
import type { SourceFile } from "../model/types";
import type { Line } from "../paper/front-matter/field-values";
import { keyOf } from "../resolve/outline";
import { squeezed } from "../text/strings";
import type { Document, Opening, Passage, Prose } from "./types";

/** Titles of the sections that thank or name people. Those in the first line may go on, as in "… and funding". */
const CREDITS = [
  "(?:acknowledge?ments?|danksagung(?:en)?|remerciements?|agrade[cz]imi?entos?|ringraziamenti)(?: (?:and|&) .*)?",
  "dank(?:woord|betuiging)|podziękowani[ae]|благодарност[иь]|致[谢謝]|謝辞|thanks",
  "funding(?: statement| information| sources?)?|financial support",
  "authors?['’s]* contributions?(?: statement)?|credit authorship contribution statement",
  "authors?|author information|about the authors?|affiliations?",
];
const CREDIT = new RegExp(`^(?:(?:[\\d.]+|[A-Z]\\.) )?(?:${CREDITS.join("|")})[.:]?$`, "i");

export interface ReviewCopy {
  document: Document;
  /** Where the text that is left still has an author's name or address. Lines count from 1. */
  mentions: { file: SourceFile; line: number; name: string }[];
}

/** What is left keeps its numbers, so that a reviewer's "Section 5" is the authors' too. */
export function reviewCopyOf(whole: Document): ReviewCopy {
  const kept = withoutCredits(whole.passages);
  const prose = kept.filter((passage) => passage.kind === "prose");
  const blocks = new Set(prose.map(({ block }) => block));
  const keys = new Set(prose.flatMap((at) => at.block.body.marks.map((mark) => keyOf({ ...at, mark }))));
  const passages = kept.map((passage): Passage => {
    if (passage.kind === "chapter") return { ...passage, opening: anonymous(passage.opening) };
    if (passage.kind !== "footnotes") return passage;
    // The others were called by what is left out, or by nothing, and would be listed at the end.
    return { ...passage, notes: passage.notes.filter(({ firstCall }) => keys.has(firstCall ?? -1)) };
  });
  const contents = whole.contents.filter(({ at }) => blocks.has(at.block));
  const summaries = whole.opening.summaries.flatMap(({ doc }) => doc.blocks.map((block) => ({ doc, block })));
  return {
    document: { ...whole, isForReview: true, opening: anonymous(whole.opening), passages, contents },
    mentions: mentionsOf(whole.opening, [...summaries, ...prose]),
  };
}

function anonymous(opening: Opening): Opening {
  return { ...opening, titleSigns: [], authors: [], affiliations: [], notes: [], details: [], unread: undefined };
}

/** Code and the list of references are no part of the section that they happen to follow. */
function withoutCredits(passages: Passage[]): Passage[] {
  let level: number | undefined;
  return passages.filter((passage) => {
    if (passage.kind === "chapter" || passage.kind === "source") level = undefined;
    if (passage.kind !== "prose") return true;
    const [first] = passage.block.body.nodes;
    if (first?.kind === "heading" && (level === undefined || first.level <= level || isBackMatter(first.text)))
      level = CREDIT.test(first.text) ? first.level : undefined;
    return level === undefined && !opensAsCredit(first);
  });
}

const isBackMatter = (title: string): boolean => /^(?:references|bibliography|appendix)\b/i.test(title);

/** A paragraph such as "**Acknowledgements.** We thank…", or a div that has such a name or heading. */
function opensAsCredit(node: Node | undefined): boolean {
  if (node?.kind === "division" && CREDIT.test(node.label?.text ?? "")) return true;
  const [first] = node?.kind === "paragraph" || node?.kind === "division" ? node.content : [];
  return (first?.kind === "styled" || first?.kind === "heading") && CREDIT.test(squeezed(wordsOf([first])));
}

function mentionsOf({ authors }: Opening, blocks: Pick<Prose, "doc" | "block">[]): ReviewCopy["mentions"] {
  const plain = (line: Line): string =>
    squeezed(line.map((part) => (typeof part === "string" ? part : wordsOf(part.nodes))).join(""));
  // One word alone may be any word.
  const names = authors
    .flatMap(({ name, email }) => [plain(name), email?.text ?? ""])
    .filter((one) => /[ @]/.test(one));
  return blocks.flatMap(({ doc, block }) => {
    const text = squeezed(wordsOf(block.body.nodes));
    const line = doc.file.lines.lineAt(doc.sourceOffset(block.start)) + 1;
    return names.filter((name) => text.includes(name)).map((name) => ({ file: doc.file, line, name }));
  });
}
