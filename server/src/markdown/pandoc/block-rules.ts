// Block rules for papers.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { applyEdits, type Span, shifted } from "../../text/span";
import { wrapRule } from "../rules/env";
import { firstCharacterAt, indentAt, pushLines, textAt } from "./block-lines";
import { definitionList, lineBlock } from "./definition-lists";
import { fencedDiv } from "./div-rule";
import { fancyList } from "./fancy-lists";
import { gridTable } from "./grid-tables";
import { simpleTable } from "./simple-tables";

const WRAPPER_TAG = /^<\/?(?:div|center|figure|details)(?:\s[^<>]*)?>\s*$/;
const MATH_OR_CODE = /\\.|(`+)[^`\n]*\1|\$\$[^$\n]+\$\$|\$(?![\s$])(?:\\.|[^\\$\n])*?(?<!\s)\$(?!\d)/g;
const TABLE_RULE = /^[-|+: \t]+$/;
/** Stands in for a `|` that does not end a cell. Any NUL in the text has been replaced before. */
const HIDDEN_BAR = "\0";

export function pandocBlockRules(md: MarkdownIt): void {
  const { ruler } = md.block;
  const endsParagraphs = { alt: ["paragraph", "reference", "blockquote", "list"] };
  ruler.before("plain_paragraph", "fenced_div", fencedDiv, endsParagraphs);
  ruler.before("plain_paragraph", "grid_table", gridTable);
  ruler.before("plain_paragraph", "simple_table", simpleTable);
  ruler.before("plain_paragraph", "fancy_list", fancyList, { alt: ["paragraph"] });
  ruler.before("plain_paragraph", "definition_list", definitionList);
  ruler.before("html_block", "wrapper_tag", wrapperTag);
  // As in Pandoc, a line that is commented out does not end its paragraph.
  wrapRule(ruler, "html_block", (rule) => (state, line, endLine, silent) => {
    const isComment = silent && firstCharacterAt(state, line) === "<" && /^<!--.*-->/.test(textAt(state, line));
    return !(isComment && state.parentType === "paragraph") && rule(state, line, endLine, silent);
  });
  ruler.before("lheading", "line_block", lineBlock);
  wrapRule(
    ruler,
    "table",
    (table) => (state, line, endLine, silent) =>
      pipeTable(state, line, endLine, () => table(state, line, endLine, silent)),
  );
}

/** In Pandoc, Markdown may follow a `<div>` with no blank line between them. */
function wrapperTag(state: StateBlock, line: number, endLine: number): boolean {
  const isWrapper = firstCharacterAt(state, line) === "<" && WRAPPER_TAG.test(textAt(state, line));
  if (!isWrapper || (line + 1 < endLine && !state.isEmpty(line + 1) && indentAt(state, line + 1) >= 4)) return false;
  pushLines(state, "html_block", line, line + 1);
  return true;
}

/** Pandoc does not cut a cell inside maths or code, and is lenient about the rule under the header. */
function pipeTable(state: StateBlock, first: number, endLine: number, read: () => boolean): boolean {
  const hasRule =
    first + 1 < endLine &&
    "-|:".includes(firstCharacterAt(state, first + 1)) &&
    TABLE_RULE.test(textAt(state, first + 1));
  if (!hasRule) return false;
  let last = first;
  while (last + 1 < endLine && !state.isEmpty(last + 1)) last++;
  const { src, tokens } = state;
  const [start, end] = [state.bMarks[first], state.eMarks[last]];
  const hide = (piece: string): string =>
    piece[0] === "\\" ? piece : piece.replace(piece[0] === "$" ? /\|/g : /(?<!\\)\|/g, HIDDEN_BAR);
  const hidden = src.slice(start, end).replace(MATH_OR_CODE, hide);
  const lineAt = (line: number): Span =>
    shifted({ start: state.bMarks[line] + state.tShift[line], end: state.eMarks[line] }, -start);
  const [header, rule] = [lineAt(first), lineAt(first + 1)].map((span) => hidden.slice(span.start, span.end));
  const rows = applyEdits(hidden, [{ ...lineAt(first + 1), text: fitted(rule.replaceAll("+", "|"), header) }]);
  if (rows === src.slice(start, end)) return read();
  const before = tokens.length;
  state.src = src.slice(0, start) + rows + src.slice(end);
  const isTable = read();
  state.src = src;
  for (const token of tokens.slice(before)) token.content = token.content.replaceAll(HIDDEN_BAR, "|");
  if (tokens[before]) tokens[before].info = "pandoc";
  return isTable;
}

/** The rule with as many columns as the header has, in the same length, so that no position moves. */
function fitted(rule: string, header: string): string {
  const cellsOf = (row: string): string[] =>
    row
      .trim()
      .replace(/^\||(?<!\\)\|$/g, "")
      .split(/(?<!\\)\|/);
  const [columns, count] = [cellsOf(rule), cellsOf(header).length];
  if (columns.length === count || count < 2 || !rule.includes("|")) return rule;
  const shortest = Array.from({ length: count }, (_, index) => columns[index]?.trim().replace(/-+/, "-") ?? "-").join(
    "|",
  );
  return shortest.length > rule.length ? rule : shortest.padEnd(rule.length);
}
