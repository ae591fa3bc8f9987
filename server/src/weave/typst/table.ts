// A table as Typst, with what it takes to fit its columns to the page.
import { childrenOf, codeNode, isBlock, textNode, unwrapped, wordsOf } from "../../markdown/tree-helpers";
import type { Node, Table } from "../../markdown/types";
import { type PlacedCell, placedCells } from "../table-grid";
import type { TypstBuilder } from "./builder";
import { array, call, content, LONG_NAME, LONG_WORD, partsOf } from "./syntax";

export interface CellWriters {
  write(nodes: readonly Node[]): string;
  /** For a copy that is only measured. */
  copy(nodes: readonly Node[]): string;
}

/** The longest text is not always the widest, so a few are measured. */
const CANDIDATES = 3;
const TALL = new Set<Node["kind"]>(["image", "drawing", "lineBreak"]);
/** So many characters fit a line whatever they are, so such a table is not measured. A gutter counts as some. */
const [NARROW, GUTTER] = [42, 2];

export function tableTypst(
  builder: TypstBuilder,
  table: Table,
  { write, copy }: CellWriters,
  hasWholeLine: boolean,
): string {
  // A pipe table must have a header, so its author leaves one empty to have none.
  const isHeaded = table.head.flat().some((cell) => cell.content.length > 0);
  // A long header cannot stand on every page, so it is set as the first rows.
  const isRepeated = isHeaded && !table.head.flat().some((cell) => isTall(cell.content));
  const head = placedCells(isRepeated ? table.head : []);
  const body = placedCells(isHeaded && !isRepeated ? [...table.head, ...table.body] : table.body);
  const all = [...head, ...body].flat();
  const width = all.reduce((most, { cell, column }) => Math.max(most, column + cell.columnSpan), 0);
  if (width === 0) return "";

  const cellsOf = (rows: PlacedCell[][], isBody: boolean): string => {
    const splittable = splittableRows(rows);
    return array(
      rows.flatMap((row, y) =>
        row.map(({ cell: { content: nodes, align, columnSpan, rowSpan, isHeader, padding }, column }) => {
          const markup =
            isBody && isHeader
              ? `#strong[${write(nodes)}]`
              : write(nodes) + (padding ? `#hide[${write(padding)}]` : "");
          const isLong = splittable.slice(y, y + rowSpan).includes(true);
          const spans = [columnSpan, Math.min(rowSpan, rows.length - y)];
          return array([column, y, ...spans, align ?? "start", isLong, content(markup)].map(String));
        }),
      ),
    );
  };
  const columns = Array.from({ length: width }, (): Node[][] => []);
  for (const { cell, column } of all) if (cell.columnSpan === 1) columns[column].push(cell.content);
  const { anchors, markup } = builder.repeatable(() => cellsOf(head, false));
  const parts = { head: markup, body: cellsOf(body, true) };
  const characters = columns.map((cells) => cells.reduce((most, nodes) => Math.max(most, wordsOf(nodes).length), 0));
  const isNarrow = hasWholeLine && characters.reduce((sum, count) => sum + count + GUTTER, 0) <= NARROW;
  return (
    anchors +
    call("tabular", [width], {
      ...parts,
      breakable: !isShort(table),
      samples: isNarrow ? undefined : samplesOf(columns, copy),
    })
  );
}

/** Only a row with a long cell may be split between pages. Typst does so only if all of the row's cells allow it. */
function splittableRows(rows: PlacedCell[][]): boolean[] {
  const splittable = rows.map(() => false);
  for (const [y, row] of rows.entries())
    for (const { cell } of row)
      if (isTall(cell.content) || cell.rowSpan > 8) splittable.fill(true, y, y + cell.rowSpan);
  return splittable;
}

/** It may take more than a few lines. */
function isTall(nodes: readonly Node[]): boolean {
  const breaksIn = (node: Node): number =>
    childrenOf(node).reduce((sum, child) => sum + breaksIn(child), node.kind === "lineBreak" ? 1 : 0);
  const breaks = nodes.reduce((sum, node) => sum + breaksIn(node), 0);
  return breaks > 4 || wordsOf(nodes).length > 300 || unwrapped([...nodes]).some(isBlock);
}

/** It takes well under half a page, so it is kept on one. */
export function isShort(table: Table): boolean {
  return (
    table.head.length + table.body.length <= 12 &&
    childrenOf(table).every(isRunningText) &&
    wordsOf([table]).length <= 600
  );
}

function isRunningText(node: Node): boolean {
  const takesLines = isBlock(node) || TALL.has(node.kind) || (node.kind === "math" && node.display);
  return !takesLines && childrenOf(node).every(isRunningText);
}

function samplesOf(columns: Node[][][], copy: CellWriters["copy"]): string {
  const longest = (candidates: Node[][]): string =>
    array(
      candidates
        .map((nodes) => ({ nodes, length: wordsOf(nodes).length }))
        .sort((a, b) => b.length - a.length)
        .slice(0, CANDIDATES)
        .map(({ nodes }) => content(copy(nodes))),
    );
  const samples = columns.map((cells) => {
    const units = cells.flat().flatMap(unbreakable);
    const [formulas, others] = [true, false].map((isMath) =>
      longest(units.filter((unit) => (unit.kind === "math") === isMath).map((unit) => [unit])),
    );
    return `(words: ${formulas} + ${others}, cells: ${longest(cells)})`;
  });
  return array(samples);
}

/** The pieces of a node that stay on one line, each in its own style. */
function unbreakable(node: Node): Node[] {
  switch (node.kind) {
    case "text":
      return wordsIn(node.text, LONG_WORD).map((word) => textNode(word));
    case "inlineCode":
      return wordsIn(node.code, LONG_NAME).map((word) => codeNode(word));
    case "styled":
      return node.content
        .flatMap(unbreakable)
        .map((unit) => (unit.kind === "math" ? unit : { ...node, content: [unit] }));
    case "math":
    case "value":
      return [node];
    case "footnote":
      return [];
    default:
      return childrenOf(node).flatMap(unbreakable);
  }
}

/** Scripts that are written without spaces break almost anywhere. */
function wordsIn(text: string, longWord: RegExp): string[] {
  return text
    .replace(longWord, (word) => partsOf(word).join(" "))
    .split(/[ \t\n\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+/u);
}
