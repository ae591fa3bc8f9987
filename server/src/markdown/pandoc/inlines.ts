// Builds the nodes for the inline tokens that only papers have.
import type { Token } from "markdown-it";
import type { Span } from "../../text/span";
import { codeSpan, excerpt } from "../../text/strings";
import { plainAttributes } from "../attributes";
import type { InlineContext } from "../compile/block-context";
import { locateSpan } from "../compile/builder";
import { attributesOfToken } from "../compile/link-nodes";
import { placeOf } from "../rules/env";
import { addTex } from "../tex/tex-reader";
import { styledNode, textNode } from "../tree-helpers";
import type { Node, Style, Styled } from "../types";

/** `content` reads the tokens up to the closing one. */
type InlineBuilder = (token: Token, span: Span, context: InlineContext, content: () => Node[]) => void;

const SPAN_STYLES = new Map<string, Style>([
  ["smallcaps", "smallCaps"],
  ["underline", "underline"],
  ["ul", "underline"],
  ["mark", "highlight"],
]);
const LOGOS = new Map(Object.entries({ tex: "TeX", latex: "LaTeX", bibtex: "BibTeX", ldots: "…" }));

export const PAPER_INLINES: Record<string, InlineBuilder> = {
  tex: (token, _span, { builder, env, locate }) => {
    const { start } = placeOf(token);
    addTex(builder, token.content, env.macros, (offset) => locate(start + offset));
  },

  final_backslash: () => undefined,

  subscript_open: (_token, span, { builder }, content) => builder.add(styledNode("subscript", content(), span)),

  superscript_open: (_token, span, { builder }, content) => builder.add(styledNode("superscript", content(), span)),

  span_open: (token, span, { builder, source, locate }, content) => {
    const attributes = attributesOfToken(token, source, locate);
    const isSmallCaps = attributes.values.get("style")?.includes("small-caps");
    const style =
      attributes.classes.map((name) => SPAN_STYLES.get(name)).find(Boolean) ?? (isSmallCaps ? "smallCaps" : "plain");
    const node: Styled = {
      ...styledNode(style, content(), span),
      label: attributes.label,
      attributes: plainAttributes(attributes),
    };
    if (node.label) builder.mark(node);
    else builder.add(node);
  },

  bookdown_reference: ({ content }, { start, end }, { builder }) => {
    const key = { text: content.slice("\\@ref(".length, -1), start: start + "\\@ref(".length, end: end - 1 };
    const refersBy = key.text.startsWith("eq:") ? "equation" : "number";
    const entries = [{ key, prefix: [], suffix: [], bare: false }];
    builder.mark({ kind: "citation", start, end, bracketed: false, source: content, entries, refersBy });
  },

  shortcode: ({ content }, span, { builder }) => {
    const name = /<\s*([\w-]*)/.exec(content)?.[1] ?? "";
    const isEscaped = content.startsWith("{{{");
    if (name === "pagebreak" && !isEscaped) builder.add({ kind: "pageBreak", ...span });
    else builder.add(textNode(isEscaped ? content.slice(1, -1) : (LOGOS.get(name) ?? content), span));
    if (isEscaped || name === "pagebreak" || LOGOS.has(name)) return;
    const advice = name === "embed" ? "Paste what it includes here." : "Write what it stands for, or a link to it.";
    const message =
      name === "include"
        ? "An include must name one file, on a line of its own, and outside any div, list or quote. This one shows as typed."
        : `The shortcode \`${name}\` is not supported, so it shows as typed. ${advice}`;
    builder.problem("unsupported", span, message);
  },

  unused_attributes: (token, span, { builder, locate }) => {
    const id = /[{ ]#([^\s}]+)/d.exec(token.content)?.indices?.[1];
    if (!id) return;
    const place = locateSpan((offset) => locate(placeOf(token).start + offset), { start: id[0], end: id[1] });
    builder.mark<Styled>({ ...styledNode("plain", [], span), label: { text: token.content.slice(...id), ...place } });
  },

  stray_attributes: ({ content }, span, { builder }) => {
    builder.add(textNode(content, span));
    const advice =
      "Write `{#label .class key=value}` right after an image, a displayed formula, a heading or a caption.";
    builder.problem(
      "unsupported",
      span,
      `${codeSpan(excerpt(content))} applies to nothing, so it shows as typed. ${advice}`,
    );
  },
};
