// The markdown-it instance: CommonMark, tables and strikethrough, with our rules added.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { once } from "../../text/collections";
import { markdownIt } from "../../text/libraries";
import { MAX_MARKDOWN_DEPTH } from "../../text/limits";
import { githubRules } from "../github/github-rules";
import { blockRules } from "./block-places";
import type { DialectEnv } from "./env";
import { linkRules } from "./link-rules";
import { mathRules } from "./math-rules";
import { noteRules } from "./note-rules";
import { openParagraphRule } from "./open-paragraph-rule";
import { paragraphRule } from "./paragraph-rule";

export function makeParser(): MarkdownIt {
  const { Parser, footnotes } = markdownIt();
  const md = new Parser({ html: true, typographer: true, maxNesting: MAX_MARKDOWN_DEPTH + 1 });
  // Destinations stay as written until we know whether they name an item, and unsafe ones are handled there.
  md.normalizeLink = (url) => url;
  md.validateLink = () => true;
  // Only the plugin's block rule is kept: it numbers notes as it parses, and we number them across comments.
  md.use(footnotes).disable(["footnote_inline", "footnote_ref", "linkify"]);
  md.use(blockRules).use(linkRules).use(mathRules).use(noteRules).use(paragraphRule).use(openParagraphRule);
  md.use(githubRules);
  // We run the block and inline parsers ourselves, block by block.
  md.core.ruler.enableOnly("smartquotes");
  return md;
}

export const dialect = once(() => {
  const md = makeParser();
  const { normalizeLink } = markdownIt().Parser.prototype;
  return { md, encodeUrl: (url: string): string => normalizeLink.call(md, url) };
});

export function tokenizeBlocks(md: MarkdownIt, text: string, env: DialectEnv): StateBlock {
  const state = new md.block.State(text.includes("\0") ? text.replaceAll("\0", "\uFFFD") : text, md, env, []);
  md.block.tokenize(state, 0, state.lineMax);
  return state;
}
