// The markdown-it instance for papers, which adds the syntax of Pandoc, Quarto and LaTeX.
import type { MarkdownIt } from "markdown-it";
import { once } from "../../text/collections";
import { makeParser } from "../rules/common-parser";
import { pandocBlockRules } from "./block-rules";
import { pandocInlineRules } from "./inline-rules";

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
