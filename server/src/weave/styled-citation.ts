// Puts a citation together from its works as the style sets each: their order, what is collapsed, and the words around.
import { textNode, wordsOf } from "../markdown/tree-helpers";
import type { CitationMark, Node } from "../markdown/types";
import { shortAuthors } from "../paper/bibliography/style";
import { FORMATS } from "../paper/citation-styles/rewriting";
import { nodesOfRuns, plainRun, type Run, styledBy, textOfRuns, tidied } from "../paper/citation-styles/runs";
import { type CitationStyle, termOf } from "../paper/citation-styles/style";
import type { StyledCitation, StyledCite } from "../paper/citation-styles/styled-citations";
import { Words } from "../paper/languages/words";
import type { CitationItem } from "./citations";

/** A key of the citation. Without `cite` it names no work. */
interface Part {
  item: CitationItem;
  cite: StyledCite | undefined;
  /** Its authors are in the sentence, or the author asked for none. */
  isBare: boolean;
}

const SHORTEST_RANGE = 3;

export const isRaised = ({ citation }: CitationStyle): boolean => citation.layout["@vertical-align"] === "sup";

/** A raised number stands right after its word. A note's call also follows the punctuation, as in Pandoc. */
export function withCallsAttached(
  nodes: readonly Node[],
  style: CitationStyle,
  styledAt: (mark: CitationMark) => StyledCitation | undefined,
): readonly Node[] {
  if (style.kind !== "note" && !isRaised(style)) return nodes;
  const result: Node[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const [node, next] = [nodes[at], nodes[at + 1]];
    const styled = node.kind === "citation" && node.bracketed && !node.shows ? styledAt(node) : undefined;
    const isCall = style.kind === "note" ? styled?.ownNote && styled.ownNote.content[0] !== node : styled;
    const before = result.at(-1);
    if (isCall && before?.kind === "text") result[result.length - 1] = { ...before, text: before.text.trimEnd() };
    const stop = isCall && style.kind === "note" && next?.kind === "text" && /^[.,;:!?]+/.exec(next.text)?.[0];
    if (!stop) result.push(node);
    else {
      const isSaid = stop === "." && /[.!?][”’]?\s*$/.test(wordsOf(result.slice(-1)));
      result.push(textNode(isSaid ? "" : stop), node, { ...next, text: next.text.slice(stop.length) });
      at++;
    }
  }
  return result.filter((node) => node.kind !== "text" || node.text !== "");
}

/** By mark, which lasts as long as its block is not edited. `inputs` are all else that the nodes were made from. */
const assembled = new WeakMap<CitationMark, { inputs: unknown[]; nodes: Node[] }>();

export function styledCitationNodes(
  style: CitationStyle,
  mark: CitationMark,
  items: CitationItem[],
  styled: StyledCitation,
): Node[] {
  const inputs = [
    styled.ownNote,
    styled.inNote,
    ...styled.cites.map(({ runs }) => runs),
    ...items.flatMap(({ link }) => [wordsOf([link]), link.kind === "hyperlink" && link.href]),
  ];
  const last = assembled.get(mark);
  if (last?.inputs.length === inputs.length && last.inputs.every((input, at) => input === inputs[at]))
    return last.nodes;
  const nodes = assemble(style, mark, items, styled);
  assembled.set(mark, { inputs, nodes });
  return nodes;
}

