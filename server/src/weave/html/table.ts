// A table as HTML.
import { wordsOf } from "../../markdown/tree-helpers";
import type { Node, Table, TableCell } from "../../markdown/types";
import { escapeHtml } from "../../text/strings";
import { attributesHtml } from "./elements";

export function tableHtml(table: Table, write: (nodes: Node[]) => string): string {
  const cellHtml = (cell: TableCell): string => {
    const { content, align, columnSpan, rowSpan } = cell;
    // An empty header cell heads nothing.
    const tag = cell.isHeader && content.length > 0 ? "th" : "td";
    const spans = (columnSpan > 1 ? ` colspan="${columnSpan}"` : "") + (rowSpan > 1 ? ` rowspan="${rowSpan}"` : "");
    const padding = cell.padding?.map(blankFor).join("") ?? "";
    return `<${tag}${align ? ` style="text-align:${align}"` : ""}${spans}>${write(content)}${padding}${headerLabel(cell)}</${tag}>\n`;
  };
  const section = (tag: string, rows: TableCell[][]): string =>
    rows.length === 0
      ? ""
      : `<${tag}>\n${rows.map((row) => `<tr>\n${row.map(cellHtml).join("")}</tr>\n`).join("")}</${tag}>\n`;
  return `<table${attributesHtml(table)}>\n${section("thead", table.head)}${section("tbody", table.body)}</table>`;
}

/** The text stands in an attribute, so that it is neither copied, found nor read aloud. */
function blankFor(node: Node): string {
  const tag = node.kind === "text" ? "span" : "sup";
  return `<${tag} data-padding="${escapeHtml(wordsOf([node]))}"></${tag}>`;
}

/** Not every screen reader reads MathML, so a header cell that holds only a formula is named by its TeX. */
function headerLabel({ isHeader, content }: TableCell): string {
  const [only] = content;
  return isHeader && content.length === 1 && only.kind === "math"
    ? `<span class="unseen">${escapeHtml(only.tex)}</span>`
    : "";
}
