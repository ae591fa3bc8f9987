// The markdown-it instance for papers, which adds the syntax of Pandoc, Quarto and LaTeX.

import type { MarkdownIt, StateBlock } from "markdown-it";
import { once } from "../../text/collections";
import { makeParser } from "../rules/common-parser";
import { wrapRule } from "../rules/env";
import { firstCharacterAt, indentAt, pushLines, textAt } from "./block-lines";
import { definitionList, lineBlock } from "./definition-lists";
import { fencedDiv } from "./divs";
import { fancyList } from "./fancy-lists";
import { gridTable } from "./grid-tables";
import { include } from "./includes";
import { pandocInlineRules } from "./inline-rules";
import { pipeTable } from "./pipe-tables";
import { simpleTable } from "./simple-tables";

// In a paper a displayed formula is part of its paragraph, as it is in LaTeX.
export const paperParser = once(() =>
  makeParser().use(pandocBlockRules).use(pandocInlineRules).use(pathsWithSpaces).disable("display_math"),
);

const REST_OF_PATH = / [^()\n"'<>]{0,200}?\.[a-zA-Z]{2,4}(?= *(?:\)| ["']))/y;

/** Pandoc lets a file's name hold spaces: `![](Figure 1.png)`. */
function pathsWithSpaces(md: MarkdownIt): void {
  const { parseLinkDestination } = md.helpers;
  md.helpers = {
    ...md.helpers,
    parseLinkDestination(source, start, limit) {
      const found = parseLinkDestination(source, start, limit);
      REST_OF_PATH.lastIndex = found.pos;
      const rest = found.ok && source[start] !== "<" ? REST_OF_PATH.exec(source)?.[0] : undefined;
      return rest && found.pos + rest.length < limit
        ? { ...found, pos: found.pos + rest.length, str: found.str + rest }
        : found;
    },
  };
}

const WRAPPER_TAG = /^<\/?(?:div|center|figure|details)(?:\s[^<>]*)?>\s*$/;

function pandocBlockRules(md: MarkdownIt): void {
  const { ruler } = md.block;
  const endsParagraphs = { alt: ["paragraph", "reference", "blockquote", "list"] };
  ruler.before("plain_paragraph", "fenced_div", fencedDiv, endsParagraphs);
  ruler.before("plain_paragraph", "include", include, { alt: ["paragraph"] });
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
  ruler.before("open_paragraph", "line_block", lineBlock);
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
