// Quick fixes, and actions that add docs.
import { type CodeAction, CodeActionKind, type CodeActionParams, type Range } from "vscode-languageserver";
import type { Fix } from "../../lint/types";
import type { SourceFile } from "../../model/types";
import type { Edit } from "../../text/span";
import { diagnosticsOf, toLspDiagnostic } from "../session/diagnostics";
import type { Session } from "../session/session";
import { docActions } from "./doc-actions";

/** Selects a range, after a code action's edit has been made. */
export const SELECT_COMMAND = "dustdoc.select";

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
    ...docActions(session.workspace, file, range.start.line).map((fix) => ({
      ...action(fix, CodeActionKind.RefactorRewrite),
      ...(fix.prompt &&
        session.client.showsDocuments && {
          command: {
            title: "Select the summary",
            command: SELECT_COMMAND,
            arguments: [textDocument.uri, rangeAfter(file, fix.edits[0], fix.prompt)],
          },
        }),
    })),
  ];
  return actions.filter(({ kind = "" }) => !context.only || context.only.some((only) => kind.startsWith(only)));
}

/** Where some words of an edit's text will stand. */
function rangeAfter(file: SourceFile, { start, text }: Edit, words: string): Range {
  const from = file.lines.positionAt(start);
  const lines = text.slice(0, text.indexOf(words)).split("\n");
  const line = from.line + lines.length - 1;
  const character = (lines.length === 1 ? from.character : 0) + lines[lines.length - 1].length;
  return { start: { line, character }, end: { line, character: character + words.length } };
}
