// Code that is not shown as code: matter for one format, marked `{=html}` or `{=latex}`, formulas and pseudocode.

import { itself } from "../../text/lines";
import { lastAtOrBefore, type Span, type Word } from "../../text/span";
import type { BlockContext } from "../compile/block-context";
import type { Builder, Locator } from "../compile/builder";
import { addFormula, addMacros } from "../compile/formula-nodes";
import { RawHtml } from "../html/raw-html";
import { addTex } from "../tex/tex-reader";
import { paragraphNode } from "../tree-helpers";
import type { CodeMark } from "../types";

/** `text` ends with a newline if it is a block. */
export function addRaw(builder: Builder, format: string, text: string, span: Span, locate: Locator): void {
  builder.isPortable = false;
  if (/^(?:la)?tex$/.test(format)) {
    addMacros(builder, text, locate);
    builder.add({ kind: "raw", ...span, format: "latex", text, content: [] });
  } else if (/^html5?$/.test(format)) {
    const content = builder.collect(() => {
      const html = new RawHtml(builder);
      html.read(text, locate, 0);
      html.closeFrom(0);
    });
    builder.add({ kind: "raw", ...span, format: "html", text, content });
  } else
    builder.advise(
      span,
      `Raw \`${format}\` is in none of our outputs. Only \`{=html}\` and \`{=latex}\` are passed on.`,
    );
}

/** Maps offsets in a code block's text. */
function locatorOf({ code, lineStarts, start }: CodeMark): (offset: number) => number {
  const starts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)].slice(0, lineStarts.length);
  return (offset) => {
    const line = lastAtOrBefore(starts, offset, itself);
    return line < 0 ? start : lineStarts[line] + offset - starts[line];
  };
}

export function addRawFence({ builder }: BlockContext, format: string, code: CodeMark): void {
  addRaw(builder, format, code.code || "\n", { start: code.start, end: code.end }, locatorOf(code));
}

/** GitHub's way to display a formula. */
export function addMathFence({ builder }: BlockContext, code: CodeMark): void {
  const { start, end } = code;
  const formula = { start, end, tex: code.code.trimEnd(), display: true, locate: locatorOf(code) };
  builder.isPortable = false;
  builder.add(
    paragraphNode(
      builder.collect(() => addFormula(builder, formula, false)),
      code,
    ),
  );
}

export const isPseudocode = ({ info, code }: CodeMark): boolean =>
  info.language === "pseudocode" && code.includes("\\begin{algorithm");

export function addPseudocode({ builder, env }: BlockContext, code: CodeMark, label: Word | undefined): void {
  const before = builder.nodes.length;
  addTex(builder, code.code, env.macros, locatorOf(code));
  const algorithm = builder.nodes.slice(before).find((node) => node.kind === "theorem");
  if (algorithm) algorithm.label ??= label;
}
