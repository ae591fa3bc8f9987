// A buffer with some lines rewritten, so that the work of several cursors adds up to one set of changes.
import { docLineAt } from "./doc-line";
import { type Change, type LineSource, onLine } from "./types";

export class Draft {
  private readonly rewritten = new Map<number, string>();
  private readonly others: Change[] = [];

  constructor(readonly original: LineSource) {}

  readonly source: LineSource = (line) => this.rewritten.get(line) ?? this.original(line);

  /** A doc line's text. */
  textAt(line: number): string | undefined {
    return docLineAt(this.source, line)?.text;
  }

  set(line: number, whole: string): void {
    this.rewritten.set(line, whole);
  }

  /** Replaces the first characters of a doc line's text. */
  setPrefix(line: number, oldLength: number, prefix: string): void {
    const margin = docLineAt(this.source, line)?.margin ?? "";
    const rest = prefix + (this.source(line) as string).slice(margin.length + oldLength);
    this.set(line, (/\S$/.test(margin) && rest !== "" ? `${margin} ` : margin) + rest);
  }

  /** Empties a doc line, down to its marker. */
  clear(line: number): void {
    this.set(line, docLineAt(this.source, line)?.margin.trimEnd() ?? "");
  }

  /** The line reads as a blank one from now on, and is gone in the end. */
  remove(line: number): void {
    this.clear(line);
    this.add({ range: { start: { line, character: 0 }, end: { line: line + 1, character: 0 } }, text: "" });
  }

  add(change: Change): void {
    this.others.push(change);
  }

  /** Each is as small as it can be, and as far left, so that cursors stay with their words. */
  changes(): Change[] {
    const removed = new Set(
      this.others.flatMap(({ range }) => (range.end.line > range.start.line ? range.start.line : [])),
    );
    const changes = [...this.rewritten].flatMap(([line, text]): Change[] => {
      const old = this.original(line) as string;
      if (old === text || removed.has(line)) return [];
      const shorter = Math.min(old.length, text.length);
      let [head, tail] = [0, 0];
      while (tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
      while (head + tail < shorter && old[head] === text[head]) head++;
      return [{ range: onLine(line, head, old.length - tail), text: text.slice(head, text.length - tail) }];
    });
    return [...changes, ...this.others];
  }
}
