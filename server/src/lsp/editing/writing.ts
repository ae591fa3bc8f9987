// The writing aids for editors without our extension: Enter as formatting on type, and the commands as code actions.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type DocumentOnTypeFormattingParams,
  type TextEdit,
} from "vscode-languageserver";
import type { SourceFile } from "../../model/types";
import { toggleComment } from "../../writing/comment";
import { docLineAt } from "../../writing/doc-line";
import { toggleBold, toggleItalic, toggleMath } from "../../writing/emphasis";
import { afterEnter } from "../../writing/enter";
import { indent, outdent } from "../../writing/indent";
import { prefixOf } from "../../writing/prefix";
import { insertCodeBlock, isAllProse, toggleProse } from "../../writing/prose-code";
import { type Change, type Editing, isEmpty, sourceOfLines } from "../../writing/types";
import type { Session } from "../session/session";

function textEdits(session: Session, file: SourceFile, changes: Change[]): TextEdit[] {
  const { lines } = file;
  return session.textEdits(
    file,
    changes.map(({ range, text }) => ({ start: lines.offsetAt(range.start), end: lines.offsetAt(range.end), text })),
  );
}

export function onEnter(
  session: Session,
  { textDocument, position: { line } }: DocumentOnTypeFormattingParams,
): TextEdit[] {
  const file = session.fileOf(textDocument.uri);
  if (!file) return [];
  const source = sourceOfLines(file.lines);
  const carried = (docLineAt(source, line)?.text ?? source(line) ?? "").trim();
  return textEdits(session, file, afterEnter(source, [{ line, carried }]));
}

/** They apply nearly everywhere, so they come only when asked for, and never light the editor's bulb. */
export function writingActions(session: Session, { textDocument, range, context }: CodeActionParams): CodeAction[] {
  const file = session.fileOf(textDocument.uri);
  const kind = CodeActionKind.RefactorRewrite;
  const isAskedFor =
    context.triggerKind !== CodeActionTriggerKind.Automatic &&
    (context.only?.some((only) => kind.startsWith(only)) ?? context.triggerKind === CodeActionTriggerKind.Invoked);
  if (!file || !isAskedFor) return [];

  const editing: Editing = { source: sourceOfLines(file.lines), selections: [range], isPaper: file.kind === "paper" };
  const doc = docLineAt(editing.source, range.start.line);
  const isItem = doc && prefixOf(doc.text).marker;
  // Our extension would take a marker that goes from before the cursor for Ctrl+Backspace. It has a command for this.
  const togglesProse = !session.client.isVsCode && (doc || file.kind === "paper" || !isEmpty(range));
  const offers: [title: string, run: (editing: Editing) => Change[], applies: unknown][] = [
    ["Indent the item", indent, isItem],
    ["Outdent the item", outdent, isItem],
    ["Toggle bold", toggleBold, doc],
    ["Toggle italic", toggleItalic, doc],
    ["Toggle maths", toggleMath, doc],
    ["Toggle comment", toggleComment, doc],
    ["Start a code block", insertCodeBlock, doc],
    [`Turn into ${isAllProse(editing) ? "code" : "prose"}`, toggleProse, togglesProse],
  ];
  return offers.flatMap(([title, run, applies]) => {
    const edits = applies ? textEdits(session, file, run(editing)) : [];
    return edits.length > 0 ? { title, kind, edit: { changes: { [textDocument.uri]: edits } } } : [];
  });
}
