// Between VS Code's documents and edits, and those of the writing aids.
import { Range, SnippetString, SnippetTextEdit, type TextDocument, type WorkspaceEdit } from "vscode";
import { frontMatterStart, indentOf } from "../../../server/src/writing/doc-line";
import type { Change, LineSource } from "../../../server/src/writing/types";

export const sourceOf =
  (document: TextDocument): LineSource =>
  (line) =>
    line >= 0 && line < document.lineCount ? document.lineAt(line).text : undefined;

export const isPaper = (document: TextDocument, source = sourceOf(document)): boolean =>
  /\.dpaper$/i.test(document.uri.path) || frontMatterStart(source) !== undefined;

export const rangeOf = ({ range: { start, end } }: Change): Range =>
  new Range(start.line, start.character, end.line, end.character);

/** Only a snippet changes the text and places the cursor in one step, with no keystroke between the two. */
export function addAsSnippets(edit: WorkspaceEdit, document: TextDocument, changes: Change[]): WorkspaceEdit {
  const snippets = changes.map((change) => {
    const { text, range, select: [start, end] = [text.length, text.length] } = change;
    // The editor indents a snippet's later lines like its first.
    const indent = indentOf(document.lineAt(range.start.line).text.slice(0, range.start.character));
    const part = (from: number, to?: number): string => text.slice(from, to).replaceAll(`\n${indent}`, "\n");
    const snippet = new SnippetString().appendText(part(0, start));
    if (start < end) snippet.appendPlaceholder(part(start, end), 0);
    // Without braces, a digit that follows would become part of the number.
    else snippet.value += `\${0}`;
    return SnippetTextEdit.replace(rangeOf(change), snippet.appendText(part(end)));
  });
  edit.set(document.uri, snippets);
  return edit;
}
