// Enter, Tab and the writing commands.
import { commands, type Disposable, type TextDocumentChangeEvent, type TextEditor, window, workspace } from "vscode";
import { toggleComment } from "../../../server/src/writing/comment";
import { docLineAt } from "../../../server/src/writing/doc-line";
import { toggleBold, toggleItalic, toggleMath } from "../../../server/src/writing/emphasis";
import { afterEnter } from "../../../server/src/writing/enter";
import { indent, outdent } from "../../../server/src/writing/indent";
import { insertCodeBlock, toggleProse } from "../../../server/src/writing/prose-code";
import { type Change, type Editing, linesIn } from "../../../server/src/writing/types";
import { EditQueue, spanOf } from "./edit-queue";
import { isPaper, sourceOf } from "./editing";

/** Each command, and the editor's own that stands in for it outside docs. */
const COMMANDS: Record<string, [run: (editing: Editing) => Change[], elsewhere?: string]> = {
  "dustdoc.indent": [indent, "tab"],
  "dustdoc.outdent": [outdent, "outdent"],
  "dustdoc.toggleComment": [toggleComment, "editor.action.commentLine"],
  "dustdoc.toggleProse": [toggleProse],
  "dustdoc.insertCodeBlock": [insertCodeBlock],
  "dustdoc.toggleBold": [toggleBold],
  "dustdoc.toggleItalic": [toggleItalic],
  "dustdoc.toggleMath": [toggleMath],
};

/** What Enter types, with the marker that the rules in language-configuration.json add. */
const ENTER = /^\r?\n[ \t]*(?:\/\/[/!] |\* )?$/;

export function registerKeys(): Disposable[] {
  const queue = new EditQueue();
  let wasInDocs = false;
  const updateContext = (): void => {
    const editor = window.activeTextEditor;
    const isInDocs = editor?.document.languageId === "dpl" && startsAndEndsInDocs(editor);
    if (isInDocs !== wasInDocs) void commands.executeCommand("setContext", "dustdoc.inDocs", isInDocs);
    wasInDocs = isInDocs;
  };
  updateContext();

  return [
    queue,
    window.onDidChangeActiveTextEditor(updateContext),
    window.onDidChangeTextEditorSelection(updateContext),
    workspace.onDidChangeTextDocument((event) => {
      updateContext();
      finishEnter(queue, event);
    }),
    ...Object.entries(COMMANDS).map(([id, [run, elsewhere]]) =>
      commands.registerCommand(id, () => {
        const editor = window.activeTextEditor;
        if (!editor) return undefined;
        const { document, selections } = editor;
        const source = sourceOf(document);
        if (elsewhere && !linesIn(...selections).some((line) => docLineAt(source, line)))
          return commands.executeCommand(elsewhere);
        return queue.run({
          editor,
          places: selections.map((selection) => spanOf(document, selection)).sort((a, b) => a.start - b.start),
          changesAt: (places) => run({ source, selections: places, isPaper: isPaper(document) }),
        });
      }),
    ),
  ];
}

function startsAndEndsInDocs({ document, selection }: TextEditor): boolean {
  const lines = linesIn(selection);
  return [lines[0], lines[lines.length - 1]].every((line) => docLineAt(sourceOf(document), line));
}

/**
 * Enter stays the editor's own key, so the new line and its marker are there at once, and no later key can overtake
 * them. The list marker or the indentation is added afterwards.
 */
function finishEnter(queue: EditQueue, { document, contentChanges, reason }: TextDocumentChangeEvent): void {
  const editor = window.activeTextEditor;
  if (editor?.document !== document || document.languageId !== "dpl" || reason !== undefined) return;
  const source = sourceOf(document);
  let shift = 0;
  const breaks = contentChanges
    .toSorted((a, b) => a.rangeOffset - b.rangeOffset)
    .flatMap(({ rangeOffset, rangeLength, text }) => {
      const offset = rangeOffset + shift + text.length;
      shift += text.length - rangeLength;
      if (!ENTER.test(text)) return [];
      const { line, character } = document.positionAt(offset);
      const doc = docLineAt(source, line);
      if (!doc || character < doc.margin.length) return [];
      return { place: { start: offset, end: offset }, carried: doc.text.trim() };
    });
  if (breaks.length === 0) return;
  void queue.run({
    editor,
    places: breaks.map(({ place }) => place),
    joinsTyping: true,
    changesAt: (places) =>
      afterEnter(
        source,
        places.map(({ start }, index) => ({ line: start.line, carried: breaks[index].carried })),
      ),
  });
}
