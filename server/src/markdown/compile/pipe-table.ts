// A table written with pipes.
import type { Token } from "markdown-it";
import { blockPlaceOf } from "../rules/block-places";
import type { Alignment, Table, TableCell } from "../types";
import type { BlockContext } from "./block-context";
import { locateSpan } from "./builder";

export function addPipeTable(context: BlockContext, open: Token): void {
  const { builder, env } = context;
  const table: Table = { kind: "table", ...context.spanOf(open), head: [], body: [] };
  let row: TableCell[] = [];
  for (let token = context.take(); token.type !== "table_close"; token = context.take()) {
    if (token.type === "tr_close") {
      (table.head.length === 0 ? table.head : table.body).push(row);
      row = [];
    } else if (token.type === "th_open" || token.type === "td_open") row.push(cellOf(context, token));
    else if (token.type === "tr_open" && env.isPaper) reportSurplus(context, token);
  }
  if (env.isPaper && table.head[0].every((cell) => cell.content.length === 0)) table.head = [];
  if (open.info === "pandoc") builder.isPortable = false;
  builder.add(table);
}

function cellOf(context: BlockContext, open: Token): TableCell {
  const source = context.parseInline(context.take());
  const { start, end } = locateSpan(source.locate, { start: 0, end: source.text.length });
  const align = String(open.attrGet("style") ?? "").split(":")[1] as Alignment | undefined;
  return { start, end, content: context.inline(source), isHeader: open.tag === "th", align, columnSpan: 1, rowSpan: 1 };
}

function reportSurplus({ builder, toBlock }: BlockContext, row: Token): void {
  const surplus = blockPlaceOf(row)?.surplus;
  const message =
    "This row has more cells than the header, and these are left out. Add a column, or write `\\|` for a plain bar.";
  if (surplus) builder.problem("unsupported", locateSpan(toBlock, surplus), message);
}
