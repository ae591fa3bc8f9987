// Tab and the writing commands, and the context key that lends them keys inside docs.
import { commands, type Disposable, type TextEditor, window } from "vscode";
import { toggleComment, touchesDocs } from "../../../server/src/writing/comment";
import { docLineAt } from "../../../server/src/writing/doc-line";
import { toggleBold, toggleItalic, toggleMath } from "../../../server/src/writing/emphasis";
import { indent, movesText, outdent } from "../../../server/src/writing/indent";
import { insertCodeBlock, toggleProse } from "../../../server/src/writing/prose-code";
import { type Change, type Editing, linesIn } from "../../../server/src/writing/types";
import { isPaper, sourceOf } from "./editing";
import type { Reconcilers } from "./reconcilers";

type Command = [
  run: (editing: Editing) => Change[],
  /** The editor's own command, which stands in for ours where ours does not apply. */
  elsewhere?: [command: string, applies: (editing: Editing) => boolean],
];

const WARM_UP = "warm-up";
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

export function registerKeys(reconcilers: Reconcilers): Disposable[] {
  let wasInDocs = false;
  const updateContext = (): void => {
    const editor = window.activeTextEditor;
    const isInDocs =
      editor?.document.languageId === "dpl" &&
      (reconcilers.pending(editor.document) !== undefined || startsAndEndsInDocs(editor));
    if (isInDocs !== wasInDocs) void commands.executeCommand("setContext", "dustdoc.inDocs", isInDocs);
    wasInDocs = isInDocs;
  };
  updateContext();

  const registered = Object.entries(COMMANDS).map(([id, command]) =>
    commands.registerCommand(id, (argument?: unknown) => argument === WARM_UP || runCommand(reconcilers, command)),
  );
  // The first time that the workbench runs a command, it asks whether to activate an extension, and keys that are
  // typed meanwhile overtake it. So that first time is now.
  void commands.executeCommand("runCommands", {
    commands: Object.keys(COMMANDS).map((command) => ({ command, args: WARM_UP })),
  });

  return [
    ...registered,
    window.onDidChangeActiveTextEditor(updateContext),
    window.onDidChangeTextEditorSelection(updateContext),
    reconcilers.onCaughtUp(updateContext),
  ];
}

async function runCommand(reconcilers: Reconcilers, [run, elsewhere]: Command): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const { document } = editor;
  const places = editor.selections.toSorted((a, b) => a.start.compareTo(b.start));
  const editing: Editing = { source: sourceOf(document), selections: places, isPaper: isPaper(document) };
  if (elsewhere && !reconcilers.pending(document) && !elsewhere[1](editing))
    return commands.executeCommand(elsewhere[0]);
  reconcilers.send(editor, { kind: "command", run });
  return reconcilers.pending(document);
}

function startsAndEndsInDocs({ document, selection }: TextEditor): boolean {
  const lines = linesIn(selection);
  return [lines[0], lines[lines.length - 1]].every((line) => docLineAt(sourceOf(document), line));
}
