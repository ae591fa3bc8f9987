// An editor that knows nothing of markers, with a reconciler that hears of its keys late, as an extension does.
import { Lines } from "../../server/src/text/lines";
import { applyEdits } from "../../server/src/text/span";
import { offsetAfter } from "../../server/src/writing/buffer";
import { pasteText } from "../../server/src/writing/paste";
import { Reconciler } from "../../server/src/writing/reconciler";
import { sourceOfLines } from "../../server/src/writing/types";
import { dedent } from "./text";

/** One cursor in plain text. `continues` gives what Enter puts after its line break. */
export class PlainEditor {
  constructor(marked, continues = (line) => /^ */.exec(line)[0]) {
    const text = dedent(marked);
    this.continues = continues;
    this.text = text.replace(/[‸«»]/g, "");
    this.anchor = text.search(/[‸«]/);
    this.active = text.includes("»") ? text.indexOf("»") - 1 : this.anchor;
  }

  get marked() {
    const [start, end] = this.selected;
    return applyEdits(this.text, [{ start, end, text: start === end ? "‸" : `«${this.text.slice(start, end)}»` }]);
  }

  get selected() {
    return [Math.min(this.anchor, this.active), Math.max(this.anchor, this.active)];
  }

  replace(start, end, text, caret = text.length) {
    this.text = applyEdits(this.text, [{ start, end, text }]);
    this.move(start + caret, start + caret);
  }

  move(anchor, active) {
    [this.anchor, this.active] = [anchor, active];
  }

  press(key) {
    const { text, active } = this;
    const [start, end] = this.selected;
    const lines = new Lines(text);
    const line = lines.lineAt(active);
    const left = active - ([...text.slice(0, active)].at(-1)?.length ?? 0);
    const right = active + ([...text.slice(active)][0]?.length ?? 0);
    const firstWord = lines.starts[line] + /^ */.exec(lines.textOf(line))[0].length;
    const moves = {
      Left: left,
      Right: right,
      End: lines.endOf(line),
      Home: active === firstWord ? lines.starts[line] : firstWord,
    };
    const to = moves[key.replace("Shift+", "")];
    if (to !== undefined) this.move(key.startsWith("Shift+") ? this.anchor : to, to);
    else if (key === "Backspace") this.remove(start < end ? start : left, end);
    else if (key === "Delete") this.remove(start, start < end ? end : right);
    else if (key === "Enter") this.enter(start, end, text.slice(lines.starts[lines.lineAt(start)], start));
    else this.replace(start, end, key);
  }

  remove(start, end) {
    if (start < end) this.replace(start, end, "");
  }

  enter(start, end, before) {
    this.replace(start, end, `\n${this.continues(before)}`);
  }

  paste(text) {
    this.replace(...this.selected, text);
  }
}

/** As by the rules in language-configuration.json. */
const withMarker = (line) => /^ *\/\/[/!]/.exec(line)?.[0].concat(" ") ?? /^ */.exec(line)[0];

export class SourceEditor extends PlainEditor {
  version = 0;
  /** What the reconciler has asked for, and the editor has not yet heard. */
  requests = [];

  constructor(marked, { isPaper = true, addsMarkers = true } = {}) {
    super(marked, addsMarkers ? withMarker : undefined);
    this.isPaper = isPaper;
    const later = (work) => new Promise((resolve) => this.requests.push(() => resolve(work())));
    const editor = {
      isPaper: () => isPaper,
      edit: (_, changes) => {
        const { version } = this;
        return later(() => version === this.version && this.change(changes));
      },
      select: ([{ anchor, active }]) => later(() => this.move(this.offsetAt(anchor), this.offsetAt(active), "request")),
    };
    this.reconciler = new Reconciler(editor, this.text, this.selections);
  }

  offsetAt = (position) => new Lines(this.text).offsetAt(position);

  get selections() {
    const lines = new Lines(this.text);
    return [{ anchor: lines.positionAt(this.anchor), active: lines.positionAt(this.active) }];
  }

  replace(start, end, text, caret = text.length) {
    const lines = new Lines(this.text);
    this.change([{ range: { start: lines.positionAt(start), end: lines.positionAt(end) }, text }], start + caret);
  }

  change(changes, caret) {
    const edits = changes.map(({ range, text }) => ({
      start: this.offsetAt(range.start),
      end: this.offsetAt(range.end),
      text,
    }));
    const [anchor, active] = [this.anchor, this.active].map((offset) => caret ?? offsetAfter(edits, offset));
    const before = JSON.stringify(this.selections);
    this.text = applyEdits(this.text, edits);
    this.version++;
    this.reconciler.receive({ kind: "edit", changes });
    this.report(anchor, active, before, caret === undefined ? undefined : "key");
    return true;
  }

  move(anchor, active, cause = "key") {
    this.report(anchor, active, JSON.stringify(this.selections), cause);
  }

  report(anchor, active, before, cause) {
    super.move(anchor, active);
    const { selections } = this;
    if (JSON.stringify(selections) !== before) this.reconciler.receive({ kind: "selection", selections, cause });
  }

  paste(text) {
    const lines = new Lines(this.text);
    const [start, end] = this.selected.map((offset) => lines.positionAt(offset));
    const change = pasteText(sourceOfLines(lines), { start, end }, text, this.isPaper);
    if (change) this.replace(lines.offsetAt(change.range.start), lines.offsetAt(change.range.end), change.text);
    else super.paste(text);
  }

  /** Lets one request arrive, and its answer. */
  async tick() {
    this.requests.shift()?.();
    await new Promise(setImmediate);
  }

  async settle() {
    while (this.reconciler.pending) await this.tick();
    return this.marked;
  }
}

/** Each letter is a key, as is `\n` and a name in angle brackets. */
export const keysOf = (written) =>
  [...written.matchAll(/<((?:Shift\+)?[A-Z][a-z]+)>|./gsu)].map(
    ([all, name]) => name ?? (all === "\n" ? "Enter" : all),
  );
