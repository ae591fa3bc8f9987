// One export on the command line: reads, checks, writes, and says what was wrong.
import type { Exported } from "../export/export";
import { reportsOf } from "../export/report";
import { type OpenOptions, openProject, type Progress, type Project } from "../io/project";
import { painter, print, progressLine, reportFailures, reportLine, STDERR, STDOUT } from "./terminal";

export async function exportOnce(
  source: string,
  options: OpenOptions,
  write: (project: Project, progress: Progress) => Promise<Exported>,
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
    const { content, changed } = await write(project, progress);
    clear();
    const paint = painter(STDERR);
    if (reports.length > 0) print(STDERR, reports.map((report) => reportLine(report, paint)).join(""));
    if (content !== undefined) print(STDOUT, content);
    return { project, failed: reportFailures(project), changed };
  } finally {
    clear();
  }
}
