// Diagnostics as `dustdoc check --format json` gives them.
import { displayPath } from "../io/paths";
import type { Project } from "../io/project";
import { lint } from "../lint/lint";
import { lintManifests } from "../lint/missing-dependency";
import type { CheckedText, Diagnostic } from "../lint/types";
import type { SourceFile } from "../model/types";
import type { Report } from "./report-types";

export function reportsOf({ workspace }: Project, file: SourceFile): Report[] {
  return lint(workspace, file).map((diagnostic) => reportOf(file, diagnostic));
}

/** Of the manifests of the files that were asked for. */
export function manifestReportsOf({ workspace, files }: Project): { file: CheckedText; report: Report }[] {
  return lintManifests(files.map((file) => workspace.packageOf(file))).flatMap(({ file, diagnostics }) =>
    diagnostics.map((diagnostic) => ({ file, report: reportOf(file, diagnostic) })),
  );
}

function reportOf(file: CheckedText, { code, severity, message, start, end }: Diagnostic): Report {
  const [from, to] = [file.lines.positionAt(start), file.lines.positionAt(end)];
  return {
    file: displayPath(file.path),
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
    severity,
    code,
    message,
  };
}
