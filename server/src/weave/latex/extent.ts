// Estimates how much room nodes take in LaTeX, which cannot split a box that turns out too large.
import { childrenOf, isBlock, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";

/** In characters of text, roughly. A column is one of a journal's two. */
export const [PAGE_WIDTH, COLUMN_WIDTH] = [88, 55];
/** What is taller may not fit on a journal's page. */
export const PAGE_LINES = 36;
/** A picture is scaled to the room that there is, down to this. */
const LEAST_PICTURE_LINES = 5;

export const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A formula's commands draw about one character each. */
export const drawnTex = (tex: string): string =>
  tex
    .replace(/\\(?:(?:begin|end)\{\w+\*?\}|(?:left|right|[bB]igg?[lr]?|math[a-z]+|text[a-z]*|[dt]?frac)(?![a-z]))/g, "")
    .replace(/\\[a-zA-Z]+/g, "x")
    .replace(/[\s{}^_&]/g, "");

/** The text that stands for some nodes' width. A footnote shows only its mark. */
export function shownText(nodes: readonly Node[]): string {
  const text = (node: Node): string => {
    if (node.kind === "math") return drawnTex(node.tex);
    if (node.kind === "image") return "x".repeat(20);
    if (node.kind === "code" || node.kind === "inlineCode") return node.code.replace(/\S{4}/g, "$&x");
    return node.kind === "footnote" ? "" : childrenOf(node).length > 0 ? shownText(childrenOf(node)) : wordsOf([node]);
  };
  return nodes.map((node) => text(node) + (isBlock(node) ? " " : "")).join("");
}

/** How many lines nodes take at a width, and how many rows of pictures stand among those. */
export function heightOf(nodes: readonly Node[], width: number): { lines: number; pictures: number } {
  const pictures = stacked(nodes, width, (node) => (node.kind === "image" || node.kind === "drawing" ? 1 : undefined));
  const lines = stacked(
    nodes,
    width,
    (node, room) => {
      if (node.kind === "image" || node.kind === "drawing") return LEAST_PICTURE_LINES;
      if (node.kind === "lineBreak") return 1;
      if (node.kind === "code") return sum(node.code.split("\n").map((line) => Math.ceil((line.length + 1) / room)));
      if (node.kind === "math" && node.display) return 2 + node.tex.split("\\\\").length;
      if (node.kind === "table") return node.head.length + node.body.length + shownText([node]).length / room;
      return childrenOf(node).length === 0 ? shownText([node]).length / room : undefined;
    },
    0.5,
  );
  return { lines: Math.ceil(lines), pictures: Math.ceil(pictures) };
}

/** Keeps a float's rows of pictures to the height that its text leaves, if that is less than a picture may have. */
export function sharedHeight({ lines, pictures }: ReturnType<typeof heightOf>): string | undefined {
  const share = (0.95 - (lines - pictures * LEAST_PICTURE_LINES) / (1.3 * PAGE_LINES)) / pictures;
  return share < 0.7 ? `\\setkeys{Gin}{height=${share.toFixed(2)}\\textheight}` : undefined;
}

type Measure = (node: Node, width: number) => number | undefined;

/** Adds up a measure down the page. Nodes that have none are looked into, and each block among them takes a `gap`. */
function stacked(nodes: readonly Node[], width: number, measure: Measure, gap = 0): number {
  const of = (node: Node): number => {
    if (node.kind === "footnote") return 0;
    const own = measure(node, width);
    if (own !== undefined) return own;
    const columns = node.kind === "division" && node.style === "columns" ? (node.columns ?? 1) : 1;
    if (columns < 2) return stacked(childrenOf(node), width, measure, gap) + gap * blocksIn(node);
    const cells = childrenOf(node).map((cell) => stacked([cell], width / columns, measure, gap));
    return sum(cells.map((_, at) => (at % columns === 0 ? Math.max(...cells.slice(at, at + columns)) : 0)));
  };
  return sum(nodes.map(of));
}

const blocksIn = (node: Node): number => (node.kind === "list" ? 2 * node.items.length : isBlock(node) ? 1 : 0);
