// Quick fixes, and actions that add docs.
import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import type { Fix } from "../lint/types";
import { diagnosticsOf, toLspDiagnostic } from "./diagnostics";
import { docActions } from "./doc-actions";
import type { Session } from "./session";

export function codeActions(session: Session, { textDocument, range, context }: CodeActionParams): CodeAction[] {
  const file = session.fileOf(textDocument.uri);
  if (!file) return [];
  const [start, end] = [file.lines.offsetAt(range.start), file.lines.offsetAt(range.end)];
  const action = ({ title, edits }: Fix, kind: string): CodeAction => ({
    title,
    kind,
    edit: { changes: { [textDocument.uri]: session.textEdits(file, edits) } },
  });

  const touched = diagnosticsOf(session, file).filter(
    (diagnostic) => diagnostic.start <= end && start <= diagnostic.end,
  );
  const fixes = touched.flatMap((diagnostic) =>
    diagnostic.fixes.map((fix, index) => ({
      ...action(fix, CodeActionKind.QuickFix),
      diagnostics: [toLspDiagnostic(file, diagnostic)],
      isPreferred: index === 0,
    })),
  );
  const actions = [
    ...fixes,
    ...docActions(session.workspace, file, range.start.line).map((fix) => action(fix, CodeActionKind.RefactorRewrite)),
  ];
  return actions.filter(({ kind = "" }) => !context.only || context.only.some((only) => kind.startsWith(only)));
}
