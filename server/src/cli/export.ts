// `dustdoc <source> [<output>]` and `dustdoc tangle`.

import { statSync } from "node:fs";
import { exportProject, folderProblem, LATEX_NEEDS_OUTPUT } from "../export/export";
import { portablePath } from "../io/paths";
import type { OpenOptions } from "../io/project";
import { refuseSourceAsOutput } from "../io/write";
import { type ExportCommand, UsageError } from "./arguments";
import { tuneEngine } from "./engine";
import { exportOnce } from "./export-once";
import { isTerminal, STDOUT } from "./terminal";

export async function runExport(command: ExportCommand): Promise<number> {
  const { format, source, output } = command;
  const isFolder = isDirectory(source);
  const problem = isFolder && folderProblem(format, output !== undefined);
  if (problem) throw new UsageError(problem);
  if (output === undefined && format === "latex") throw new UsageError(LATEX_NEEDS_OUTPUT);
  if (output === undefined && (format === "pdf" || format === "binary") && isTerminal(STDOUT))
    throw new UsageError(`--${format} is not text, so give an <output>`);
  if (output !== undefined && format !== "tangle") refuseSourceAsOutput(portablePath(output));
  const run = (options: OpenOptions): ReturnType<typeof exportOnce> =>
    exportOnce(source, options, (project, progress) =>
      exportProject(project, format, output && portablePath(output), progress),
    );
  if (command.watch && output !== undefined) {
    const { exportOnChange } = await import("./watch");
    return exportOnChange(source, isFolder, output, run);
  }
  return (await run({ beforeParsing: tuneEngine })).failed ? 1 : 0;
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
