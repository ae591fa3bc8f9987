// Writes a table with `booktabs`, giving columns of prose a width and running a long table over pages.
import { childrenOf, isBlock, wordsOf } from "../../markdown/tree-helpers";
import type { Node, Table, TableCell } from "../../markdown/types";
import { type PlacedCell, placedCells } from "../table-grid";
import { environment, guarded, joinLines } from "./syntax";

/** `wraps` says that the cell has a width, and so may hold paragraphs. */
export type CellWriter = (nodes: readonly Node[], wraps: boolean) => string;

/** In characters of text, roughly. */
const PAGE_WIDTH = 88;
const COLUMN_WIDTH = 45;
const GAP = 3;
const LINES_ON_A_PAGE = 36;
const RAGGED = { left: "\\raggedright", center: "\\centering", right: "\\raggedleft" };

export class TableLatex {
  private readonly head: PlacedCell[][];
  private readonly body: PlacedCell[][];
  /** Each column's width, and whether its cells wrap to that. */
  private readonly columns: { width: number; wraps: boolean; align: TableCell["align"] }[];

  constructor(
    table: Table,
    private readonly write: CellWriter,
  ) {
    this.head = placedCells(table.head);
    this.body = placedCells(table.body);
    const all = [...this.body, ...this.head].flat();
    const count = all.reduce((most, { cell, column }) => Math.max(most, column + cell.columnSpan), 0);
    const cells = Array.from({ length: count }, (): TableCell[] => []);
    for (const { cell, column } of all) if (cell.columnSpan === 1) cells[column].push(cell);
    const widest = (column: TableCell[], measure: (cell: TableCell) => number): number =>
      column.reduce((most, cell) => Math.max(most, measure(cell)), 1);
    const most = cells.map((column) => widest(column, widthOf));
    const least = cells.map((column, index) => Math.min(most[index], widest(column, longestWordOf)));
    const share = Math.min(1, Math.max(0, PAGE_WIDTH - GAP * count - sum(least)) / (sum(most) - sum(least) || 1));
    // With no room to share, the table is shrunk anyway, and short phrases are better left whole.
    this.columns = cells.map((column, index) => {
      const width = Math.max(
        Math.min(most[index], share === 0 ? 30 : 12),
        least[index] + share * (most[index] - least[index]),
      );
      const hasLines = column.some(({ content }) => content.some(needsLines));
      return { width: width + (hasLines ? 4 : 0), wraps: hasLines || width < most[index], align: column[0]?.align };
    });
  }

  get isLong(): boolean {
    const linesOf = ({ cell, column }: PlacedCell): number =>
      Math.ceil(widthOf(cell) / (this.columns[column].width * cell.columnSpan));
    return sum(this.body.map((row) => Math.max(1, ...row.map(linesOf)))) > LINES_ON_A_PAGE;
  }

  tabular(): string {
    if (this.columns.length === 0) return "";
    const tabular = environment(
      "tabular",
      joinLines([this.headLines(), this.rows(this.body), "\\bottomrule"]),
      this.layout(),
    );
    return this.width > COLUMN_WIDTH ? `\\fitted{${tabular}}` : tabular;
  }

  /** `caption` is the whole command, with its label. */
  longtable(caption: string | undefined): string {
    const head = this.headLines();
    const repeated = head.replace(/\\(?:label|footnotemark)(?:\{[^{}]*\}|\[\d+\])/g, "");
    const lines = [
      caption && `${caption} \\\\`,
      head,
      "\\endfirsthead",
      repeated,
      "\\endhead",
      "\\bottomrule",
      "\\endfoot",
      this.rows(this.body),
    ];
    const table = environment("longtable", joinLines(lines), this.layout());
    const sized = this.width > PAGE_WIDTH ? `{\\scriptsize\\setlength{\\tabcolsep}{3pt}\n${table}}` : table;
    // It counts as a table even without a caption.
    return caption ? sized : `${sized}\n\\addtocounter{table}{-1}`;
  }

  private get width(): number {
    return sum(this.columns.map(({ width }) => width + GAP));
  }

  private headLines(): string {
    return joinLines(["\\toprule", this.rows(this.head), this.head.length > 0 && "\\midrule"]);
  }

  private layout(): string {
    return `{${this.columns.map(({ width, wraps, align }) => columnOf(align, wraps ? width : undefined)).join("")}}`;
  }

  private rows(rows: PlacedCell[][]): string {
    const lines = rows.map((row) => {
      const cells: string[] = [];
      let next = 0;
      for (const placed of row) {
        for (; next < placed.column; next++) cells.push("");
        cells.push(this.cell(placed, rows === this.body));
        next += placed.cell.columnSpan;
      }
      // TeX gives a negative width to a last column that is only ever spanned.
      for (; next < this.columns.length; next++) cells.push("");
      // The rules take options in parentheses too.
      return `${guarded(cells.join(" & ")).replace(/^\(/, "{}(")} \\\\`;
    });
    return lines.join("\n");
  }

  private cell({ cell, column }: PlacedCell, isInBody: boolean): string {
    const spanned = this.columns.slice(column, column + cell.columnSpan);
    const room = sum(spanned.map(({ width }) => width + GAP)) - GAP;
    const wraps =
      cell.columnSpan === 1
        ? spanned[0].wraps
        : widthOf(cell) > Math.max(room, COLUMN_WIDTH) || cell.content.some(needsLines);
    const content = this.write(cell.content, wraps);
    const latex = isInBody && cell.isHeader && content !== "" ? `{\\bfseries ${content}}` : content;
    if (cell.columnSpan === 1 && (wraps || (cell.align ?? "left") === (spanned[0].align ?? "left"))) return latex;
    return `\\multicolumn{${cell.columnSpan}}{${columnOf(cell.align, wraps ? Math.max(room, 20) : undefined)}}{${latex}}`;
  }
}

function columnOf(align: TableCell["align"] = "left", width: number | undefined): string {
  if (width === undefined) return align[0];
  return `>{${RAGGED[align]}\\arraybackslash}p{${(width / PAGE_WIDTH).toFixed(2)}\\textwidth}`;
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

function needsLines(node: Node): boolean {
  if (node.kind === "footnote") return false;
  return isBlock(node) || node.kind === "lineBreak" || node.kind === "image" || childrenOf(node).some(needsLines);
}

/** A formula's commands draw about one character each, and a footnote only its mark. */
function shownText(nodes: readonly Node[]): string {
  const text = (node: Node): string => {
    if (node.kind === "math") return node.tex.replace(/\\[a-zA-Z]+/g, "x").replace(/[\s{}^_]/g, "");
    if (node.kind === "image") return "x".repeat(20);
    if (node.kind === "code" || node.kind === "inlineCode") return node.code.replace(/\S{4}/g, "$&x");
    return node.kind === "footnote" ? "" : childrenOf(node).length > 0 ? shownText(childrenOf(node)) : wordsOf([node]);
  };
  return nodes.map((node) => text(node) + (isBlock(node) ? " " : "")).join("");
}

const widthOf = (cell: TableCell): number => shownText(cell.content).length;
const longestWordOf = (cell: TableCell): number =>
  shownText(cell.content)
    .split(/\s/)
    .reduce((most, word) => Math.max(most, word.length + 1), 0);
