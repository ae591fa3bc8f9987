// Diagnostics as `dustdoc check --format json` gives them.
import { displayPath } from "../io/paths";
import type { Project } from "../io/project";
import { lint } from "../lint/lint";
import type { SourceFile } from "../model/types";
import type { Report } from "./report-types";

export function reportsOf({ workspace }: Project, file: SourceFile): Report[] {
  return lint(workspace, file).map(({ code, severity, message, start, end }) => {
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
  });
}
