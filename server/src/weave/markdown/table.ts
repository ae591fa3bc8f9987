// A table as a pipe table, or as HTML when a pipe table cannot hold it.
import { asBlocks, wordsOf } from "../../markdown/tree-helpers";
import type { Node, Table, TableCell } from "../../markdown/types";
import { tableHtml } from "../html/table";
import { onOneLine } from "./syntax";

const RULES = { left: ":--", center: ":-:", right: "--:" };

export function tableMarkdown(table: Table, write: (nodes: Node[]) => string, mayUseHtml: boolean): string {
  const rows = [...table.head, ...table.body];
  if (mayUseHtml && (table.head.length > 1 || !rows.every((row) => row.every(fitsOnALine))))
    return tableHtml(table, (nodes) => (nodes.length === 0 ? "" : `\n\n${write(nodes)}\n\n`));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (width === 0) return "";
  const line = (cell: (column: number) => string): string =>
    `| ${Array.from({ length: width }, (_, column) => cell(column)).join(" | ")} |`;
  const written = (table.head.length === 0 ? [[], ...rows] : rows).map((row) =>
    line((column) => withoutPipes(onOneLine(write(row[column]?.content ?? []))) + spacesFor(row[column]?.padding)),
  );
  const rule = line((column) => {
    const align = rows.at(-1)?.[column]?.align;
    return align ? RULES[align] : "---";
  });
  return written.toSpliced(1, 0, rule).join("\n");
}

/** Markdown cannot hide text, so spaces as wide as a digit or a point stand in for it. A raised sign is narrow. */
function spacesFor(padding: Node[] = []): string {
  const spaces = (node: Node): string =>
    wordsOf([node]).replace(/./g, (sign) => (node.kind === "text" && !/[.\xa0]/.test(sign) ? "\u2007" : "\u2008"));
  return padding.map(spaces).join("");
}

function fitsOnALine({ content, columnSpan, rowSpan }: TableCell): boolean {
  const blocks = asBlocks(content);
  return columnSpan === 1 && rowSpan === 1 && blocks.length <= 1 && blocks.every(({ kind }) => kind === "paragraph");
}

/** GitHub cuts cells at every bare `|`, even in code, and reads `\|` in maths as `|`. */
function withoutPipes(markdown: string): string {
  return markdown
    .replace(/(?<!\\)\$(?:\\.|[^\\$])+\$|\\.|`[^`]*`/g, (piece) =>
      piece[0] === "$"
        ? piece.replace(/\\.|\|/g, (bar) => (bar === "|" ? "\\vert{}" : bar === "\\|" ? "\\Vert{}" : bar))
        : piece,
    )
    .replace(/\\.|\|/g, (piece) => (piece === "|" ? "\\|" : piece));
}
