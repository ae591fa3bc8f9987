// Text in a plot. SVG has no maths, so a formula is set from its MathML, with italics and raised or lowered scripts.

import { childrenOf, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { typeset } from "../../markdown/typeset";
import { escapeHtml } from "../../text/strings";
import { phraseNodes } from "../generated";

export interface Run {
  text: string;
  isItalic?: boolean;
  /** 1 for a superscript, and -1 for a subscript. */
  level?: number;
}

export type Label = Run[];

export const FONT_SIZE = 13;
const SCRIPT_SIZE = 0.75;
const SCRIPT_RISE = 4.5;

export const labelOf = (markdown: string): Label => phraseNodes(markdown).flatMap(runsOf);

function runsOf(node: Node): Run[] {
  if (node.kind === "math") return formulaRuns(node.tex);
  if (node.kind !== "styled") return [{ text: wordsOf([node]) }];
  const level = node.style === "superscript" ? 1 : node.style === "subscript" ? -1 : 0;
  const style = node.style === "emphasis" ? { isItalic: true } : level === 0 ? {} : { level };
  return childrenOf(node).flatMap((child) => runsOf(child).map((run) => ({ ...run, ...style })));
}

const CHARACTERS: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };

function formulaRuns(tex: string): Run[] {
  const mathml = /<semantics>(.*?)<annotation/s.exec(typeset({ tex, display: false }).html ?? "")?.[1];
  if (mathml === undefined) return [{ text: tex }];
  const open: { tag: string; children: Run[][] }[] = [{ tag: "", children: [] }];
  for (const [, slash, name, attributes, text] of mathml.matchAll(/<(\/?)(\w+)([^>]*)>([^<]*)/g)) {
    if (slash) {
      const { tag, children } = open.pop() as (typeof open)[number];
      open[open.length - 1].children.push(arranged(tag, children));
    } else if (!attributes.endsWith("/")) {
      // A function's name is followed by an unseen operator, which stands for a thin space.
      const plain = text.replace(/&(\w+|#x27);/g, (entity, key) => CHARACTERS[key] ?? entity).replace("\u2061", " ");
      const isItalic = name === "mi" && plain.length === 1 && !attributes.includes("normal");
      const spaced = name === "mo" && /^[=<>≤≥≈+×]$/.test(plain) ? ` ${plain} ` : plain;
      open.push({ tag: name, children: plain === "" ? [] : [[{ text: spaced, isItalic }]] });
    }
  }
  return open[0].children.flat();
}

function arranged(tag: string, children: Run[][]): Run[] {
  const [base = [], first = [], second = []] = children;
  const script = (runs: Run[], level: number): Run[] => runs.map((run) => ({ ...run, text: run.text.trim(), level }));
  const grouped = (runs: Run[]): Run[] => (runs.length > 1 ? [{ text: "(" }, ...runs, { text: ")" }] : runs);
  if (tag === "msup" || tag === "msub" || tag === "msubsup") {
    const scripts = tag === "msup" ? script(first, 1) : [...script(first, -1), ...script(second, 1)];
    return base.at(-1)?.text === " " ? base.toSpliced(-1, 0, ...scripts) : [...base, ...scripts];
  }
  if (tag === "mfrac") return [...grouped(base), { text: "/" }, ...grouped(first)];
  return tag === "msqrt" ? [{ text: "√" }, ...grouped(children.flat())] : children.flat();
}

export function wordsIn(label: Label): string {
  const sign = ({ level = 0 }: Run, index: number): string =>
    level === 0 || level === label[index - 1]?.level ? "" : level > 0 ? "^" : "_";
  return label
    .map((run, index) => sign(run, index) + run.text)
    .join("")
    .trim();
}

/** A generous guess, since the reader's font is not known. */
export function widthOf(label: Label): number {
  const ems = ({ text, level }: Run): number =>
    [...text].reduce((sum, character) => sum + (character > "\u2e7f" ? 1 : 0.56), 0) * (level ? SCRIPT_SIZE : 1);
  return label.reduce((sum, run) => sum + ems(run), 0) * FONT_SIZE;
}

/** Cut to fit, with an ellipsis. */
export function fitted(label: Label, width: number): Label {
  if (widthOf(label) <= width) return label;
  const characters = [...wordsIn(label)];
  const count = Math.floor((characters.length * width) / widthOf(label)) - 1;
  return [{ text: `${characters.slice(0, Math.max(1, count)).join("")}…` }];
}

/** `attributes` are SVG already. */
export function textSvg(label: Label, attributes: string): string {
  let current = 0;
  const spans = label.map(({ text, isItalic, level = 0 }) => {
    const shift = level === current ? "" : ` dy="${(current - level) * SCRIPT_RISE}"`;
    const style = (level ? ` font-size="${FONT_SIZE * SCRIPT_SIZE}"` : "") + (isItalic ? ' font-style="italic"' : "");
    current = level;
    // XML has no way to write a control character.
    const words = escapeHtml(text.replace(/[^ -\ufffd]/g, " "));
    return shift + style === "" ? words : `<tspan${shift}${style}>${words}</tspan>`;
  });
  return `<text ${attributes}>${spans.join("")}</text>`;
}
