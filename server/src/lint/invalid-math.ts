// invalid-math: TeX that cannot be typeset.

import { texWithValues } from "../evaluate/inline-value";
import { sourceSpanOf } from "../model/mapped-doc";
import { formulaOf, typesetFormula } from "../paper/formula";
import type { LintContext } from "./types";

export function invalidMath({ workspace, marks, report }: LintContext): void {
  for (const at of marks) {
    if (at.mark.kind !== "math") continue;
    const math = { ...at, mark: at.mark };
    const formula = formulaOf(math, texWithValues(workspace, math));
    const result = typesetFormula(formula);
    if (result.error === undefined) continue;
    // A formula over several lines has lost its containers' markers, so its offsets are only a guide.
    const { texSpan, tex } = at.mark;
    // What is drawn may differ from what is typed, so the culprit is then found by its text.
    const drawn = formula.number === undefined ? formula.tagged.tex : formula.tex;
    const position =
      drawn === tex ? result.position : tex.indexOf(drawn.slice(result.position, result.position + result.length));
    const start = texSpan.start + position;
    const isPlaced = position >= 0 && texSpan.end - texSpan.start === tex.length;
    const span = isPlaced ? { start, end: start + result.length } : texSpan;
    report(
      "invalid-math",
      sourceSpanOf(at, span),
      `Cannot typeset this: ${result.error}. For a plain dollar sign, write \`\\$\`.`,
    );
  }
}
