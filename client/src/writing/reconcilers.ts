// Gives each DPL editor a reconciler, tells it what happens there, and makes a save wait for it.
import {
  commands,
  Disposable,
  EventEmitter,
  Position,
  Selection,
  type TextDocument,
  type TextEditor,
  TextEditorSelectionChangeKind,
  window,
  workspace,
} from "vscode";
import { withLineFeeds } from "../../../server/src/text/lines";
import { type Editor, type EditorEvent, Reconciler } from "../../../server/src/writing/reconciler";
import { isPaper, rangeOf } from "./editing";

const CAUSES: Partial<Record<TextEditorSelectionChangeKind, "key" | "request">> = {
  [TextEditorSelectionChangeKind.Keyboard]: "key",
  [TextEditorSelectionChangeKind.Command]: "request",
};

/** A deletion that comes so shortly before a save is the save's own. */
const TRIM_MILLISECONDS = 500;

export class Reconcilers implements Disposable {
  private readonly byEditor = new Map<TextEditor, Reconciler>();
  private readonly savedEarly = new WeakSet<TextDocument>();
  private readonly caughtUp = new EventEmitter<void>();
  readonly onCaughtUp = this.caughtUp.event;
  private deletedAt = 0;
  private readonly subscriptions: Disposable;

  constructor() {
    this.attach();
    this.subscriptions = Disposable.from(
      this.caughtUp,
      window.onDidChangeVisibleTextEditors(() => this.attach()),
      // A document opens again when its language changes.
      workspace.onDidOpenTextDocument(() => this.attach()),
      workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
        const changes = contentChanges.map(({ range, text }) => ({ range, text: withLineFeeds(text) }));
        // The changes of one step come from the bottom up. Otherwise, each counts on the ones before it.
        const isOneStep = changes.every(
          ({ range }, index) => index === 0 || !range.end.isAfter(changes[index - 1].range.start),
        );
        if (changes.some(({ text }) => text === "")) this.deletedAt = Date.now();
        for (const editor of this.byEditor.keys()) {
          if (editor.document !== document || changes.length === 0) continue;
          if (!isOneStep) {
            this.restart(editor);
            continue;
          }
          const cause = reason !== undefined ? "undo" : editor === window.activeTextEditor ? undefined : "elsewhere";
          this.send(editor, { kind: "edit", changes, cause });
        }
      }),
      window.onDidChangeTextEditorSelection(({ textEditor, selections, kind }) =>
        this.send(textEditor, { kind: "selection", selections, cause: kind && CAUSES[kind] }),
      ),
      workspace.onWillSaveTextDocument((event) => {
        const trims = workspace.getConfiguration("files", event.document).get("trimTrailingWhitespace");
        const editor = window.activeTextEditor;
        if (trims && editor?.document === event.document && Date.now() - this.deletedAt < TRIM_MILLISECONDS)
          this.send(editor, { kind: "trimmed" });
        const pending = this.pending(event.document);
        if (!pending) return;
        this.savedEarly.add(event.document);
        event.waitUntil(pending);
      }),
      // VS Code waits only so long. A document that is as it was saved is not written again.
      workspace.onDidSaveTextDocument(async (document) => {
        if (!this.savedEarly.delete(document) && !this.pending(document)) return;
        await this.pending(document);
        await document.save();
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** Set while the document does not yet show what its keys have done. */
  pending(document: TextDocument): Promise<void> | undefined {
    return [...this.byEditor].find(([editor, { pending }]) => editor.document === document && pending)?.[1].pending;
  }

  send(editor: TextEditor, event: EditorEvent): void {
    const reconciler = this.byEditor.get(editor);
    const before = reconciler?.pending;
    reconciler?.receive(event);
    if (reconciler?.pending !== before) void reconciler?.pending?.then(() => this.caughtUp.fire());
  }

  private attach(): void {
    const editors = window.visibleTextEditors.filter(({ document }) => document.languageId === "dpl");
    for (const editor of this.byEditor.keys()) if (!editors.includes(editor)) this.byEditor.delete(editor);
    for (const editor of editors) if (!this.byEditor.has(editor)) this.restart(editor);
  }

  private restart(editor: TextEditor): void {
    this.byEditor.set(editor, new Reconciler(adapted(editor), textOf(editor), editor.selections));
  }
}

const textOf = ({ document }: TextEditor): string => withLineFeeds(document.getText());

const adapted = (editor: TextEditor): Editor => ({
  isPaper: (source) => isPaper(editor.document, source),
  edit: async (text, changes, isOwnUndoStep) =>
    text === textOf(editor) &&
    editor.edit(
      (builder) => {
        for (const change of changes) {
          const range = rangeOf(change);
          if (range.isEmpty) builder.insert(range.start, change.text);
          else builder.replace(range, change.text);
        }
      },
      { undoStopBefore: isOwnUndoStep, undoStopAfter: isOwnUndoStep },
    ),
  select(selections) {
    editor.selections = selections.map(
      ({ anchor, active }) =>
        new Selection(new Position(anchor.line, anchor.character), new Position(active.line, active.character)),
    );
    // Placement them gives no answer, but requests are answered in order.
    return commands.executeCommand("noop");
  },
});
