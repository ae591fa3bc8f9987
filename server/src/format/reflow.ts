// Fills a paragraph's lines. Only the white space between its words changes.
import { childrenOf } from "../markdown/tree-helpers";
import type { Block, Node } from "../markdown/types";
import type { Doc } from "../model/types";
import { lineEnd, lineStart } from "../text/lines";
import { type Edit, type Span, shifted } from "../text/span";
import { docLineAt } from "../writing/doc-line";
import { blanked, hangingOf, prefixOf } from "../writing/prefix";
import { sourceOfLines } from "../writing/types";
import { widthOf } from "./width";

const COLUMNS = 80;
const GAP = /[ \t]*\n[ \t>]*|[ \t]+/g;
/** A word that could open another kind of block at the start of a line. */
const OPENS_BLOCK =
  /(?:[-+*=_~:#]+|\d+[.)]|#\.|\(?(?:[a-z]|\d+|[ivx]+)[.)])(?:\s|$)|[>|]|<(?!\w+:)|:::|```|~~~|\$\$|\\(?:begin|end)\b|\[\^[^\]]*\]:/iy;
/** With no plain words beside it, such a thing has its line on purpose. */
const STANDS_ALONE = /^(?:\\[a-z]|\[?!\[|<(?!\w+:)|\$\$|\{\{<)/i;

/** `run` is the paragraph's inline nodes, and `span` is where it is written in the block. */
export function reflow(doc: Doc, block: Block, run: readonly Node[], span: Span): Edit[] {
  const { text } = doc.file;
  const margin = continuationMargin(doc, doc.sourceSpan(block, span).start);
  const gaps = margin === undefined ? [] : gapsIn(doc, block, run, span);
  if (margin === undefined || gaps.length === 0 || startsLinesWithSentences(text, gaps)) return [];

  const edits: Edit[] = [];
  let column = widthOf(text.slice(lineStart(text, gaps[0].start), gaps[0].start));
  gaps.forEach(({ start, end, mayBreak }, index) => {
    const old = text.slice(start, end);
    const fits = !mayBreak || column + 1 + widthToNextBreak(text, gaps, index) <= COLUMNS;
    const written = fits ? " " : `\n${margin}`;
    if (old !== written) edits.push({ start, end, text: written });
    // A word may hold a line break that has to stay, as a formula may.
    const lines = (written + wordAfter(text, gaps, index)).split("\n");
    column = (lines.length > 1 ? 0 : column) + widthOf(lines[lines.length - 1]);
  });
  return edits;
}

const SENTENCE_END = /[.!?…。](?:[)"'”’*_]|\[[\^@][^\]]*\])*$/;
const ABBREVIATION = /(?:^|[\s(.])(?:\p{L}|cf|vs|al|Dr|Mrs?|Ms|Prof|St|Figs?|Eqs?|Sec|Ch|No)\.$/u;

/** Many write a sentence a line, so that a change to one shows alone in a diff. A long one may take several lines. */
function startsLinesWithSentences(text: string, gaps: Gap[]): boolean {
  const kinds = gaps.map(({ start, end }) => {
    const before = text.slice(Math.max(lineStart(text, start), start - 100), start);
    const isBreak = text.slice(start, end).includes("\n");
    const endsSentence =
      SENTENCE_END.test(before) && (isBreak || (!ABBREVIATION.test(before) && !/\p{Ll}/u.test(text[end])));
    return { isBreak, endsSentence, endsClause: endsSentence || /[,:;]$/.test(before) };
  });
  const [breaks, ends] = [kinds.filter(({ isBreak }) => isBreak), kinds.filter(({ endsSentence }) => endsSentence)];
  return (
    ends.some(({ isBreak }) => isBreak) &&
    (ends.every(({ isBreak }) => isBreak) || breaks.every(({ endsClause }) => endsClause))
  );
}

interface Gap extends Span {
  mayBreak: boolean;
}

const wordAfter = (text: string, gaps: Gap[], index: number): string =>
  text.slice(gaps[index].end, gaps[index + 1]?.start ?? lineEnd(text, gaps[index].end));

function widthToNextBreak(text: string, gaps: Gap[], from: number): number {
  let width = -1;
  for (let index = from; index === from || (gaps[index]?.mayBreak === false && width < COLUMNS); index++) {
    const [word, nextLine] = wordAfter(text, gaps, index).split("\n", 2);
    width += 1 + widthOf(word.trimEnd());
    if (nextLine !== undefined) break;
  }
  return width;
}

/** What a paragraph's later lines start with. Undefined if we do not know what stands before its first word. */
function continuationMargin({ file }: Doc, start: number): string | undefined {
  const { line, character } = file.lines.positionAt(start);
  const first = docLineAt(sourceOfLines(file.lines), line);
  if (!first) return undefined;
  const before = first.text.slice(0, character - first.margin.length);
  const prefix = prefixOf(before);
  const margin = first.nextMargin + hangingOf(prefix);
  const opener = before.slice(prefix.length);
  if (/^(?:(?:Table|Listing): +)?$/.test(opener)) return margin;
  if (/^\[\^[^\]]+\]: *$/.test(opener)) return `${margin}    `;
  return /^(?:[:~]|\(?\w+[.)]) +$/.test(opener) ? margin + blanked(opener) : undefined;
}

/** The white space that may change, in the source. That inside code, maths and addresses may not. */
function gapsIn(doc: Doc, block: Block, run: readonly Node[], span: Span): Gap[] {
  const { start, end } = shifted(span, block.start);
  const written = doc.text.slice(start, end);
  const isPlain = new Uint8Array(written.length);
  for (const plain of plainSpans(run))
    isPlain.fill(1, Math.max(0, plain.start - span.start), Math.max(0, plain.end - span.start));

  const all = [...written.matchAll(GAP)];
  const breaks = all.filter(([gap]) => gap.includes("\n"));
  const fixed = new Set<unknown>();
  for (let index = 0; index <= breaks.length; index++) {
    const [before, after] = [breaks[index - 1], breaks[index]];
    const from = before ? before.index + before[0].length : 0;
    const line = written.slice(from, after?.index);
    const hasWords = [...line.matchAll(/\p{L}/gu)].some((letter) => isPlain[from + letter.index]);
    if (STANDS_ALONE.test(line) && !hasWords) fixed.add(before).add(after);
  }

  return all.flatMap((match) => {
    const [from, to] = [match.index, match.index + match[0].length];
    const gap = { start: doc.sourceOffset(start + from), end: doc.sourceOffset(start + to) };
    OPENS_BLOCK.lastIndex = to;
    const mayBreak = !OPENS_BLOCK.test(written) && written[from - 1] !== "\\";
    const isAtDisplay = written.startsWith("$$", to) || written.endsWith("$$", from);
    // Between two lines of a doc there may be an attribute or a plain comment.
    const isOnlyMargin = /^[ \t]*(?:\n[\s/!*>]*)?$/.test(doc.file.text.slice(gap.start, gap.end));
    const mayChange = isPlain[from] && from > 0 && to < written.length && isOnlyMargin && !isAtDisplay;
    return mayChange && !fixed.has(match) ? { ...gap, mayBreak } : [];
  });
}

function plainSpans(nodes: readonly Node[]): Span[] {
  return nodes.flatMap((node): Span[] => {
    if (node.kind === "text" || (node.kind === "citation" && node.bracketed)) return [node];
    const isProse =
      node.kind === "footnote" ||
      (node.kind === "styled" && node.style !== "monospace") ||
      (node.kind === "link" && (node.form === "inline" || node.form === "defined"));
    return isProse ? plainSpans(childrenOf(node)) : [];
  });
}
