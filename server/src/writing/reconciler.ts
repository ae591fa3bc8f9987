// Makes the keys in an editor do what they should in docs.
//
// An extension hears of a key only after the editor has acted on it, and more keys may come before it can answer.
// So this keeps two buffers: what the editor shows, and what the same keys should have made. Each event is read as a
// key and applied to the second, and whenever the two differ, the editor is asked to catch up.
import type { Position } from "../text/lines";
import { type Edit, touches } from "../text/span";
import {
  caretAt,
  editsBetween,
  isInStep,
  offsetAfter,
  type Selection,
  sameSelections,
  spanOf,
  TextBuffer,
} from "./buffer";
import { docLineAt } from "./doc-line";
import { type History, keystrokesIn, moveCursors, opensDocLine, pressKeys } from "./keystrokes";
import type { Change, Editing, LineSource } from "./types";

export interface Editor {
  /** False if it is refused, as it is when `text` has changed meanwhile. */
  edit(text: string, changes: Change[], isOwnUndoStep: boolean): PromiseLike<boolean>;
  /** Ends when the editor has made them, and has said so. */
  select(selections: Selected[]): PromiseLike<unknown>;
  isPaper(source: LineSource): boolean;
}

export interface Selected {
  anchor: Position;
  active: Position;
}

export type EditorEvent =
  | { kind: "edit"; changes: Change[]; cause?: "undo" | "elsewhere" }
  | { kind: "selection"; selections: readonly Selected[]; cause?: "key" | "request" }
  /** The editor has just trimmed the ends of lines, for a save. */
  | { kind: "trimmed" }
  | { kind: "command"; run(editing: Editing): Change[] };

export class Reconciler {
  private shown: TextBuffer;
  private wanted: TextBuffer;
  /** An insertion at the cursors. It was typed if the cursors follow it, which the next event tells. */
  private insertion: { before: TextBuffer; edits: Edit[] } | undefined;
  private history: History = {};
  private isOwnUndoStep = false;
  /** Events wait here while the editor is being asked, since only its answer tells which of them is ours. */
  private waiting: EditorEvent[] | undefined;
  private catchingUp: Promise<void> | undefined;

  constructor(
    private readonly editor: Editor,
    text: string,
    selections: readonly Selected[],
  ) {
    this.shown = new TextBuffer(text, []);
    this.shown = this.wanted = this.shown.select(this.offsetsOf(selections));
  }

  /** Set while the editor is behind, as when a new line still lacks its marker. */
  get pending(): Promise<void> | undefined {
    return this.catchingUp;
  }

  receive(event: EditorEvent): void {
    if (this.waiting) return void this.waiting.push(event);
    this.handle(event);
    if (this.isBehind) this.catchingUp = this.catchUp();
  }

  private get isBehind(): boolean {
    return !this.insertion && !isInStep(this.shown, this.wanted);
  }

  private async catchUp(): Promise<void> {
    while (this.isBehind) {
      this.waiting = [];
      const events = this.waiting;
      await (this.shown.text === this.wanted.text ? this.sendSelections(events) : this.sendEdits(events));
      this.waiting = undefined;
    }
    this.catchingUp = undefined;
  }

  private async sendEdits(events: EditorEvent[]): Promise<void> {
    const { shown, isOwnUndoStep } = this;
    const edits = editsBetween(shown, this.wanted);
    const changes = edits.map((edit) => ({ range: shown.rangeOf(edit), text: edit.text }));
    const isMade = await this.editor.edit(shown.text, changes, isOwnUndoStep).then(undefined, () => false);
    const first = events.findIndex(({ kind }) => kind === "edit");
    if (isMade) this.isOwnUndoStep = false;
    for (const [index, event] of events.entries()) {
      if (isMade && index === first) this.shown = this.shown.edit(edits);
      else if (isMade && index === first + 1 && event.kind === "selection" && event.cause !== "key")
        this.shown = this.shown.select(this.offsetsOf(event.selections));
      else this.handle(event);
    }
    // A refusal with no newer text behind it is final: the file may be read-only, or closed.
    if (first < 0) this.wanted = this.shown;
  }

  private async sendSelections(events: EditorEvent[]): Promise<void> {
    const { lines, selections } = this.wanted;
    await this.editor
      .select(
        selections.map(({ anchor, active }) => ({
          anchor: lines.positionAt(anchor),
          active: lines.positionAt(active),
        })),
      )
      .then(undefined, () => undefined);
    const own = events.find((event) => event.kind === "selection" && event.cause === "request");
    for (const event of events) {
      if (event === own && event.kind === "selection") this.shown = this.shown.select(this.offsetsOf(event.selections));
      else this.handle(event);
    }
    // The editor has the last word, as when it merges two cursors.
    if (events.every((event) => event === own)) this.wanted = this.shown;
  }

