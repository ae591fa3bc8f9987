// `dustdoc check`.

import { reportsOf } from "../export/report";
import type { Report } from "../export/report-types";
import { noteIfEmpty } from "../io/project";
import type { SourceFile } from "../model/types";
import { plural } from "../text/strings";
import { harmless, type Paint, reportLine, type Shell } from "./shell";

const CONTEXT_LENGTH = 100;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

export async function runCheck(shell: Shell, paths: string[], json: boolean): Promise<number> {
  const project = await shell.open(paths);
  const findings: { file: SourceFile; report: Report }[] = [];
  const files = [...project.files, ...project.guides];
  for (const [index, file] of files.entries()) {
    await shell.progress("Checking", index, files.length);
    for (const report of reportsOf(project, file)) findings.push({ file, report });
  }
  noteIfEmpty(project);

  const reports = findings.map(({ report }) => report);
  const paint = shell.painter();
  if (json) shell.printJson(reports);
  else if (project.files.length > 0 || reports.length > 0) {
    const details = findings.map(({ file, report }) => reportLine(report, paint) + excerpt(file, report, paint));
    shell.print(details.join("") + summary(reports, project.files.length, paint));
  }
  return shell.reportFailures(project) || reports.some(isProblem) ? 1 : 0;
}

const isProblem = ({ severity }: Report): boolean => severity !== "info";

/** The source line, with the text underlined. */
function excerpt(file: SourceFile, { line, column, endLine, endColumn, severity }: Report, paint: Paint): string {
  if (file.syntax.refusal) return "\n";
  const text = file.lines.textOf(line - 1);
  const [start, end] = [column - 1, Math.min(endLine === line ? endColumn - 1 : text.length, column + CONTEXT_LENGTH)];
  const before = (start > CONTEXT_LENGTH ? "…" : "") + text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  const after = text.slice(end, end + CONTEXT_LENGTH) + (text.length > end + CONTEXT_LENGTH ? "…" : "");
  const under = (covered: string, filler: string): string =>
    covered.replace(/[^\t]/gu, (character) =>
      filler.repeat(/\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    );
  const marked = text.slice(start, end);
  const gutter = (label: string): string => paint("faint", ` ${label.padStart(String(line).length)} |`);
  return `${gutter(String(line))} ${harmless(before + marked + after)}\n${gutter("")} ${under(before, " ")}${paint(severity, under(marked, "^") || "^")}\n\n`;
}

/** Advice is counted apart, so that the last line agrees with the exit code. */
function summary(reports: Report[], fileCount: number, paint: Paint): string {
  const counted = (severity: Report["severity"], noun: string = severity): string[] => {
    const count = reports.filter((report) => report.severity === severity).length;
    return count > 0 ? [paint(severity, plural(count, noun))] : [];
  };
  const files = plural(fileCount, "file");
  const troubled = new Set(reports.filter(isProblem).map((report) => report.file)).size;
  const problems =
    troubled === 0
      ? `${paint("good", "No problems")} in ${files}`
      : `${[...counted("error"), ...counted("warning")].join(" and ")} in ${troubled} of ${files}`;
  return `${[problems, ...counted("info", "suggestion")].join(", and ")}.\n`;
}
