// `dustdoc test`: the only command that starts the compiler.

import { isExample } from "../evaluate/example-result";
import { displayPath } from "../io/paths";
import { sourceSpanOf } from "../model/mapped-doc";
import type { CommandOf } from "./arguments";
import { findCompiler } from "./compiler";
import { harmless, type Shell } from "./shell";
import { judge, strictly } from "./verdict";

export async function runTests(shell: Shell, { paths, isStrict }: CommandOf<"test">): Promise<number> {
  // As in `check`, a Markdown file fails only a strict run.
  const project = await shell.openCode(paths, { keepsPapers: isStrict, runsExamples: true });
  if (project.files.length === 0) return shell.reportFailures(project) || isStrict ? 1 : 0;

  const { compiler, namesakes } = await findCompiler();
  if (!compiler) {
    for (const path of namesakes) shell.print(`${harmless(path)} is not the DPL compiler: it accepts any text.\n`);
    shell.print("The compiler, `dust`, is not on PATH, so examples run in the built-in evaluator.\n");
  }

  const paint = shell.painter();
  const labels = {
    passed: paint("good", "ok"),
    failed: paint("error", "FAILED"),
    ignored: paint("warning", "ignored"),
  };
  const counts = { passed: 0, failed: 0, ignored: 0 };
  for (const file of project.files) {
    for (const at of file.marks()) {
      if (!isExample(at)) continue;
      const verdict = await judge(project.workspace, at, compiler);
      const { status, note, offset } = isStrict ? strictly(at, verdict) : verdict;
      counts[status]++;
      const line = file.lines.lineAt(offset ?? sourceSpanOf(at).start) + 1;
      const subject = harmless(`${displayPath(file.path)}:${line}: ${at.doc.owner?.path ?? file.name}`);
      const [reason, ...details] = note.split("\n").map(harmless);
      shell.print(`${subject} ... ${labels[status]}${reason && ` (${reason})`}\n`);
      for (const detail of details) shell.print(`    ${detail}\n`);
    }
  }
  shell.print(`\n${counts.passed} passed, ${counts.failed} failed, ${counts.ignored} ignored\n`);
  return shell.reportFailures(project) || counts.failed > 0 ? 1 : 0;
}
