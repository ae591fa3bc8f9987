// What a label in a plot says, as runs of text and formulas, and how wide each is.
import type { Title } from "../../evaluate/chart-types";
import { childrenOf, wordsOf } from "../../markdown/tree-helpers";
import type { MathMark, Node } from "../../markdown/types";
import { phraseNodes } from "../generated";
import { type DrawnFormula, drawnFormula } from "./formula";

export interface Run {
  /** For a formula, its TeX. */
  text: string;
  formula?: DrawnFormula | undefined;
  isItalic?: boolean;
  isBold?: boolean;
  /** 1 for a superscript, and -1 for a subscript. */
  level?: number;
}

export type Label = Run[];

/** Gives a formula's TeX with the paper's macros expanded. */
export type Expand = (mark: MathMark) => string;

export type Read = (title: Title) => Label;

export const SCRIPT_SIZE = 0.75;

/** The PDF's font, then a page's for maths, which has the same widths, then common ones that are narrower. */
export const FONT_FAMILY = "CMU Serif, KaTeX_Main, Times New Roman, Times, serif";

/** Widths in that font, in ems. */
const WIDTHS = new Map(
  Object.entries({
    0.28: "!',.:;[]il|’",
    0.31: "fj",
    0.33: " -°",
    0.39: "I()rst",
    0.44: "cez",
    0.5: '"$*/0123456789?J\\`ago{}–',
    0.53: "kqvxy",
    0.56: "Sbdhnpuµ",
    0.64: "FLZ^~",
    0.7: "BEP",
    0.74: "ACHNRTUVXYw",
    0.78: "&+<=>@DGKOQ_−×±",
    0.83: "#%m",
    0.92: "M",
    1.03: "W",
  }).flatMap(([width, characters]) => [...characters].map((character) => [character, Number(width)] as const)),
);

/** A generous guess for other alphabets. */
function emsOf(character: string): number {
  if (/\p{M}/u.test(character)) return 0;
  return WIDTHS.get(character) ?? (character > "\u2e7f" ? 1.1 : /[\p{Ll}\p{No}\p{Lm}]/u.test(character) ? 0.62 : 0.85);
}

/** In ems. */
export function widthOf({ text, formula, isBold, level }: Run): number {
  if (formula) return formula.width / 1000;
  const ems = [...text.normalize("NFD")].reduce((sum, character) => sum + emsOf(character), 0);
  return ems * (level ? SCRIPT_SIZE : 1) * (isBold ? 1.15 : 1);
}

export function labelOf(title: Title, expand: Expand): Label {
  const runsOf = (node: Node): Run[] => {
    if (node.kind === "math") {
      const tex = expand(node);
      const formula = drawnFormula(tex);
      return [{ text: formula ? tex : `$${node.tex}$`, formula }];
    }
    if (node.kind !== "styled") return [{ text: wordsOf([node]) }];
    const style = STYLES[node.style];
    return childrenOf(node).flatMap((child) => runsOf(child).map((run) => ({ ...run, ...style })));
  };
  return title.flatMap((part) =>
    typeof part === "string" ? { text: part } : phraseNodes(part.markdown).flatMap(runsOf),
  );
}

const STYLES: Record<string, Partial<Run>> = {
  emphasis: { isItalic: true },
  strong: { isBold: true },
  superscript: { level: 1 },
  subscript: { level: -1 },
};

export function wordsIn(label: Label): string {
  const sign = ({ level = 0 }: Run, index: number): string =>
    level === 0 || level === label[index - 1]?.level ? "" : level > 0 ? "^" : "_";
  return label
    .map((run, index) => sign(run, index) + run.text)
    .join("")
    .trim();
}
