// Finds what a paper or a file's docs compute, and gives the result of each.

import { exampleLines } from "../markdown/fence";
import type { CellMark, CodeMark, Mark, ValueMark } from "../markdown/types";
import { exampleOf, spanInBlock } from "../model/example";
import { marksOf, sourceSpanOf } from "../model/mapped-doc";
import { mainOf } from "../model/paper";
import type { Located, Paper, SourceFile } from "../model/types";
import { scopeOfDoc } from "../resolve/links";
import type { Workspace } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { stepsOf } from "./cell-options";
import type { CodeComputation, Evaluation, Result } from "./evaluation";
import { evaluatorOf } from "./evaluator";

interface Computations {
  /** In the order of the source. */
  list: CodeComputation[];
  byMark: Map<Mark, CodeComputation>;
}

const computations = new WeakMap<SourceFile | Paper, Computations>();

export const isOff = (cell: CellMark, option: string): boolean =>
  cell.options.get(option)?.value.text.toLowerCase() === "false";

function computationsOf(file: SourceFile): Computations {
  const { paper } = file;
  return remembered(computations, paper ?? file, () => {
    const found = (paper ? marksOf(paper.blocks) : file.marks()).flatMap((at) => {
      const { mark } = at;
      if (mark.kind !== "value" && (mark.kind !== "cell" || isOff(mark, "eval"))) return [];
      const computation = mark.kind === "value" ? ofValue({ ...at, mark }) : ofCell({ ...at, mark });
      const { start } = sourceSpanOf(at);
      return { mark, computation, start: paper?.positionOf(at.doc.file, start) ?? start };
    });
    found.sort((a, b) => a.start - b.start);
    return {
      list: found.map(({ computation }) => computation),
      byMark: new Map(found.map(({ mark, computation }) => [mark, computation])),
    };
  });
}

function ofValue(at: Located<ValueMark>): CodeComputation {
  const { text, start, end } = at.mark.expression;
  const sourceOffset = (offset: number): number =>
    at.doc.sourceOffset(at.block.start + Math.min(start + offset, end - 1));
  return { kind: "value", code: text, scope: scopeOfDoc(at.doc), sourceOffset };
}

function ofCell(at: Located<CellMark>): CodeComputation {
  const { code, options } = at.mark;
  return { ...ofCode("cell", { ...at, mark: code }), data: options.get("data")?.value.text, steps: stepsOf(at.mark) };
}

/** A cell or an example, with its hidden lines. */
export function ofCode(kind: "cell" | "example", at: Located<CodeMark>): CodeComputation {
  const code = exampleLines(at.mark.code)
    .map((line) => line.code)
    .join("\n");
  const sourceOffset = (offset: number): number => {
    if (at.mark.lineStarts.length === 0) return sourceSpanOf(at).start;
    const example = exampleOf(at.mark);
    const start = example.offset + offset;
    return sourceSpanOf(at, spanInBlock(at.mark, example, { start, end: start })).start;
  };
  return { kind, code, scope: scopeOfDoc(at.doc), sourceOffset };
}

export function evaluationOf(workspace: Workspace, file: SourceFile): Evaluation {
  return evaluatorOf(workspace).evaluate(mainOf(file).path, computationsOf(file).list);
}

/** For a caller that runs the jobs itself. */
export function plannedEvaluationOf(workspace: Workspace, file: SourceFile): Evaluation {
  return evaluatorOf(workspace).plan(mainOf(file).path, computationsOf(file).list);
}

/** `idle` is for a cell that is switched off, and for a mark that is no part of its file, as in a cell's own output. */
export function resultAt(workspace: Workspace, { doc, mark }: Located): Result | "waiting" | "idle" {
  const computation = computationsOf(doc.file).byMark.get(mark);
  return computation ? (evaluationOf(workspace, doc.file).resultOf(computation) ?? "waiting") : "idle";
}