function assemble(
  style: CitationStyle,
  mark: CitationMark,
  items: CitationItem[],
  { cites, ownNote, inNote }: StyledCitation,
): Node[] {
  const { layout } = style.citation;
  const isNarrative = !mark.bracketed && cites.some(({ index }) => index === 0);
  // In the author's own note, "@key shows" reads as a whole reference.
  const isWhole = style.kind === "note" && !ownNote;
  const parts = items.map((item, index) => ({
    item,
    cite: cites.find((cite) => cite.index === index),
    isBare: mark.entries[index].bare || (isNarrative && index === 0 && !isWhole),
  }));
  const finished = (runs: Run[]): Node[] => nodesOfRuns(tidied(runs, style.putsPunctuationInQuotes));
  if (mark.shows)
    return parts.flatMap((part, index) => [
      textNode(index > 0 ? "; " : ""),
      ...finished(mark.shows === "year" ? yearOf(style, part) : authorsOf(style, part)),
    ]);

  const inside = joined(style, inOrder(parts, cites, isNarrative));
  const enclosed = [plainRun(layout["@prefix"] ?? ""), ...inside, plainRun(layout["@suffix"] ?? "")];
  const authors = isNarrative ? finished(authorsOf(style, parts[0])) : [];
  if (ownNote) return ownNote.content[0] === mark ? finished(capitalised(enclosed)) : [...authors, ownNote];
  if (isWhole) {
    if (!mark.bracketed) return finished(inside);
    const [opening] = inNote?.content.flatMap((node) => (node.kind === "paragraph" ? node.content : node)) ?? [];
    return finished(opening === mark ? capitalised(inside) : [plainRun("("), ...inside, plainRun(")")]);
  }
  if (textOfRuns(inside).trim() === "") return authors;
  const citation = styledBy(
    FORMATS.map((name) => layout[name]),
    finished(enclosed),
  );
  return isNarrative && !isRaised(style) ? [...authors, textNode(" "), ...citation] : [...authors, ...citation];
}

/** A work with words around it is part of a phrase, so it keeps its place, and the rest are sorted between such. */
function inOrder(parts: Part[], cites: StyledCite[], isNarrative: boolean): Part[] {
  const stretches: Part[][] = [[]];
  for (const [index, part] of parts.entries())
    if (hasWords(part) || (isNarrative && index === 0)) stretches.push([part], []);
    else stretches[stretches.length - 1].push(part);
  // Styles sort by author and year, which leaves "1984b" before "1984a".
  const rank = ({ cite }: Part): number =>
    cites.findIndex((one) => one === cite || (cite && differInSuffix(one, cite)));
  const byList = (a: Part, b: Part): number => (a.cite?.number ?? 0) - (b.cite?.number ?? 0);
  return stretches.flatMap((stretch) => stretch.sort((a, b) => rank(a) - rank(b) || byList(a, b)));
}

const hasWords = ({ item, cite }: Part): boolean => !cite || item.hasPrefix || cite.after.length > 0;
const isPlain = (part: Part | undefined): part is Part & { cite: StyledCite } =>
  part !== undefined && !hasWords(part) && !part.cite?.hasLocator;

function joined(style: CitationStyle, parts: Part[]): Run[] {
  const { citation } = style;
  const collapse: string = citation["@collapse"] ?? "";
  const delimiter: string = citation.layout["@delimiter"] ?? "";
  const afterCollapse: string = citation["@after-collapse-delimiter"] ?? delimiter;
  const runs: Run[] = [];
  let hasCollapsed = false;
  for (let at = 0; at < parts.length; at++) {
    const [before, part] = [parts[at - 1], parts[at]];
    const { item, cite } = part;
    let own = cite ? (part.isBare ? withoutAuthors(cite.runs) : cite.runs) : runsOf([item.link]);
    let gap: string = hasCollapsed ? afterCollapse : delimiter;
    hasCollapsed = false;
    // A comma could not be told from those in the words.
    if (before && (hasWords(before) || hasWords(part)) && /^,? ?$/.test(gap)) gap = "; ";
    if (collapse.startsWith("year") && cite && before?.cite && !item.hasPrefix && before.cite.after.length === 0) {
      const authors = authorTextOf(cite.runs);
      hasCollapsed = authors !== "" && authors === authorTextOf(before.cite.runs);
      if (hasCollapsed) own = withoutAuthors(cite.runs);
      if (hasCollapsed && !before.cite.hasLocator) gap = citation["@cite-group-delimiter"] ?? ", ";
      if (
        hasCollapsed &&
        collapse !== "year" &&
        isPlain(before) &&
        isPlain(part) &&
        differInSuffix(before.cite, part.cite)
      )
        [own, gap] = [[plainRun(cite.yearSuffix)], citation["@year-suffix-delimiter"] ?? gap];
    }
    if (before) runs.push(plainRun(gap));
    runs.push(...runsOf(item.before), ...(cite ? linked(style, item, own) : own), ...runsOf(cite?.after ?? item.after));

    const last = collapse === "citation-number" ? endOfRange(parts, at) : at;
    if (last - at + 1 < SHORTEST_RANGE) continue;
    runs.push(plainRun("–"), ...linked(style, parts[last].item, parts[last].cite?.runs ?? []));
    [at, hasCollapsed] = [last, true];
  }
  return runs;
}

