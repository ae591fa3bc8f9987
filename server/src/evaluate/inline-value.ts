// What an inline value comes to, in prose and in a formula.
import { VALUE_IN_TEX } from "../markdown/compile/formula-nodes";
import type { MathMark, ValueMark } from "../markdown/types";
import type { Located } from "../model/types";
import type { Workspace } from "../resolve/workspace";
import { resultAt } from "./computations";
import { type Problem, problemSaying } from "./problem";
import { formatValue } from "./run/printing";
import { is, isInteger } from "./run/values";

export type InlineValue =
  | { kind: "text"; text: string; isNumber: boolean }
  | { kind: "failed"; problem: Problem }
  | { kind: "waiting" | "idle" };

export function inlineValue(workspace: Workspace, at: Located<ValueMark>): InlineValue {
  const result = resultAt(workspace, at);
  if (typeof result === "string") return { kind: result };
  const { value, problem } = result;
  if (problem) return { kind: "failed", problem };
  if (value === null) return { kind: "failed", problem: problemSaying("This gives no value.") };
  return { kind: "text", text: formatValue(value), isNumber: isInteger(value) || is(value, "float") };
}

/** After one of these, a number of several digits needs braces. */
const TAKES_ARGUMENT =
  /(?:[\^_}\]]|\\(?!(?:[lg]eq?|neq?|approx|equiv|sim|times|cdot|div|pm|to|in|b?mod|q?quad|ll|gg)\b)[a-zA-Z]+)\s*$/;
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
    if (!value.isNumber)
      return `{\\text{${value.text.replace(/\s/g, " ").replace(/[\\^~{}$%&#_]/g, (sign) => IN_TEXT[sign] ?? `\\${sign}`)}}}`;
    const number = value.text.replace(/e\+?(.*)/, "\\times10^{$1}");
    const isRaised = number !== value.text && /^\s*\^/.test(tex.slice(offset + written.length));
    return isRaised || TAKES_ARGUMENT.test(tex.slice(Math.max(0, offset - 40), offset)) ? `{${number}}` : number;
  });
}
