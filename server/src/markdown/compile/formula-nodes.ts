// The node of a formula, and the marks of the labels, macros and values in it.
import type { Span, Word } from "../../text/span";
import { mayBeNumbered, rowsOf } from "../tex/equations";
import { definitionsInTex, withoutDefinitions } from "../tex/macro-expansion";
import type { EquationMark, MathMark, ValueMark } from "../types";
import { type Builder, type Locator, locateSpan } from "./builder";

export interface WrittenFormula extends Span {
  tex: string;
  display: boolean;
  /** Maps offsets in `tex`. */
  locate: Locator;
  /** The label in the attributes after it. */
  label?: Word | undefined;
}

const NO_EQUATIONS: readonly EquationMark[] = [];
export const VALUE_IN_TEX = /`\{dpl\}\s+([^`]*[^`\s])\s*`/g;
export const FOREIGN_VALUE_IN_TEX = /`(?:r|\{(?:r|python|julia|ojs)\}) ([^`]+)`/g;
export const ONLY_DPL_RUNS = "Only DPL is evaluated, so this shows as code. Write the value, or a `{dpl}` expression.";

/** Outside papers, a label is only a place to link to. */
export function addFormula(builder: Builder, written: WrittenFormula, numbersLabels: boolean): void {
  const { start, end, tex, display, locate, label } = written;
  if (addMacros(builder, tex, locate) && withoutDefinitions(tex).trim() === "") return;
  const texSpan = locateSpan(locate, { start: 0, end: tex.length });
  const equations = display && (label || mayBeNumbered(tex)) ? equationsOf(written, numbersLabels) : NO_EQUATIONS;
  builder.mark<MathMark>({ kind: "math", start, end, tex, texSpan, display, equations });
  for (const equation of equations) builder.marks.push(equation);
  if (!tex.includes("`")) return;
  for (const { 0: text, index } of tex.matchAll(FOREIGN_VALUE_IN_TEX))
    builder.problem("unsupported", locateSpan(locate, { start: index, end: index + text.length }), ONLY_DPL_RUNS);
  for (const { 0: text, 1: expression, index } of tex.matchAll(VALUE_IN_TEX))
    builder.marks.push(valueMark(text, expression, (offset) => locate(index + offset)));
}

/** `written` is the code span, with its backticks. */
export function valueMark(written: string, expression: string, locate: Locator): ValueMark {
  const start = written.replaceAll("\n", " ").lastIndexOf(expression.replaceAll("\n", " "));
  return {
    kind: "value",
    ...locateSpan(locate, { start: 0, end: written.length }),
    expression: { text: expression, ...locateSpan(locate, { start, end: start + expression.length }) },
  };
}

/** Marks the macros that some TeX defines, and says whether there were any. */
export function addMacros(builder: Builder, tex: string, locate: Locator): boolean {
  const macros = definitionsInTex(tex);
  for (const macro of macros) {
    builder.isPortable = false;
    const name = { text: macro.name.text, ...locateSpan(locate, macro.name) };
    builder.marks.push({ kind: "macro", ...macro, ...locateSpan(locate, macro), name });
  }
  return macros.length > 0;
}

function equationsOf({ tex, locate, label }: WrittenFormula, numbersLabels: boolean): EquationMark[] {
  const { rows } = rowsOf(tex);
  const firstNumbered = rows.findIndex((row) => row.isNumbered || row.tag);
  const labelledRow = firstNumbered < 0 ? (rows.length - 1) >> 1 : firstNumbered;
  return rows.flatMap((row, index) => {
    const labels = row.labels.map((word) => ({ text: word.text, ...locateSpan(locate, word) }));
    if (label && index === labelledRow) labels.unshift(label);
    if (labels.length === 0 && !row.isNumbered && !row.tag) return [];
    const takes = !row.tag && (row.isNumbered || numbersLabels) ? "next" : "none";
    const first: EquationMark = {
      kind: "equation",
      ...locateSpan(locate, row),
      row: index,
      label: labels[0],
      takes,
      tag: row.tag?.text,
    };
    const sharing = (word: Word): EquationMark => ({
      ...first,
      start: word.start,
      end: word.end,
      label: word,
      takes: "same",
    });
    return [first, ...labels.slice(1).map(sharing)];
  });
}
