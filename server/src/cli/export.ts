// `dustdoc <source> [<output>]` and `dustdoc tangle`.

import { statSync } from "node:fs";
import { exportProject, folderProblem } from "../export/export";
import { reportsOf } from "../export/report";
import { portablePath } from "../io/paths";
import { type OpenOptions, openProject, type Project } from "../io/project";
import { refuseSourceAsOutput } from "../io/write";
import { type Command, UsageError } from "./arguments";
import { tuneEngine } from "./engine";
import { isTerminal, painter, print, progressLine, reportFailures, reportLine, STDERR, STDOUT } from "./terminal";

type ExportCommand = Extract<Command, { kind: "export" }>;

export async function runExport(command: ExportCommand): Promise<number> {
  const { format, source, output } = command;
  const isFolder = isDirectory(source);
  const problem = isFolder && folderProblem(format, output !== undefined);
  if (problem) throw new UsageError(problem);
  if (output === undefined && (format === "pdf" || format === "binary") && isTerminal(STDOUT))
    throw new UsageError(`--${format} is not text, so give an <output>`);
  if (output !== undefined && format !== "tangle") refuseSourceAsOutput(portablePath(output));
  if (command.watch && output !== undefined) {
    const { exportOnChange } = await import("./watch");
    return exportOnChange(source, isFolder, output, (options) => exportOnce(command, options));
  }
  return (await exportOnce(command, { beforeParsing: tuneEngine })).failed ? 1 : 0;
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function exportOnce(
  { format, source, output }: ExportCommand,
  options: OpenOptions,
): Promise<{ project: Project; failed: boolean; changed?: number }> {
  const { progress, clear } = progressLine();
  try {
    const project = await openProject([source], { ...options, progress });
    // Links are checked first, because that is what reads a lone file's neighbours.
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
