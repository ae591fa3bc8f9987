// A text with its selections, and how edits move them.
import { Lines } from "../text/lines";
import { applyEdits, type Edit, type Span } from "../text/span";
import { type Change, type LineSource, type Range, sourceOfLines } from "./types";

export interface Selection {
  anchor: number;
  /** Where the cursor is. */
  active: number;
}

export const caretAt = (offset: number): Selection => ({ anchor: offset, active: offset });

export const spanOf = ({ anchor, active }: Selection): Span => ({
  start: Math.min(anchor, active),
  end: Math.max(anchor, active),
});

export const sameSelections = (a: readonly Selection[], b: readonly Selection[]): boolean =>
  a.length === b.length &&
  a.every(({ anchor, active }, index) => anchor === b[index].anchor && active === b[index].active);

export class TextBuffer {
  readonly source: LineSource;

  constructor(
    /** Its lines end with `\n`. */
    readonly text: string,
    /** In the editor's order, the main one first. */
    readonly selections: readonly Selection[],
    readonly lines = new Lines(text),
  ) {
    this.source = sourceOfLines(lines);
  }

  select(selections: readonly Selection[]): TextBuffer {
    return new TextBuffer(this.text, selections, this.lines);
  }

  withCaret(index: number, offset: number): TextBuffer {
    return this.select(this.selections.with(index, caretAt(offset)));
  }

  edit(edits: readonly Edit[]): TextBuffer {
    if (edits.length === 0) return this;
    const selections = this.selections.map(({ anchor, active }) => ({
      anchor: offsetAfter(edits, anchor),
      active: offsetAfter(edits, active),
    }));
    return new TextBuffer(applyEdits(this.text, edits), selections);
  }

  /** Changes that say what to select replace the selections. */
  change(changes: readonly Change[]): TextBuffer {
    const edits = this.editsOf(changes);
    let shift = 0;
    const selections = edits.flatMap(({ start, end, text, select }) => {
      const at = start + shift;
      shift += text.length - (end - start);
      return select ? { anchor: at + select[0], active: at + select[1] } : [];
    });
    return selections.length > 0 ? this.edit(edits).select(selections) : this.edit(edits);
  }

  /** In order of position. */
  editsOf(changes: readonly Change[]): (Edit & Pick<Change, "select">)[] {
    return changes
      .map(({ range, text, select }) => ({
        start: this.lines.offsetAt(range.start),
        end: this.lines.offsetAt(range.end),
        text,
        select,
      }))
      .sort((a, b) => a.start - b.start || a.end - b.end);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }
}

export const isInStep = (a: TextBuffer, b: TextBuffer): boolean =>
  a.text === b.text && sameSelections(a.selections, b.selections);

/** As in an editor, an insertion at a cursor pushes it along, and a replacement that starts there does not. */
export function offsetAfter(edits: readonly Edit[], offset: number): number {
  let moved = offset;
  for (const { start, end, text } of edits) {
    if (end <= offset) moved += text.length - (end - start);
    else if (start < offset) moved += Math.min(0, start + text.length - offset);
  }
  return moved;
}

/** Edits that make one text of the other. None reaches across a cursor, so the cursors mostly arrive by themselves. */
export function editsBetween(from: TextBuffer, to: TextBuffer): Edit[] {
  const cutsOf = ({ selections, text }: TextBuffer): number[] => [
    0,
    ...(from.selections.length === to.selections.length ? selections : [])
      .flatMap(({ anchor, active }) => [anchor, active])
      .sort((a, b) => a - b),
    text.length,
  ];
  const [cuts, newCuts] = [cutsOf(from), cutsOf(to)];
  const edits: Edit[] = [];
  for (let index = 1; index < cuts.length; index++) {
    let [start, end, newStart, newEnd] = [cuts[index - 1], cuts[index], newCuts[index - 1], newCuts[index]];
    for (; start < end && newStart < newEnd && from.text[start] === to.text[newStart]; start++) newStart++;
    for (; start < end && newStart < newEnd && from.text[end - 1] === to.text[newEnd - 1]; end--) newEnd--;
    if (start === end && newStart === newEnd) continue;
    // An editor widens an edit that cuts a character in two.
    if (isInsideCharacter(from.text, start)) [start, newStart] = [start - 1, newStart - 1];
    if (isInsideCharacter(from.text, end)) [end, newEnd] = [end + 1, newEnd + 1];
    const text = to.text.slice(newStart, newEnd);
    const last = edits.at(-1);
    // Two edits that meet would be made in either order.
    if (last?.end === start) Object.assign(last, { end, text: last.text + text });
    else edits.push({ start, end, text });
  }
  return edits;
}

const isInsideCharacter = (text: string, offset: number): boolean => /[\udc00-\udfff]/.test(text[offset] ?? "");
