// Fences in a paper that hold no code to show: raw matter, and pseudocode written in LaTeX.
import { itself } from "../../text/lines";
import type { Word } from "../../text/span";
import { lastAtOrBefore } from "../../text/span";
import type { BlockContext } from "../compile/block-context";
import { addTex } from "../tex/tex-reader";
import type { CodeMark } from "../types";
import { addRaw } from "./raw";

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

export const isPseudocode = ({ info, code }: CodeMark): boolean =>
  info.language === "pseudocode" && code.includes("\\begin{algorithm");

export function addPseudocode({ builder, env }: BlockContext, code: CodeMark, label: Word | undefined): void {
  const before = builder.nodes.length;
  addTex(builder, code.code, env.macros, locatorOf(code));
  const algorithm = builder.nodes.slice(before).find((node) => node.kind === "theorem");
  if (algorithm) algorithm.label ??= label;
}
