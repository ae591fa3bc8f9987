// Where the cells of a table stand, when some span several rows or columns.
import type { TableCell } from "../markdown/types";

export interface PlacedCell {
  cell: TableCell;
  column: number;
}

/** Gives each cell the first columns that no cell from above reaches into. Rows with no cell are dropped. */
export function placedCells(rows: TableCell[][]): PlacedCell[][] {
  const takenUntil: number[] = [];
  return rows
    .filter((row) => row.length > 0)
    .map((row, y) => {
      let next = 0;
      return row.map((cell) => {
        while (takenUntil.slice(next, next + cell.columnSpan).some((until) => until > y)) next++;
        const column = next;
        for (; next < column + cell.columnSpan; next++) takenUntil[next] = y + cell.rowSpan;
        return { cell, column };
      });
    });
}