  private handle(event: EditorEvent): void {
    const { insertion } = this;
    this.insertion = undefined;
    if (insertion) {
      const selections = event.kind === "selection" ? this.offsetsOf(event.selections) : undefined;
      if (selections) this.shown = this.shown.select(selections);
      if (!selections || !this.press(insertion.before, insertion.edits)) this.follow(insertion.before, insertion.edits);
      if (selections) return;
    }
    if (event.kind === "edit") this.edited(this.shown.editsOf(event.changes), event.cause);
    else if (event.kind === "selection") this.moved(this.offsetsOf(event.selections), event.cause === "key");
    else if (event.kind === "command") this.command(event.run);
    else this.wanted = this.history.ifTrimmed ?? this.wanted;
  }

  private edited(edits: Edit[], cause: "undo" | "elsewhere" | undefined): void {
    if (!cause && edits.length === 1 && opensDocLine(edits[0]) && isInStep(this.shown, this.wanted))
      this.shown = this.wanted = this.shown.select([caretAt(edits[0].start)]);
    const before = this.shown;
    this.shown = before.edit(edits);
    const isAtCursors =
      edits.length === before.selections.length &&
      before.selections.every(({ active }) => edits.some((edit) => touches(edit, active)));
    if (cause === "undo") {
      this.wanted = this.shown;
      this.forget();
    } else if (cause || !isAtCursors) this.follow(before, edits);
    else if (edits.some(({ text }) => text !== "")) this.insertion = { before, edits };
    else if (!this.press(before, edits)) this.follow(before, edits);
  }

  /** False if the edits are not those of a key. */
  private press(before: TextBuffer, edits: Edit[]): boolean {
    const keys = keystrokesIn(before, this.wanted, edits, this.shown.selections);
    if (!keys) return false;
    const isPaper = this.editor.isPaper(this.wanted.source);
    const result = pressKeys(before, this.wanted, keys, { isPaper, history: this.history });
    this.wanted = result.buffer;
    this.history = result.history;
    const { lines, source, selections } = this.shown;
    if (
      keys[0].before === " " &&
      keys[0].text === "" &&
      docLineAt(source, lines.lineAt(selections[0].active))?.text === ""
    )
      this.history.ifTrimmed = this.shown;
    this.isOwnUndoStep ||= result.isCorrected;
    return true;
  }

  /** An edit that is no key's, such as a formatter's, is made in both buffers. */
  private follow(before: TextBuffer, edits: Edit[]): void {
    this.forget();
    if (before.text === this.wanted.text) this.wanted = this.shown;
    else {
      const owed = editsBetween(before, this.wanted);
      this.wanted = this.wanted.edit(
        edits.map(({ start, end, text }) => ({ start: offsetAfter(owed, start), end: offsetAfter(owed, end), text })),
      );
    }
  }

  private moved(selections: Selection[], isByKey: boolean): void {
    const before = this.shown;
    if (sameSelections(before.selections, selections)) return;
    this.shown = before.select(selections);
    this.forget();
    this.wanted = moveCursors(before, this.wanted, selections, {
      isByKey,
      isPaper: this.editor.isPaper(this.wanted.source),
    });
  }

  private command(run: (editing: Editing) => Change[]): void {
    const { wanted } = this;
    const spans = wanted.selections.map(spanOf).sort((a, b) => a.start - b.start);
    const selections = spans.map((span) => wanted.rangeOf(span));
    this.wanted = wanted.change(
      run({ source: wanted.source, selections, isPaper: this.editor.isPaper(wanted.source) }),
    );
    this.isOwnUndoStep ||= this.wanted.text !== wanted.text;
    const {
      lines,
      selections: [{ active }],
    } = this.wanted;
    this.forget();
    if (lines.textOf(lines.lineAt(active)) === "") this.history.last = "marker";
  }

  private forget(): void {
    this.history = { typesMargins: this.history.typesMargins };
  }

  private offsetsOf(selections: readonly Selected[]): Selection[] {
    const { lines } = this.shown;
    return selections.map(({ anchor, active }) => ({ anchor: lines.offsetAt(anchor), active: lines.offsetAt(active) }));
  }
}
