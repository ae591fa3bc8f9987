// Builds the node for each kind of block token.

import type { Token } from "markdown-it";
import { squeezed } from "../../text/strings";
import { classifyDestination } from "../destination";
import { addDefinitionList, addLineBlock } from "../pandoc/definition-lists";
import { addDiv } from "../pandoc/divs";
import { addFancyList } from "../pandoc/fancy-lists";
import { addGridTable } from "../pandoc/grid-tables";
import { addInclude } from "../pandoc/includes";
import { addSimpleTable } from "../pandoc/simple-tables";
import { blockPlaceOf } from "../rules/block-places";
import { dialect } from "../rules/common-parser";
import { asBlocks, isBlank, isBlock, wordsOf } from "../tree-helpers";
import type { Alignment, CalloutMark, FootnoteMark, ListItem, Table, TableCell } from "../types";
import type { BlockContext } from "./block-context";
import { locateSpan } from "./builder";
import { addCode } from "./code-nodes";
import { labelledText, takeLabel } from "./float-nodes";
import { altText } from "./link-nodes";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;

const BUILDERS: Record<string, (context: BlockContext, token: Token) => void> = {
  paragraph_open: addParagraph,
  heading_open: addHeading,
  fence: addCode,
  code_block: addCode,
  blockquote_open: addQuote,
  bullet_list_open: addList,
  ordered_list_open: addList,
  table_open: addPipeTable,
  hr: (context, token) => context.builder.add({ kind: "rule", ...context.spanOf(token) }),
  reference_definition: addDefinition,
  footnote_reference_open: addFootnote,
  fenced_div: addDiv,
  include: addInclude,
  fancy_list: addFancyList,
  definition_list: addDefinitionList,
  line_block: addLineBlock,
  simple_table: addSimpleTable,
  grid_table: addGridTable,
};

/** `token` has been taken, and this takes the rest of its block. */
export function addBlock(context: BlockContext, token: Token): void {
  BUILDERS[token.type](context, token);
}

function addParagraph(context: BlockContext, open: Token, from = 0): void {
  const { builder } = context;
  const inline = context.take();
  context.take();
  const source = context.parseInline(inline, from > 0 ? { start: from, end: inline.content.length } : undefined);
  const content = context.inline(source, true);
  if (context.env.isPandoc && content.length > 1) {
    const [first] = content;
    if (first.kind === "float") first.label ??= takeLabel(builder, content);
    // GitHub draws a displayed formula only when it is a paragraph of its own.
    if (content.some((node) => node.kind === "math" && node.display)) builder.isPortable = false;
  }
  if (!builder.isPortable && (content.some(isBlock) || content.every(isBlank)))
    for (const block of asBlocks(content)) builder.add(block);
  else if (open.hidden) for (const node of content) builder.add(node);
  else if (content.length > 0) {
    const { start, end } = locateSpan(source.locate, { start: 0, end: source.text.length });
    builder.add({ kind: "paragraph", start, end, content });
  }
}

function addHeading(context: BlockContext, open: Token): void {
  const { builder } = context;
  const inline = context.take();
  context.take();
  const place = builder.marks.length;
  const { content, span, attributes, tokens } = labelledText(context, inline, 0);
  const { start, end } = context.spanOf(open);
  const heading = {
    kind: "heading",
    start: blockPlaceOf(open) ? start : span.start,
    end,
    level: Number(open.tag[1]),
    text: squeezed(wordsOf(content.filter((node) => node.kind !== "footnote"))),
    idText: tokens.some(({ type }) => type === "tex") ? undefined : altText(tokens),
    textSpan: span,
    content,
    label: attributes.label,
    classes: attributes.classes,
  } as const;
  builder.add(heading);
  builder.marks.splice(place, 0, heading);
}

/** A quote that opens with `[!NOTE]` is one of GitHub's alerts. */
function addQuote(context: BlockContext, open: Token): void {
  const { builder } = context;
  const { start, end } = context.spanOf(open);
  const alert = context.peek()?.type === "paragraph_open" && ALERT.exec(context.peek(1)?.content ?? "");
  if (!alert) {
    builder.add({ kind: "quote", start, end, content: context.content() });
    return;
  }
  builder.isPortable = false;
  const type = alert[1].toLowerCase() as CalloutMark["type"];
  const callout = builder.mark<CalloutMark>({
    kind: "callout",
    start,
    end,
    type,
    label: undefined,
    title: [],
    content: [],
  });
  const first = builder.collect(() => addParagraph(context, context.take(), alert[0].length));
  callout.content = [...first, ...context.content()];
}

function addList(context: BlockContext, open: Token): void {
  const items: ListItem[] = [];
  for (let item = context.take(); item.nesting === 1; item = context.take()) {
    const { start, end } = context.spanOf(item);
    items.push({ start, end, content: context.content() });
  }
  const first = Number(open.attrGet("start") ?? 1);
  const numbering =
    open.tag === "ul" ? undefined : ({ first, style: "1", delimiter: open.markup as "." | ")" } as const);
  const { start, end } = context.spanOf(open);
  context.builder.add({ kind: "list", start, end, numbering, items: items.slice() });
}

function addDefinition(context: BlockContext, token: Token): void {
  const { label = "", target } = blockPlaceOf(token) ?? {};
  if (!target) return;
  const { md, encodeUrl } = dialect();
  context.builder.marks.push({
    kind: "definition",
    ...context.spanOf(token),
    label,
    destination: classifyDestination(md.utils.unescapeAll(context.source.slice(target.start, target.end)), encodeUrl),
    target: locateSpan(context.toBlock, target),
  });
}

function addFootnote(context: BlockContext, open: Token): void {
  const text = blockPlaceOf(open)?.label ?? "";
  const { start, end } = context.spanOf(open);
  const label = { text, start: start + 2, end: start + 2 + text.length };
  const footnote = context.builder.mark<FootnoteMark>({ kind: "footnote", start, end, label, content: [] });
  footnote.content = context.content();
}

function addPipeTable(context: BlockContext, open: Token): void {
  const { builder, env } = context;
  const table: Table = { kind: "table", ...context.spanOf(open), head: [], body: [] };
  let row: TableCell[] = [];
  for (let token = context.take(); token.type !== "table_close"; token = context.take()) {
    if (token.type === "tr_close") {
      (table.head.length === 0 ? table.head : table.body).push(row);
      row = [];
    } else if (token.type === "th_open" || token.type === "td_open") row.push(cellOf(context, token));
    else if (token.type === "tr_open" && env.isPandoc) reportSurplus(context, token);
  }
  if (env.isPandoc && table.head[0].every((cell) => cell.content.length === 0)) table.head = [];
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
