// Runs a doc example as a program, and says what that shows.
import type { CodeMark } from "../markdown/types";
import { exampleOf, isMain } from "../model/example";
import type { Located } from "../model/types";
import { failureReturned } from "./cell";
import { ofCode } from "./computations";
import type { CodeComputation, Result } from "./evaluation";
import { type Problem, traceLines } from "./problem";
import { formatValue } from "./run/printing";

export interface ExampleVerdict {
  status: "passed" | "failed" | "ignored";
  /** A reason, and on further lines its details. */
  note: string;
  /** What it emitted, a line each. */
  output: string[];
  /** Where in the example it failed. */
  offset: number | undefined;
}

/** A cell's code is DPL too, but it is run with its document. */
export function isExample(at: Located): at is Located<CodeMark> {
  const { mark, block } = at;
  const isCell = (): boolean => block.body.marks.some((other) => other.kind === "cell" && other.code === mark);
  return mark.kind === "code" && mark.info.isDpl && !isCell();
}

export function computationOfExample(at: Located<CodeMark>): CodeComputation {
  const computation = ofCode("example", at);
  const { syntax, isWrapped } = exampleOf(at.mark);
  const hasMain = !isWrapped && syntax.pieces.some((piece) => piece.fragment.declarations.some(isMain));
  return hasMain ? { ...computation, code: `${computation.code}\n;return main();` } : computation;
}

export function verdictOn({ mark }: Located<CodeMark>, result: Result): ExampleVerdict {
  const output = result.emitted.map(formatValue);
  const verdict = (status: ExampleVerdict["status"], note: string, problem?: Problem): ExampleVerdict => ({
    status,
    note: [note, ...(problem ? traceLines(problem) : [])].join("\n"),
    output,
    offset: problem?.trace.at(-1)?.offset,
  });
  const problem = result.problem ?? failureReturned(result);
  if (!problem)
    return mark.info.shouldPanic
      ? verdict("failed", "it is marked should_panic, but it succeeds")
      : verdict("passed", "");
  const reason = problem.message.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase()).replace(/\.$/, "");
  if (problem.reason === "machine" || problem.reason === "unsure") return verdict("ignored", `not run: ${reason}`);
  if (problem.reason !== "error")
    return verdict("failed", `${reason}; mark it no_run if it is not meant to end`, problem);
  return mark.info.shouldPanic ? verdict("passed", "fails, as expected") : verdict("failed", reason, problem);
}
