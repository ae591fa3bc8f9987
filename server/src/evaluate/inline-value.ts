// What an inline value comes to, in prose and in a formula.
import { VALUE_IN_TEX } from "../markdown/compile/formula-nodes";
import type { MathMark, ValueMark } from "../markdown/types";
import type { Item, Located } from "../model/types";
import type { Workspace } from "../resolve/workspace";
import { resultAt } from "./computations";
import { inPrint, isNumeral, numeralTex } from "./numerals";
import { type Problem, problemSaying } from "./problem";
import { formatValue } from "./run/printing";

export type InlineValue =
  /** `text` is as it stands in print, and `plain` as the program wrote it. */
  | { kind: "text"; text: string; plain: string; borrowed: Item[] }
  | { kind: "failed"; problem: Problem }
  | { kind: "waiting" | "idle" };

export function inlineValue(workspace: Workspace, at: Located<ValueMark>): InlineValue {
  const result = resultAt(workspace, at);
  if (typeof result === "string") return { kind: result };
  const { value, problem, borrowed } = result;
  if (problem) return { kind: "failed", problem };
  if (value === null) return { kind: "failed", problem: problemSaying("This gives no value.") };
  const plain = formatValue(value);
  return { kind: "text", text: inPrint(plain), plain, borrowed };
}

const RELATION =
  "[lg]eq?|[lg]eqslant|neq?|approx|equiv|sim(?:eq)?|propto|to|in|ll|gg|q?quad|colon|mid|l(?:floor|ceil|angle|vert)";
const MULTIPLIER = "times|cdot|div|b?mod";
/** After one of these, a number is a command's argument, or a factor. Either way it needs braces. */
const TAKES_ARGUMENT = new RegExp(String.raw`(?:[\^_}\]]|\\(?!(?:${RELATION}|${MULTIPLIER}|pm|mp)\b)[a-zA-Z]+)\s*$`);
/** Before a number, these make it one of a command's own arguments. */
const IS_ARGUMENT = /(?:[\^_]|\\(?:sqrt(?:\[.*\])?|[dt]?(?:frac|binom)\s*(?:\{.*\}|\w)?|math\w+|boxed|overline))\s*$/;
/** A minus sign after one of these would read as a subtraction, or stand beside another sign. */
const AFTER_TERM = new RegExp(
  String.raw`(?:[-+*/)]|\\(?:${MULTIPLIER}|pm|mp|pi)|(?<!\\[a-zA-Z]*)[a-zA-Z\d]|[\^_]\s*\{[^{}]*\})(?:\s|\\[,;: ])*$`,
);
/** These bind more tightly than the `×` or the `±` in a number. */
const DIVIDES = /(?:\/|\\div)\s*$/;
const BINDS_TIGHTLY = /^\s*[\^!']/;
const IN_TEXT: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
};

/** A formula's TeX, with its values put in. */
export function texWithValues(workspace: Workspace, at: Located<MathMark>): string {
  const { tex, start, end } = at.mark;
  if (!tex.includes("`")) return tex;
  const marks = at.block.body.marks.filter(
    (mark): mark is ValueMark => mark.kind === "value" && mark.start >= start && mark.end <= end,
  );
  let index = 0;
  return tex.replace(VALUE_IN_TEX, (written, _, offset: number) => {
    const mark = marks[index++];
    const value: InlineValue = mark ? inlineValue(workspace, { ...at, mark }) : { kind: "idle" };
    if (value.kind !== "text") return value.kind === "waiting" ? "{\\dots}" : "{\\textbf{[failed]}}";
    const before = tex.slice(Math.max(0, offset - 60), offset);
    if (isNumeral(value.plain)) return numberIn(numeralTex(value.plain), before, tex.slice(offset + written.length));
    return `{\\text{${value.plain.replace(/\s/g, " ").replace(/[\\^~{}$%&#_]/g, (sign) => IN_TEXT[sign] ?? `\\${sign}`)}}}`;
  });
}

/** A number has parentheses wherever its sign, its power of ten or its error would join what is beside it. */
function numberIn(number: string, before: string, after: string): string {
  if (IS_ARGUMENT.test(before)) return `{${number}}`;
  // Braces of the author's around it change nothing that a reader sees.
  const opened = /\{\s*$/.exec(before);
  const isBraced = opened !== null && /^\s*\}/.test(after) && !TAKES_ARGUMENT.test(before.slice(0, opened.index));
  const [left, right] = isBraced ? [before.slice(0, opened.index), after.replace("}", "")] : [before, after];
  const [isNegative, hasPower, hasError] = [
    number.startsWith("-"),
    number.includes("\\times"),
    number.includes("\\pm"),
  ];
  const isEnclosed =
    (BINDS_TIGHTLY.test(right) && (isNegative || hasPower || hasError)) ||
    (AFTER_TERM.test(left) && (isNegative || hasError)) ||
    (DIVIDES.test(left) && hasPower);
  const shown = isEnclosed ? `(${number})` : number;
  return TAKES_ARGUMENT.test(before) ? `{${shown}}` : shown;
}
