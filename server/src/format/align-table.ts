// Lines up the columns of a pipe table.
import type { Alignment, Block, Table } from "../markdown/types";
import { linesOf } from "../model/doc-text";
import type { Doc } from "../model/types";
import { type Edit, shifted } from "../text/span";
import { widthOf } from "./width";

const DELIMITER_ROW = /^(?=.*\|)[-:| \t]+$/;

export function alignTable(doc: Doc, block: Block, table: Table): Edit[] {
  const { text } = doc;
  const lines = linesOf(text, shifted(table, block.start)).map(({ start, end }) => ({
    start: start + text.slice(start, end).search(/[^ \t>]|$/),
    end,
  }));
  const old = lines.map(({ start, end }) => text.slice(start, end));
  const rows = [...table.head, ...table.body].map((row) =>
    row.map((cell) => text.slice(block.start + cell.start, block.start + cell.end)),
  );
  if (table.head.length !== 1 || old.length !== rows.length + 1 || !DELIMITER_ROW.test(old[1])) return [];

  const columns = table.head[0].map(({ align }, column) => ({
    align,
    width: rows.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? "")), 3),
  }));
  const written = rows.map((row) => columns.map(({ align, width }, column) => padded(row[column] ?? "", width, align)));
  // Cells beyond the header's are not in the tree, and would be lost.
  const letters = (row: string): string => row.replace(/[\s|]/g, "");
  if (old.toSpliced(1, 1).some((row, index) => letters(row) !== letters(written[index].join("")))) return [];

  const delimiters = columns.map(({ align, width }) => {
    const [left, right] = [align === "left" || align === "center", align === "right" || align === "center"];
    return (left ? ":" : "-") + "-".repeat(width - 2) + (right ? ":" : "-");
  });
  return written.toSpliced(1, 0, delimiters).flatMap((cells, index) => {
    const row = `| ${cells.join(" | ")} |`;
    const { start, end } = lines[index];
    return row === old[index] ? [] : { start: doc.sourceOffset(start), end: doc.sourceOffset(end), text: row };
  });
}

function padded(cell: string, width: number, align: Alignment | undefined): string {
  const room = width - widthOf(cell);
  const before = align === "right" ? room : align === "center" ? room >> 1 : 0;
  return " ".repeat(before) + cell + " ".repeat(room - before);
}
