// Reads what a process's docs say of its parameters and its results. Spans are in the doc's text.
import { childrenOf } from "../markdown/tree-helpers";
import type { Block, Node } from "../markdown/types";
import { remembered } from "../text/collections";
import { type Span, shifted, type Word } from "../text/span";
import type { Doc } from "./types";

export interface ListEntry extends Span {
  /** What it opens with, if that is a name or a number. */
  name: Word | undefined;
}

export interface ParameterList {
  kind: "parameters";
  heading: Span;
  /** Those that open with a name. A table has none. */
  entries: (ListEntry & { name: Word })[];
  /** Every word that may stand for a parameter. */
  names: Set<string>;
}

export interface ResultList {
  kind: "results";
  /** Missing for results that a sentence elsewhere gives. */
  heading: Span | undefined;
  entries: ListEntry[];
  /** The constants and numbers that are given as results, and not those in conditions. */
  claims: Word[];
}

export type WrittenList = ParameterList | ResultList;

const PARAMETERS = /^(?:param(?:eter)?s?|arg(?:ument)?s?):?$/i;
const RESULTS = /^(?:returns?|return (?:values?|codes?)|results?):?$/i;
const OPENING =
  /^((?:[-*+]|\d+[.)])?\s*[*_]*\[?`?)(-?[\p{L}\p{N}_]+(?:::[\p{L}\p{N}_]+)*)(?=[`\]]|\*\*|\s*:|\s+[-–—(])/u;
/** A constant or a number, alone in a code span or a link. */
const RESULT =
  /(\[?`|\[)((?:\w+::)*[A-Z][A-Z\d_]+|-?\d\w*)(?:`\]?|\])(?!\s*[-+*/×]\s*[`\d]|\s*(?:plus|minus|times|bytes)\b)/g;
const AFTER_RETURNS = /(?:(?:^|[.;:]\s)[-*+\s]*(?:Otherwise,? r|R)|, r)eturns\s+$/;
const AT_CLAUSE_START = /(?:^[-*+\s]*|[.;]\s+|\b(?:else|[Oo]therwise,?)\s+)$/;
const IN_SERIES = /(?:,|\bor|, and)\s+$/;
const CONDITION = /\b(?:if|when|unless|on|for|to|than|between|from|of)\b[^.;]*$/i;
const BEFORE_CONDITION = /^\s+(?:if|when|on|otherwise|unless)\b/;

const lists = new WeakMap<Block[], WrittenList[]>();

/** A comment's blocks outlive edits elsewhere, and so does this. */
export function writtenListsIn(doc: Doc, blocks = doc.blocks): WrittenList[] {
  return remembered(lists, blocks, () => {
    const sections: { title: string; heading?: Span; blocks: Block[] }[] = [{ title: "", blocks: [] }];
    for (const block of blocks) {
      const [node] = block.body.nodes;
      if (node?.kind === "heading")
        sections.push({ title: node.text, heading: shifted(node, block.start), blocks: [] });
      else sections[sections.length - 1].blocks.push(block);
    }
    return sections.flatMap(
      ({ title, heading, blocks: under }) =>
        (heading && PARAMETERS.test(title)
          ? parameterList(doc.text, heading, under)
          : resultList(doc.text, RESULTS.test(title) ? heading : undefined, under)) ?? [],
    );
  });
}

function parameterList(text: string, heading: Span, blocks: Block[]): WrittenList | undefined {
  const entries = entriesIn(text, blocks).flatMap(({ start, end, name }) =>
    name && !/^none$/i.test(name.text) ? { start, end, name } : [],
  );
  if (entries.length === 0 && !blocks.some(({ body }) => body.nodes[0]?.kind === "table")) return undefined;
  const all = blocks.map(({ start, end }) => text.slice(start, end)).join("\n");
  // A short name such as `a` is also a word, so beside a list's entries it counts only as code.
  const others = all.match(entries.length > 0 ? /(?<=`)[\p{L}\p{N}_]+(?=`)/gu : /[\p{L}\p{N}_]+/gu) ?? [];
  return { kind: "parameters", heading, entries, names: new Set([...entries.map(({ name }) => name.text), ...others]) };
}

function resultList(text: string, heading: Span | undefined, blocks: Block[]): WrittenList | undefined {
  const claims = blocks.flatMap((block) =>
    heading || text.slice(block.start, block.end).includes("eturns")
      ? block.body.nodes
          .flatMap(proseIn)
          .flatMap((span) => claimsIn(text, shifted(span, block.start), heading !== undefined))
      : [],
  );
  return claims.length > 0
    ? { kind: "results", heading, entries: heading ? entriesIn(text, blocks) : [], claims }
    : undefined;
}

function entriesIn(text: string, blocks: Block[]): ListEntry[] {
  return blocks.flatMap((block) => {
    const [list] = block.body.nodes;
    return (list?.kind === "list" ? list.items : []).map((item): ListEntry => {
      const start = block.start + item.start;
      const written = text.slice(start, block.start + item.end).trimEnd();
      const [opening, , name] = OPENING.exec(written) ?? [];
      return {
        start,
        end: start + written.length,
        name: opening ? wordEndingAt(start + opening.length, name) : undefined,
      };
    });
  });
}

const proseIn = (node: Node): Span[] =>
  node.kind === "list" ? node.items : node.kind === "paragraph" ? [node] : childrenOf(node).flatMap(proseIn);

function claimsIn(whole: string, { start, end }: Span, isUnderHeading: boolean): Word[] {
  const text = whole.slice(start, end);
  return [...text.matchAll(RESULT)].flatMap(({ 0: match, 1: opener, 2: path, index }) => {
    const before = text.slice(Math.max(0, index - 300), index);
    const after = text.slice(index + match.length, index + match.length + 20);
    const isInSeries = IN_SERIES.test(before) && (!CONDITION.test(before) || BEFORE_CONDITION.test(after));
    const opensClause = AT_CLAUSE_START.test(before) && !/^\s+(?:is|are|must|may|can|has)\b/.test(after);
    const isResult = AFTER_RETURNS.test(before) || (isUnderHeading && (opensClause || isInSeries));
    return isResult ? wordEndingAt(start + index + opener.length + path.length, path.replace(/^.*::/, "")) : [];
  });
}

const wordEndingAt = (end: number, text: string): Word => ({ start: end - text.length, end, text });
