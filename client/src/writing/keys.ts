// Tab and the writing commands, and the context key that lends them keys inside docs.
import { commands, type Disposable, type TextEditor, window } from "vscode";
import { toggleComment } from "../../../server/src/writing/comment";
import { docLineAt } from "../../../server/src/writing/doc-line";
import { toggleBold, toggleItalic, toggleMath } from "../../../server/src/writing/emphasis";
import { indent, outdent } from "../../../server/src/writing/indent";
import { insertCodeBlock, toggleProse } from "../../../server/src/writing/prose-code";
import { type Change, type Editing, linesIn } from "../../../server/src/writing/types";
import { EditQueue } from "./edit-queue";
import { isPaper, sourceOf } from "./editing";
import { registerEnter } from "./enter";

/** What a command does, and the editor's own command that stands in for it outside docs. */
type Command = [run: (editing: Editing) => Change[], elsewhere?: string];

const REHEARSAL = "rehearsal";
const COMMANDS: Record<string, Command> = {
  "dustdoc.indent": [indent, "tab"],
  "dustdoc.outdent": [outdent, "outdent"],
  "dustdoc.toggleComment": [toggleComment, "editor.action.commentLine"],
  "dustdoc.toggleProse": [toggleProse],
  "dustdoc.insertCodeBlock": [insertCodeBlock],
  "dustdoc.toggleBold": [toggleBold],
  "dustdoc.toggleItalic": [toggleItalic],
  "dustdoc.toggleMath": [toggleMath],
};

export function registerKeys(): Disposable[] {
  const queue = new EditQueue();
  let wasInDocs = false;
  const updateContext = (): void => {
    const editor = window.activeTextEditor;
    const isInDocs = editor?.document.languageId === "dpl" && (queue.isBusy || startsAndEndsInDocs(editor));
    if (isInDocs !== wasInDocs) void commands.executeCommand("setContext", "dustdoc.inDocs", isInDocs);
    wasInDocs = isInDocs;
  };
  updateContext();

  const registered = Object.entries(COMMANDS).map(([id, command]) =>
    commands.registerCommand(id, (argument?: unknown) => argument === REHEARSAL || runCommand(queue, command)),
  );
  // The first time that the workbench runs a command, it asks whether to activate an extension, and keys that are
  // typed meanwhile overtake it. So that first time is now.
  void commands.executeCommand("runCommands", {
    commands: Object.keys(COMMANDS).map((command) => ({ command, args: REHEARSAL })),
  });

  return [
    queue,
    ...registered,
    ...registerEnter(queue),
    window.onDidChangeActiveTextEditor(updateContext),
    window.onDidChangeTextEditorSelection(updateContext),
    queue.onIdle(updateContext),
  ];
}

async function runCommand(queue: EditQueue, [run, elsewhere]: Command): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const { document, selections } = editor;
  const source = sourceOf(document);
  if (elsewhere && !queue.isBusy && !linesIn(...selections).some((line) => docLineAt(source, line)))
    return commands.executeCommand(elsewhere);
  return queue.run({
    editor,
    places: selections.toSorted((a, b) => a.start.compareTo(b.start)),
    changesAt: (places) => run({ source, selections: places, isPaper: isPaper(document) }),
  });
}

function startsAndEndsInDocs({ document, selection }: TextEditor): boolean {
  const lines = linesIn(selection);
  return [lines[0], lines[lines.length - 1]].every((line) => docLineAt(sourceOf(document), line));
}
