// Writes a table with `booktabs`, giving columns of prose a width and running a long table over pages.
import { childrenOf, isBlock } from "../../markdown/tree-helpers";
import type { Node, Table, TableCell } from "../../markdown/types";
import { type PlacedCell, placedCells } from "../table-grid";
import { COLUMN_WIDTH, heightOf, PAGE_LINES, PAGE_WIDTH, shownText, sum } from "./extent";
import { environment, guarded, joinLines } from "./syntax";

/** `wraps` says that the cell has a width, and so may hold paragraphs. */
export type CellWriter = (nodes: readonly Node[], wraps: boolean) => string;

/** In characters. A table that is wider than `NARROW` may have to shrink. */
const [GAP, NARROW] = [3, 45];
/** A row of more lines may be split between pages. */
const TALL_ROW = 16;
/** The width of a character of prose, and of one in a table that has no room to spare. */
const [EMS, WIDE_EMS] = [0.47, 0.56];
const RAGGED = { left: "\\raggedright", center: "\\centering", right: "\\raggedleft" };

interface Column {
  width: number;
  /** That of its longest word. */
  least: number;
  /** Whether its cells wrap to its width. */
  wraps: boolean;
  align: TableCell["align"];
}

export class TableLatex {
  private readonly head: PlacedCell[][];
  private readonly body: PlacedCell[][];
  private readonly columns: Column[];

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
      const wraps = hasLines || width < most[index];
      return { width: width + (hasLines ? 4 : 0), least: least[index], wraps, align: column[0]?.align };
    });
    // A long header cannot stand on every page, so it is set as the first rows.
    if (this.head.some((row) => this.isTall(row))) this.body.unshift(...this.head.splice(0));
    // A row that is split is set outside the table's columns, so it must know how wide they are.
    if (this.isLong && this.body.some((row) => this.isTall(row)))
      for (const column of this.columns) column.wraps = true;
  }

  get isLong(): boolean {
    return sum(this.body.map((row) => this.linesOf(row))) > PAGE_LINES;
  }

  /** It needs both of a journal's columns. */
  get isWide(): boolean {
    return this.width > COLUMN_WIDTH;
  }

  tabular(): string {
    if (this.columns.length === 0) return "";
    const tabular = environment(
      "tabular",
      joinLines([this.headLines(), this.rows(this.body), "\\bottomrule"]),
      this.layout(),
    );
    return this.width > NARROW ? `\\fitted{${tabular}}` : tabular;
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
      this.rows(this.body, true),
    ];
    const table = environment("longtable", joinLines(lines), this.layout());
    const ems = Math.ceil(this.width * (this.width > PAGE_WIDTH ? WIDE_EMS : EMS));
    const sized = this.isWide ? `{\\fittype{${ems}}\n${table}}` : table;
    // It counts as a table even without a caption.
    return caption ? sized : `${sized}\n\\addtocounter{table}{-1}`;
  }

  private get width(): number {
    return sum(this.columns.map(({ width }) => width + GAP));
  }

  private linesOf(row: PlacedCell[]): number {
    return Math.max(1, ...row.map((placed) => heightOf(placed.cell.content, this.roomOf(placed)).lines));
  }

  private isTall(row: PlacedCell[]): boolean {
    return this.linesOf(row) > TALL_ROW;
  }

  private roomOf({ cell, column }: PlacedCell): number {
    return sum(this.columns.slice(column, column + cell.columnSpan).map(({ width }) => width + GAP)) - GAP;
  }

  private headLines(): string {
    return joinLines(["\\toprule", this.rows(this.head), this.head.length > 0 && "\\midrule"]);
  }

  private layout(): string {
    return `{${this.columns.map((column) => columnOf(column.align, column.wraps ? lengthOf(column) : undefined)).join("")}}`;
  }

  private rows(rows: PlacedCell[][], maySplit = false): string {
    const lines = rows.map((row) => {
      if (maySplit && this.isTall(row)) return this.tallRow(row);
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

  private tallRow(row: PlacedCell[]): string {
    const cells: string[] = [];
    for (let next = 0; next < this.columns.length; ) {
      const cell = row.find(({ column }) => column === next)?.cell;
      const spanned = this.columns.slice(next, next + (cell?.columnSpan ?? 1));
      const style = RAGGED[cell?.align ?? "left"] + (cell?.isHeader ? "\\bfseries" : "");
      const content = cell ? this.write(cell.content, true) : "";
      cells.push(`\\tallcell{${spanned.map(lengthOf).join("+2\\tabcolsep+")}}{${style} ${content}}%`);
      next += spanned.length;
    }
    return joinLines(["\\tallrow{%", ...cells, "}"]);
  }

  private cell(placed: PlacedCell, isInBody: boolean): string {
    const { cell, column } = placed;
    const spanned = this.columns.slice(column, column + cell.columnSpan);
    const room = this.roomOf(placed);
    const wraps =
      cell.columnSpan === 1
        ? spanned[0].wraps
        : widthOf(cell) > Math.max(room, NARROW) || cell.content.some(needsLines);
    const content =
      this.write(cell.content, wraps) + (cell.padding ? `\\hphantom{${this.write(cell.padding, false)}}` : "");
    const latex = isInBody && cell.isHeader && content !== "" ? `{\\bfseries ${content}}` : content;
    if (cell.columnSpan === 1 && (wraps || (cell.align ?? "left") === (spanned[0].align ?? "left"))) return latex;
    return `\\multicolumn{${cell.columnSpan}}{${columnOf(cell.align, wraps ? lengthOf({ width: Math.max(room, 20), least: 0 }) : undefined)}}{${latex}}`;
  }
}

function columnOf(align: TableCell["align"] = "left", length: string | undefined): string {
  return length === undefined ? align[0] : `>{${RAGGED[align]}\\arraybackslash}p{${length}}`;
}

/** A column of prose narrows with the line, as long as its words would still fit on a line half as long. */
function lengthOf({ width, least }: Pick<Column, "width" | "least">): string {
  return width >= 2 * least && width > 30
    ? `${(width / PAGE_WIDTH).toFixed(2)}\\linewidth`
    : `${Math.max(width * EMS, least * WIDE_EMS).toFixed(1)}em`;
}

function needsLines(node: Node): boolean {
  if (node.kind === "footnote") return false;
  return isBlock(node) || node.kind === "lineBreak" || node.kind === "image" || childrenOf(node).some(needsLines);
}

const widthOf = (cell: TableCell): number => shownText(cell.content).length;
const longestWordOf = (cell: TableCell): number =>
  shownText(cell.content)
    .split(/\s/)
    .reduce((most, word) => Math.max(most, word.length + 1), 0);
