// `dustdoc <source> [<output>]` and `dustdoc tangle`.
import { exportProject, folderProblem, LATEX_NEEDS_OUTPUT } from "../export/export";
import { reportsOf } from "../export/report";
import { nodeWorld } from "../io/node-world";
import { portablePath } from "../io/paths";
import { type OpenOptions, openProject, type Project } from "../io/project";
import { isFolder } from "../io/world";
import { refuseSourceAsOutput } from "../io/write";
import { type ExportCommand, UsageError } from "./arguments";
import { tuneEngine } from "./engine";
import { isTerminal, painter, print, progressLine, reportFailures, reportLine, STDERR, STDOUT } from "./terminal";

export async function runExport(command: ExportCommand): Promise<number> {
  const { format, source, output } = command;
  const { files } = nodeWorld;
  const problem = isFolder(files, portablePath(source)) && folderProblem(format, output !== undefined);
  if (problem) throw new UsageError(problem);
  if (output === undefined && format === "latex") throw new UsageError(LATEX_NEEDS_OUTPUT);
  if (output === undefined && (format === "pdf" || format === "binary") && isTerminal(STDOUT))
    throw new UsageError(`--${format} is not text, so give an <output>`);
  if (output !== undefined && format !== "tangle") refuseSourceAsOutput(files, portablePath(output));
  if (command.watch && output !== undefined) {
    const { exportOnChange } = await import("./watch");
    return exportOnChange(files, source, output, (options) => exportOnce(command, options));
  }
  return (await exportOnce(command, { beforeParsing: tuneEngine })).failed ? 1 : 0;
}

/** Reads, checks, writes, and says what was wrong. */
async function exportOnce(
  { format, source, output }: ExportCommand,
  options: OpenOptions,
): Promise<{ project: Project; failed: boolean; changed?: number }> {
  const { progress, clear } = progressLine();
  try {
    const project = await openProject(nodeWorld, [source], { ...options, progress });
    const reports = [];
    for (const [index, file] of project.files.entries()) {
      await progress("Checking", index, project.files.length);
      if (!file.syntax.refusal) for (const report of reportsOf(project, file)) reports.push(report);
    }
    const { content, changed } = await exportProject(project, format, output && portablePath(output), progress);
    clear();
    const paint = painter(STDERR);
    if (reports.length > 0) print(STDERR, reports.map((report) => reportLine(report, paint)).join(""));
    if (content !== undefined) print(STDOUT, content);
    return { project, failed: reportFailures(project), changed };
  } finally {
    clear();
  }
}
