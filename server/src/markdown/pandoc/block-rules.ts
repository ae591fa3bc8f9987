// Block rules for papers.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { wrapRule } from "../rules/env";
import { firstCharacterAt, indentAt, pushLines, textAt } from "./block-lines";
import { definitionList, lineBlock } from "./definition-lists";
import { fencedDiv } from "./div-rule";
import { fancyList } from "./fancy-lists";
import { gridTable } from "./grid-tables";
import { pipeTable } from "./pipe-tables";
import { simpleTable } from "./simple-tables";

const WRAPPER_TAG = /^<\/?(?:div|center|figure|details)(?:\s[^<>]*)?>\s*$/;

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
      pipeTable(state, line, endLine, (limit) => table(state, line, limit, silent)),
  );
}

/** In Pandoc, Markdown may follow a `<div>` with no blank line between them. */
function wrapperTag(state: StateBlock, line: number, endLine: number): boolean {
  const isWrapper = firstCharacterAt(state, line) === "<" && WRAPPER_TAG.test(textAt(state, line));
  if (!isWrapper || (line + 1 < endLine && !state.isEmpty(line + 1) && indentAt(state, line + 1) >= 4)) return false;
  pushLines(state, "html_block", line, line + 1);
  return true;
}
