// `dustdoc test`: the only command that starts the compiler.

import { isExample } from "../evaluate/example-result";
import { nodeWorld } from "../io/node-world";
import { displayPath } from "../io/paths";
import { noteIfEmpty, openProject, withoutRefused } from "../io/project";
import { sourceSpanOf } from "../model/mapped-doc";
import { findCompiler } from "./compiler";
import { tuneEngine } from "./engine";
import { harmless, painter, print, reportFailures, STDOUT } from "./terminal";
import { judge } from "./verdict";

export async function runTests(paths: string[]): Promise<number> {
  const project = withoutRefused(await openProject(nodeWorld, paths, { beforeParsing: tuneEngine }));
  noteIfEmpty(project);
  if (project.files.length === 0) return reportFailures(project) ? 1 : 0;

  const { compiler, namesakes } = await findCompiler();
  if (!compiler) {
    for (const path of namesakes) print(STDOUT, `${harmless(path)} is not the DPL compiler: it accepts any text.\n`);
    print(STDOUT, "The compiler, `dust`, is not on PATH, so examples run in the built-in evaluator.\n");
  }

  const paint = painter(STDOUT);
  const labels = {
    passed: paint("good", "ok"),
    failed: paint("error", "FAILED"),
    ignored: paint("warning", "ignored"),
  };
  const counts = { passed: 0, failed: 0, ignored: 0 };
  for (const file of project.files) {
    for (const at of file.marks()) {
      if (!isExample(at)) continue;
      const { status, note, offset } = await judge(project.workspace, at, compiler);
      counts[status]++;
      const line = file.lines.lineAt(offset ?? sourceSpanOf(at).start) + 1;
      const subject = harmless(`${displayPath(file.path)}:${line}: ${at.doc.owner?.path ?? file.name}`);
      const [reason, ...details] = note.split("\n").map(harmless);
      print(STDOUT, `${subject} ... ${labels[status]}${reason && ` (${reason})`}\n`);
      for (const detail of details) print(STDOUT, `    ${detail}\n`);
    }
  }
  print(STDOUT, `\n${counts.passed} passed, ${counts.failed} failed, ${counts.ignored} ignored\n`);
  return reportFailures(project) || counts.failed > 0 ? 1 : 0;
}
