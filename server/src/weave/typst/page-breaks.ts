// Says what belongs on one page, since Typst by itself keeps only a heading with its text and two lines together.
import type { Passage, Prose } from "../../compose/types";
import { childrenOf, isBlock, unwrapped, wordsOf } from "../../markdown/tree-helpers";
import type { List, Node } from "../../markdown/types";
import type { Weaving } from "../addresses";
import { Placement } from "../placement";
import { call, content } from "./syntax";

/** In characters: about one line of text, and a note that may run on to the next page. */
const [LINE, LONG_NOTE] = [90, 900];
const LED_INTO = new Set(["list", "code", "cell", "table", "quote", "definitions", "float", "listing"]);

/** The one node that a passage of prose consists of. */
function nodeOf(passage: Passage | undefined): Node | undefined {
  return passage?.kind === "prose" && passage.block.body.nodes.length === 1 ? passage.block.body.nodes[0] : undefined;
}

const kindOf = (passage: Passage | undefined): string | undefined => nodeOf(passage)?.kind ?? passage?.kind;

const endsSection = (passage: Passage | undefined): boolean =>
  /^(?:heading|references|footnotes|chapter|source)$/.test(kindOf(passage) ?? "chapter");

const endsInColon = (node: Node | undefined): boolean =>
  node?.kind === "paragraph" && /[:：]\s*$/.test(wordsOf(node.content));

/** Whether a heading or a colon leads into the float at `index`, or into the floats before it, and nothing else. */
export function leadInto(passages: Passage[], index: number): "text" | "section" | undefined {
  if (!/^(?:float|cell)$/.test(kindOf(passages[index]) ?? "")) return undefined;
  let [before, after] = [index - 1, index + 1];
  while (kindOf(passages[before]) === "float") before--;
  while (kindOf(passages[after]) === "float") after++;
  if (kindOf(passages[before]) === "heading") return endsSection(passages[after]) ? "section" : "text";
  return endsInColon(nodeOf(passages[before])) ? "text" : undefined;
}

/** Writes nodes of a passage's block. */
type Writer = (placement: Placement, nodes: Node[]) => string;

/** The `markup` of the passage at `index`, tied to what follows where a page should not end between them. */
export function keptTogether(
  weaving: Weaving,
  passages: Passage[],
  index: number,
  markup: string,
  write: Writer,
): string {
  const [passage, next] = [passages[index], passages[index + 1]];
  const node = nodeOf(passage);
  if (node?.kind === "heading" && kindOf(next) === "paragraph") {
    const { placement, calls, isLong } = notesIn(weaving, next as Prose, 1.5 * LINE);
    return calls.length === 0 || isLong ? markup : markup + call("notes-ahead", [content(write(placement, calls))]);
  }
  if (node?.kind !== "paragraph") return markup;
  if (notesIn(weaving, passage as Prose).isLong) return call("with-long-note", [content(markup)]);
  if (!isShortText(node.content, 3 * LINE)) return markup;
  const [first, second] = node.content;
  const isBoldLine = first?.kind === "styled" && first.style === "strong" && !second;
  const leadsIn = LED_INTO.has(kindOf(next) ?? "")
    ? endsInColon(node) || isBoldLine
    : endsInColon(node) && wordsOf(node.content).length < LINE / 2;
  if (!leadsIn && !opensWithFormula(nodeOf(next)) && !isBeforeLastLine(passages, index)) return markup;
  return call("with-next", [content(markup)], { indented: kindOf(passages[index - 1]) === "paragraph" });
}

function opensWithFormula(node: Node | undefined): boolean {
  const first = node?.kind === "paragraph" ? node.content[0] : undefined;
  return first?.kind === "math" && first.display;
}

/** A chapter's closing line, with the rule above it, would look lost on a page of its own. */
function isBeforeLastLine(passages: Passage[], index: number): boolean {
  const at = index + (kindOf(passages[index + 1]) === "rule" ? 2 : 1);
  const last = nodeOf(passages[at]);
  const isLast = /^(?:footnotes|chapter)$/.test(kindOf(passages[at + 1]) ?? "chapter");
  return isLast && last?.kind === "paragraph" && isShortText(last.content, LINE);
}

/** By an item's index, how many more items must fit below it, so that a list leaves none alone on a page. */
export function itemsToKeep({ items }: List): Map<number, number> {
  const kept = items.length === 3 ? [[0, 2]] : items.length > 1 ? [0, items.length - 2].map((at) => [at, 1]) : [];
  const isShort = ([at]: number[]): boolean => isShortText(unwrapped(items[at].content), 2 * LINE);
  return new Map(kept.filter(isShort) as [number, number][]);
}

function isShortText(nodes: readonly Node[], most: number): boolean {
  const isRunning = (node: Node): boolean =>
    node.kind === "footnote" ||
    (!isBlock(node) &&
      !/^(?:image|drawing|lineBreak|value)$/.test(node.kind) &&
      !(node.kind === "math" && node.display) &&
      childrenOf(node).every(isRunning));
  return wordsOf(nodes).length <= most && nodes.every(isRunning);
}

/** The footnotes that are called within a passage's first so many characters, and whether one of them is long. */
function notesIn(weaving: Weaving, { doc, block }: Prose, within = Number.POSITIVE_INFINITY) {
  const placement = new Placement(weaving, doc, block);
  const calls: Node[] = [];
  let [read, isLong] = [0, false];
  const visit = (node: Node): void => {
    if (read > within) return;
    if (node.kind === "footnote" || node.kind === "footnoteCall") {
      calls.push(node);
      isLong ||= wordsOf(placement.footnote(node)?.at.mark.content ?? []).length > LONG_NOTE;
    } else if (node.kind === "text") read += node.text.length;
    else childrenOf(node).forEach(visit);
  };
  block.body.nodes.forEach(visit);
  return { placement, calls, isLong };
}