function endOfRange(parts: Part[], start: number): number {
  for (let at = start; ; at++) {
    const [one, next] = [parts[at], parts[at + 1]];
    if (!isPlain(one) || !isPlain(next) || next.cite.number !== one.cite.number + 1) return at;
  }
}

function differInSuffix(a: StyledCite, b: StyledCite): boolean {
  const stem = ({ runs, yearSuffix }: StyledCite): string => textOfRuns(runs).slice(0, -yearSuffix.length);
  return a.yearSuffix !== "" && b.yearSuffix !== "" && stem(a) === stem(b);
}

const authorTextOf = (runs: Run[]): string => textOfRuns(runs.filter(({ part }) => part === "author"));

/** What set them off from the rest goes too. */
function withoutAuthors(runs: Run[]): Run[] {
  const end = runs.findLastIndex(({ part }) => part === "author") + 1;
  const next = runs.findIndex(({ text }, at) => at >= end && /[^\s,.:;]/.test(text));
  if (end === 0 || next < 0) return end === 0 ? runs : [];
  const first = runs[next].nodes ? runs[next] : { ...runs[next], text: runs[next].text.replace(/^[\s,.:;]+/, "") };
  return [
    ...runs.slice(
      0,
      runs.findIndex(({ part }) => part === "author"),
    ),
    first,
    ...runs.slice(next + 1),
  ];
}

/** A numeric style's citations name nobody, so a sentence gets the family names. */
function authorsOf(style: CitationStyle, { item, cite }: Part): Run[] {
  if (!cite || item.cited?.kind !== "entry") return runsOf([item.link]);
  const own = cite.runs.filter(({ part }) => part === "author");
  if (own.length > 0 && style.kind !== "note") return linked(style, item, own);
  return [plainRun(shortAuthors(item.cited.work, new Words(style.locale)))];
}

function yearOf(style: CitationStyle, { item, cite }: Part): Run[] {
  if (!cite || item.cited?.kind !== "entry") return runsOf([item.link]);
  return [plainRun((item.cited.work.date.year || termOf(style, "no date", "short")) + cite.yearSuffix)];
}

/** A note is read, not followed. Of a number in brackets, only the number is a link. */
function linked(style: CitationStyle, { link }: CitationItem, runs: Run[]): Run[] {
  if (link.kind !== "hyperlink" || style.kind === "note") return runs;
  return runs.map((run) => (style.kind !== "numeric" || run.part === "number" ? { ...run, place: link.href } : run));
}

function runsOf(nodes: Node[]): Run[] {
  return nodes.map((node) => ({ ...plainRun(wordsOf([node])), nodes: node.kind === "text" ? undefined : [node] }));
}

function capitalised(runs: Run[]): Run[] {
  const at = runs.findIndex(({ text }) => text !== "");
  const first = runs[at];
  if (!first || first.nodes || first.href || first.part === "author") return runs;
  return runs.with(at, { ...first, text: first.text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()) });
}
