// Decides whether one doc example passes.
import type { Result } from "../evaluate/evaluation";
import { evaluatorOf } from "../evaluate/evaluator";
import { computationOfExample, verdictOn } from "../evaluate/example-result";
import { exampleProgram, supportProgram } from "../export/example-program";
import type { CodeMark } from "../markdown/types";
import { exampleOf, spanInBlock } from "../model/example";
import { sourceSpanOf } from "../model/mapped-doc";
import type { Located } from "../model/types";
import type { Workspace } from "../resolve/workspace";
import { type Run, runCompiler, TIME_LIMIT_SECONDS } from "./compiler";

export interface Verdict {
  status: "passed" | "failed" | "ignored";
  /** A reason, and on further lines its details. */
  note: string;
  /** Where in the source the fault is, when that is known more closely than the fence. */
  offset?: number | undefined;
}

const MAX_OUTPUT_LINES = 20;

const verdictOf =
  (status: Verdict["status"]) =>
  (note = "", run?: Run): Verdict => ({ status, note: run?.output ? `${note}\n${run.output}` : note });
const passed = verdictOf("passed");
const failed = verdictOf("failed");
const ignored = verdictOf("ignored");

export async function judge(workspace: Workspace, at: Located<CodeMark>, compiler?: string): Promise<Verdict> {
  const { ignore, compileFail, noRun } = at.mark.info;
  if (ignore) return ignored();
  const example = exampleOf(at.mark);
  const { error } = example;
  if (error && compileFail) return passed("does not compile, as expected");
  if (error) return { ...failed(error.message), offset: sourceSpanOf(at, spanInBlock(at.mark, example, error)).start };
  if (compiler) return judgeByCompiler(workspace, at, compiler);
  if (compileFail) return ignored("compile_fail needs the compiler");
  return noRun ? passed("syntax only") : judgeByEvaluator(workspace, at);
}

/** Fails an example that could not be run, unless its fence says that it is not meant to. */
export function strictly({ mark: { info } }: Located<CodeMark>, verdict: Verdict): Verdict {
  if (verdict.status !== "ignored" || info.ignore || info.compileFail) return verdict;
  return { ...verdict, status: "failed", note: verdict.note.replace(/$/m, "; mark it no_run if it cannot run here") };
}

function judgeByEvaluator(workspace: Workspace, at: Located<CodeMark>): Verdict {
  const computation = computationOfExample(at);
  const result = evaluatorOf(workspace).evaluate("example", [computation]).resultOf(computation) as Result;
  const { status, note, output, offset } = verdictOn(at, result);
  const details = status === "failed" ? output.slice(-MAX_OUTPUT_LINES) : [];
  return { status, note: [note, ...details].join("\n"), offset };
}

async function judgeByCompiler(workspace: Workspace, at: Located<CodeMark>, compiler: string): Promise<Verdict> {
  const { compileFail, noRun, shouldPanic } = at.mark.info;
  const example = exampleOf(at.mark);
  const program = exampleProgram(workspace, at.doc, example);

  const check = await runCompiler(compiler, "check", program);
  if (check.outcome === "timed out") return failed(`the compiler timed out after ${TIME_LIMIT_SECONDS} s`);
  if (check.outcome === "compiler crashed") return failed("the compiler crashed", check);
  if (compileFail) {
    if (check.outcome === "ok") return failed("it is marked compile_fail, but it compiles");
    const support = await runCompiler(compiler, "check", supportProgram(workspace, at.doc, example));
    return support.outcome === "ok"
      ? passed("does not compile, as expected")
      : ignored("the compiler rejects the declarations that it uses, so its failure proves nothing", support);
  }
  if (check.outcome !== "ok") return failed("the compiler rejects it", check);
  if (noRun) return passed("checked, not run");

  const run = await runCompiler(compiler, "run", program);
  switch (run.outcome) {
    case "ok":
      return shouldPanic ? failed("it is marked should_panic, but it succeeds") : passed();
    case "failed":
      return shouldPanic
        ? passed("fails, as expected")
        : failed("it fails; mark it should_panic if it is meant to", run);
    case "rejected":
      return failed("the compiler cannot build it; mark it no_run if it is not meant to run", run);
    case "compiler crashed":
      return failed("the compiler crashed", run);
    case "timed out":
      return failed(`it timed out after ${TIME_LIMIT_SECONDS} s; mark it no_run if it is not meant to end`);
  }
}
