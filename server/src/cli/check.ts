// `dustdoc check`.

import { manifestReportsOf, reportsOf } from "../export/report";
import type { Report } from "../export/report-types";
import { portablePath, relativePath } from "../io/paths";
import { noteIfEmpty } from "../io/project";
import type { CheckedText } from "../lint/types";
import { plural } from "../text/strings";
import type { CommandOf } from "./arguments";
import { harmless, type Paint, reportLine, type Shell } from "./shell";

const CONTEXT_LENGTH = 100;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

export async function runCheck(shell: Shell, { paths, format, isStrict }: CommandOf<"check">): Promise<number> {
  const project = await shell.open(paths);
  const findings = manifestReportsOf(project);
  const files = [...project.files, ...project.guides];
  for (const [index, file] of files.entries()) {
    await shell.progress("Checking", index, files.length);
    for (const report of reportsOf(project, file)) findings.push({ file, report });
  }
  if (files.length === 0) noteIfEmpty(project);

  const reports = findings.map(({ report }) => report);
  const paint = shell.painter();
  if (format === "json") shell.printJson(reports);
  else if (files.length > 0) {
    const details = findings.map(({ file, report }) =>
      format === "github"
        ? annotation(report, shell.process.env.GITHUB_WORKSPACE)
        : reportLine(report, paint) + excerpt(file, report, paint),
    );
    const counted = isStrict || project.files.length === 0 ? files : project.files;
    shell.print(details.join("") + summary(reports, isStrict, counted.length, paint));
  }
  return shell.reportFailures(project) ||
    reports.some((report) => fails(report, isStrict)) ||
    (isStrict && files.length === 0)
    ? 1
    : 0;
}

const fails = ({ severity }: Report, isStrict: boolean): boolean => isStrict || severity !== "info";

/** A workflow command, which GitHub shows on that line of a pull request. It takes paths from the checkout's top. */
function annotation({ file, line, column, endLine, endColumn, severity, code, message }: Report, top?: string): string {
  const escaped = (text: string, special: RegExp): string => harmless(text.replace(special, encodeURIComponent));
  const properties = {
    file: top ? relativePath(top, portablePath(file)) : file,
    line,
    endLine,
    // GitHub takes columns only within one line.
    ...(line === endLine && { col: column, endColumn }),
    title: `dustdoc ${code}`,
  };
  const listed = Object.entries(properties).map(([key, value]) => `${key}=${escaped(`${value}`, /[%\r\n:,]/g)}`);
  return `::${severity === "info" ? "notice" : severity} ${listed.join(",")}::${escaped(message, /[%\r\n]/g)}\n`;
}

/** The source line, with the text underlined. */
function excerpt(file: CheckedText, { line, column, endLine, endColumn, severity }: Report, paint: Paint): string {
  if (file.syntax?.refusal) return "\n";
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
function summary(reports: Report[], isStrict: boolean, fileCount: number, paint: Paint): string {
  const counted = (severity: Report["severity"], noun: string = severity): string[] => {
    const count = reports.filter((report) => report.severity === severity).length;
    return count > 0 ? [paint(severity, plural(count, noun))] : [];
  };
  const files = plural(fileCount, "file");
  const troubled = new Set(reports.filter((report) => fails(report, isStrict)).map((report) => report.file)).size;
  const suggestions = counted("info", "suggestion");
  const problems =
    troubled === 0
      ? `${paint("good", "No problems")} in ${files}`
      : `${[...counted("error"), ...counted("warning"), ...(isStrict ? suggestions : [])].join(" and ")} in ${troubled} of ${files}`;
  return `${[problems, ...(isStrict ? [] : suggestions)].join(", and ")}.\n`;
}
