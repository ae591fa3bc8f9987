// failed-evaluation: a value or a cell that has no result. Also the options of a cell that we do not read.
import { cellOutput } from "../evaluate/cell";
import { CELL_OPTIONS } from "../evaluate/cell-options";
import { isQuartoError } from "../evaluate/chart-options";
import { inlineValue } from "../evaluate/inline-value";
import { explanationOf, type Problem } from "../evaluate/problem";
import type { CellMark } from "../markdown/types";
import { sourceSpanOf } from "../model/mapped-doc";
import type { Located, SourceFile } from "../model/types";
import { lineEnd } from "../text/lines";
import { closestTo } from "../text/similar";
import { plotProblems } from "./plot-problems";
import { type Fix, type LintContext, replaceWith } from "./types";

export function failedEvaluations(context: LintContext): void {
  for (const at of context.marks) {
    const { mark } = at;
    if (mark.kind === "cell") checkCell(context, { ...at, mark });
    if (mark.kind !== "value") continue;
    const value = inlineValue(context.workspace, { ...at, mark });
    if (value.kind === "failed")
      context.report(
        "failed-evaluation",
        sourceSpanOf(at, mark.expression),
        explanationOf(value.problem),
        fixesFor(value.problem, context.file),
      );
  }
}

const fixesFor = ({ fix }: Problem, file: SourceFile): Fix[] =>
  fix?.file === file ? [{ title: "Turn the declaration into code", edits: [fix.edit] }] : [];

function checkCell(context: LintContext, at: Located<CellMark>): void {
  const { workspace, file, report } = context;
  const { options, code } = at.mark;
  for (const [name, { key }] of options) {
    if (CELL_OPTIONS.has(name) && !(name === "error" && isQuartoError(at.mark))) continue;
    const span = sourceSpanOf(at, key);
    const meant = CELL_OPTIONS.has(name) ? undefined : closestTo(name, [...CELL_OPTIONS.keys()], 1);
    const fixes = meant ? [replaceWith(span, meant)] : [];
    report(
      "unsupported",
      span,
      `The option \`${name}\` is ignored.${meant ? ` Did you mean \`${meant}\`?` : ""}`,
      fixes,
      "info",
    );
  }

  const output = cellOutput(workspace, at);
  if (output.kind === "shown" && output.parts.length > 0)
    plotProblems(context, at, output.parts.find((part) => part.kind === "chart")?.chart);
  if (output.kind !== "failed") return;
  const { problem, option = "" } = output;
  // Such a cell failed in earlier releases too, which gave it no `data`.
  const needsData = option === "data" && /\bdata\b/.test(code.code) && !/\b(?:let|mut)\s+data\b/.test(file.text);
  const whole = sourceSpanOf(at);
  const own = problem.trace.findLast((caller) => caller.file === file && caller.name === undefined);
  const span =
    own && own.offset >= whole.start && own.offset < whole.end
      ? { start: own.offset, end: Math.max(own.offset + 1, lineEnd(file.text, own.offset)) }
      : sourceSpanOf(at, options.get(option)?.value ?? code.fence?.infoSpan);
  report(
    "failed-evaluation",
    span,
    explanationOf(problem),
    fixesFor(problem, file),
    CELL_OPTIONS.get(option)?.isRecent && !needsData ? "info" : undefined,
  );
}
