// Tab and the writing commands, and the context key that lends them keys inside docs.
import { commands, type Disposable, type TextEditor, window } from "vscode";
import { toggleComment, touchesDocs } from "../../../server/src/writing/comment";
import { docLineAt } from "../../../server/src/writing/doc-line";
import { toggleBold, toggleItalic, toggleMath } from "../../../server/src/writing/emphasis";
import { indent, movesText, outdent } from "../../../server/src/writing/indent";
import { insertCodeBlock, toggleProse } from "../../../server/src/writing/prose-code";
import { type Change, type Editing, linesIn } from "../../../server/src/writing/types";
import { EditQueue } from "./edit-queue";
import { isPaper, sourceOf } from "./editing";
import { registerEnter } from "./enter";

type Command = [
  run: (editing: Editing) => Change[],
  /** The editor's own command, which stands in for ours where ours does not apply. */
  elsewhere?: [command: string, applies: (editing: Editing) => boolean],
];

const REHEARSAL = "rehearsal";
const COMMANDS: Record<string, Command> = {
  "dustdoc.indent": [indent, ["tab", movesText]],
  "dustdoc.outdent": [outdent, ["outdent", movesText]],
  "dustdoc.toggleComment": [toggleComment, ["editor.action.commentLine", touchesDocs]],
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
  const { document } = editor;
  const places = editor.selections.toSorted((a, b) => a.start.compareTo(b.start));
  const editing: Editing = { source: sourceOf(document), selections: places, isPaper: isPaper(document) };
  if (elsewhere && !queue.isBusy && !elsewhere[1](editing)) return commands.executeCommand(elsewhere[0]);
  return queue.run({ editor, places, changesAt: (selections) => run({ ...editing, selections }) });
}

function startsAndEndsInDocs({ document, selection }: TextEditor): boolean {
  const lines = linesIn(selection);
  return [lines[0], lines[lines.length - 1]].every((line) => docLineAt(sourceOf(document), line));
}
