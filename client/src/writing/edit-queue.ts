// Makes edits in the order of the keys that asked for them, however much has been typed since.
// The editor refuses an edit that was worked out on older text. It is then worked out again.
import { type Disposable, EventEmitter, type Range, type TextEditor, WorkspaceEdit, workspace } from "vscode";
import type { Change } from "../../../server/src/writing/types";
import { addAsSnippets, rangeOf } from "./editing";
import { Tracker } from "./tracker";

export interface Job {
  editor: TextEditor;
  /** Where its key was pressed, in order. */
  places: Range[];
  changesAt(places: Range[]): Change[];
  /** It finishes what a key has typed, and is undone with that. */
  joinsTyping?: boolean;
}

export class EditQueue implements Disposable {
  private last: Promise<void> = Promise.resolve();
  private waiting = 0;
  private readonly idle = new EventEmitter<void>();
  readonly onIdle = this.idle.event;

  /** While it is, a new line of prose may still lack its marker. */
  get isBusy(): boolean {
    return this.waiting > 0;
  }

  dispose(): void {
    this.idle.dispose();
  }

  run(job: Job): Promise<void> {
    const tracker = new Tracker(job.editor.document);
    const plan = planOf(job, tracker);
    this.waiting++;
    const done = this.last
      .then(() => work(job, tracker, plan))
      .finally(() => {
        tracker.dispose();
        if (--this.waiting === 0) this.idle.fire();
      });
    this.last = done.catch(() => undefined);
    return done;
  }
}

const placesCursor = (changes: Change[]): boolean => changes.some(({ select }) => select);

/** Gives a job's changes for the text as it is by then. */
function planOf({ editor, places, changesAt }: Job, tracker: Tracker): () => Change[] {
  const changes = changesAt(places);
  if (!placesCursor(changes)) {
    const tracked = places.map((place) => tracker.follow(place));
    return () => changesAt(tracked.map((place) => place()));
  }
  // These stay as they are, and what is typed meanwhile goes where they leave the cursor.
  const parts = changes.map((change) => {
    const { text, select: [from, to] = [text.length, text.length] } = change;
    const range = tracker.follow(rangeOf(change), true);
    const place = places.find((candidate) => rangeOf(change).contains(candidate));
    const typed = place && tracker.follow(place, true);
    const textAtCursor = (): string => (typed ? editor.document.getText(typed()).replaceAll("\r", "") : "");
    const before = textAtCursor();
    return (): Change => {
      if (textAtCursor() === before) return { ...change, range: range() };
      const head = text.slice(0, from) + textAtCursor();
      return { range: range(), text: head + text.slice(to), select: [head.length, head.length] };
    };
  });
  return () => parts.map((part) => part());
}

async function work(job: Job, tracker: Tracker, plan: () => Change[]): Promise<void> {
  const { document } = job.editor;
  // A refusal with no newer text behind it is final: the file may be read-only, or closed.
  for (let version = -1; version < document.version && !tracker.hasSeenUndo; ) {
    version = document.version;
    const changes = plan();
    if (changes.length === 0 || (await apply(job, changes))) return;
  }
}

function apply({ editor, joinsTyping }: Job, changes: Change[]): Thenable<boolean> {
  if (placesCursor(changes)) return workspace.applyEdit(addAsSnippets(new WorkspaceEdit(), editor.document, changes));
  return editor.edit(
    (builder) => {
      for (const change of changes) {
        const range = rangeOf(change);
        if (range.isEmpty) builder.insert(range.start, change.text);
        else builder.replace(range, change.text);
      }
    },
    { undoStopBefore: !joinsTyping, undoStopAfter: !joinsTyping },
  );
}
