// `dustdoc <source> [<output>]` and `dustdoc tangle`.
import { exportProject, folderProblem, LATEX_NEEDS_OUTPUT } from "../export/export";
import { reportsOf } from "../export/report";
import { refuseSourceAsOutput } from "../io/output/write";
import { portablePath } from "../io/paths";
import type { OpenOptions, Project } from "../io/project";
import { isFolder } from "../io/world";
import { type ExportCommand, UsageError } from "./arguments";
import { STDERR, STDOUT } from "./process";
import { reportLine, type Shell } from "./shell";

export async function runExport(shell: Shell, command: ExportCommand): Promise<number> {
  const { format, source, output } = command;
  const { files } = shell.world;
  const problem = isFolder(files, portablePath(source)) && folderProblem(format, output !== undefined);
  if (problem) throw new UsageError(problem);
  if (output === undefined && format === "latex") throw new UsageError(LATEX_NEEDS_OUTPUT);
  if (output === undefined && (format === "pdf" || format === "binary") && shell.process.isTerminal(STDOUT))
    throw new UsageError(`--${format} is not text, so give an <output>`);
  if (output !== undefined && format !== "tangle") refuseSourceAsOutput(files, portablePath(output));
  if (command.watch && output !== undefined) {
    const { exportOnChange } = await import("./watch");
    return exportOnChange(shell, source, output, (options) => exportOnce(shell, command, options));
  }
  return (await exportOnce(shell, command)).failed ? 1 : 0;
}

/** Reads, checks, writes, and says what was wrong. */
async function exportOnce(
  shell: Shell,
  { format, source, output, isForReview }: ExportCommand,
  options?: OpenOptions,
): Promise<{ project: Project; failed: boolean; changed?: number }> {
  const { progress } = shell;
  const project = await shell.open([source], options);
  project.isForReview = isForReview;
  const reports = [];
  // A book is its guides, while a site only shows them as GitHub does.
  const checked = format === "pdf" ? [...project.files, ...project.guides] : project.files;
  for (const [index, file] of checked.entries()) {
    await progress("Checking", index, checked.length);
    if (!file.syntax.refusal) for (const report of reportsOf(project, file)) reports.push(report);
  }
  const { content, changed } = await exportProject(project, format, output && portablePath(output), progress);
  const paint = shell.painter(STDERR);
  if (reports.length > 0) shell.print(reports.map((report) => reportLine(report, paint)).join(""), STDERR);
  if (content !== undefined) shell.print(content);
  return { project, failed: shell.reportFailures(project), changed };
}
