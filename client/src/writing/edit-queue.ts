// Makes edits in the order of the keys that asked for them, however much has been typed since.
// The editor refuses an edit that was worked out on older text. It is then worked out again.
import {
  type Disposable,
  EventEmitter,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
  WorkspaceEdit,
  workspace,
} from "vscode";
import type { Span } from "../../../server/src/text/span";
import type { Change } from "../../../server/src/writing/types";
import { addAsSnippets, rangeOf } from "./editing";

export interface Job {
  editor: TextEditor;
  /** Where its key was pressed. Later typing there goes after these, and typing elsewhere moves them. */
  places: Span[];
  changesAt(places: Range[]): Change[];
  /** It finishes what a key has typed, and is undone with that. */
  joinsTyping?: boolean;
}

export const spanOf = (document: TextDocument, { start, end }: Range): Span => ({
  start: document.offsetAt(start),
  end: document.offsetAt(end),
});

const rangeAt = (document: TextDocument, { start, end }: Span): Range =>
  new Range(document.positionAt(start), document.positionAt(end));

export class EditQueue implements Disposable {
  private last: Promise<void> = Promise.resolve();
  private readonly waiting = new Set<Job>();
  /** For the job at work, the text that each of its changes replaces. These take in what is typed at their ends. */
  private replaced: { document: TextDocument; spans: Span[] } | undefined;
  private readonly subscription = workspace.onDidChangeTextDocument((event) => this.track(event));

  private readonly idle = new EventEmitter<void>();
  readonly onIdle = this.idle.event;

  /** While it is, a new line of prose may still lack its marker. */
  get isBusy(): boolean {
    return this.waiting.size > 0;
  }

  dispose(): void {
    this.subscription.dispose();
  }

  run(job: Job): Promise<void> {
    this.waiting.add(job);
    const done = this.last
      .then(() => this.work(job))
      .finally(() => {
        this.waiting.delete(job);
        if (!this.isBusy) this.idle.fire();
      });
    this.last = done.catch(() => undefined);
    return done;
  }

  private track({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    for (const job of this.waiting) {
      if (job.editor.document !== document) continue;
      if (reason !== undefined) this.waiting.delete(job);
      else for (const change of contentChanges) for (const place of job.places) move(place, change, false);
    }
    if (this.replaced?.document === document)
      for (const change of contentChanges) for (const span of this.replaced.spans) move(span, change, true);
  }

  private async work(job: Job): Promise<void> {
    const { document } = job.editor;
    const plan = (): Change[] => job.changesAt(job.places.map((place) => rangeAt(document, place)));
    let retry = plan;
    for (let version = -1; version < document.version && this.waiting.has(job); ) {
      version = document.version;
      const changes = retry();
      if (changes.length === 0) break;
      const placesCursor = changes.some(({ select }) => select);
      if (placesCursor && retry === plan) retry = this.withLaterTyping(job, changes);
      const isDone = placesCursor
        ? await workspace.applyEdit(addAsSnippets(new WorkspaceEdit(), document, changes))
        : await applyPlainly(job, changes);
      if (isDone) break;
    }
    this.replaced = undefined;
  }

  /** The same changes, with whatever has been typed meanwhile put where they leave the cursor. */
  private withLaterTyping({ editor: { document }, places }: Job, changes: Change[]): () => Change[] {
    const spans = changes.map((change) => spanOf(document, rangeOf(change)));
    this.replaced = { document, spans };
    const lengthsAround = spans.map(({ start, end }) => {
      const place = places.find((candidate) => start <= candidate.start && candidate.end <= end);
      return place && [place.start - start, end - place.end];
    });
    return () =>
      changes.map(({ text, select: [from, to] = [text.length, text.length] }, index) => {
        const range = rangeAt(document, spans[index]);
        const around = lengthsAround[index];
        if (!around) return { range, text, select: [from, to] };
        const now = document.getText(range);
        const head = text.slice(0, from) + now.slice(around[0], now.length - around[1]).replaceAll("\r", "");
        return { range, text: head + text.slice(to), select: [head.length, head.length] };
      });
  }
}

function applyPlainly({ editor, joinsTyping }: Job, changes: Change[]): Thenable<boolean> {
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

function move(
  span: Span,
  { rangeOffset, rangeLength, text }: TextDocumentChangeEvent["contentChanges"][0],
  grows: boolean,
): void {
  const moved = (offset: number, isPushed: boolean): number =>
    offset < rangeOffset || (offset === rangeOffset && !isPushed)
      ? offset
      : Math.max(offset - rangeLength, rangeOffset) + text.length;
  span.start = moved(span.start, false);
  span.end = moved(span.end, grows);
}
