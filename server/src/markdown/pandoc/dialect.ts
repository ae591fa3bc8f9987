// The markdown-it instance for papers, which adds the syntax of Pandoc, Quarto and LaTeX.
import { once } from "../../text/collections";
import { makeParser } from "../dialect";
import { pandocBlockRules } from "./block-rules";
import { pandocInlineRules } from "./inline-rules";

// In a paper a displayed formula is part of its paragraph, as it is in LaTeX.
export const paperParser = once(() =>
  makeParser().use(pandocBlockRules).use(pandocInlineRules).disable("display_math"),
);
