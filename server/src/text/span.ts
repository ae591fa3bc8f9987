// Ranges of text, in UTF-16 offsets with an exclusive end.

export interface Span {
  start: number;
  end: number;
}

/** A piece of text, and where it is written. */
export interface Word extends Span {
  text: string;
}

export interface Edit extends Span {
  text: string;
}

export function shifted(span: Span, offset: number): Span {
  return { start: span.start + offset, end: span.end + offset };
}

/** Whether a cursor at `offset` touches the span, its end included. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** The index of the last element whose key is at most `value`, or -1. */
export function lastAtOrBefore<T>(sorted: readonly T[], value: number, key: (element: T) => number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(sorted[middle]) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The index of the first element whose key is at least `value`, or the length. Keys are whole numbers. */
export function firstAtOrAfter<T>(sorted: readonly T[], value: number, key: (element: T) => number): number {
  return lastAtOrBefore(sorted, value - 1, key) + 1;
}

/** The first element whose key is exactly `value`. */
export function firstAt<T>(sorted: readonly T[], value: number, key: (element: T) => number): T | undefined {
  const element = sorted[firstAtOrAfter(sorted, value, key)];
  return element !== undefined && key(element) === value ? element : undefined;
}

export const startOf = (span: Span): number => span.start;

/** Applies edits in order of position. An edit that starts inside an earlier one is dropped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position) continue;
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
