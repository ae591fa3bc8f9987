// What opens a line of Markdown: its indentation, quote marks and list marker.

export interface Prefix {
  /** Indentation, quote marks and the markers of outer lists. Its length is the line's column. */
  outer: string;
  /** Such as `-`, `2.` or `(b)`. */
  marker: string | undefined;
  /** The blanks after the marker. */
  gap: string;
  isTask: boolean;
  /** Where the line's own words start. */
  length: number;
}

const MARKER = String.raw`[-+*]|\d{1,3}[.)]|#\.|\((?:\d{1,3}|[a-z]|[ivx]+)\)|[a-z]\)`;
const PREFIX = new RegExp(
  String.raw`^((?:[ \t>]|(?:${MARKER})[ \t](?=[ \t]*(?:>|(?:${MARKER})[ \t])))*)(?:(${MARKER})([ \t]+)(\[[ xX]\] +)?)?`,
);
const RULE = /^[ \t]*([-*])(?:[ \t]*\1){2,}[ \t]*$/;
const ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx".split(" ");
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

export function prefixOf(text: string): Prefix {
  const [all, outer, marker, gap = "", task] = PREFIX.exec(RULE.test(text) ? "" : text) as RegExpExecArray;
  return { outer, marker, gap, isTask: task !== undefined, length: all.length };
}

/** The same width, with quote marks kept and list markers blanked. */
export const blanked = (prefix: string): string => prefix.replace(/[^\s>]/g, " ");

/** What goes before further lines of the same paragraph. */
export const hangingOf = ({ outer, marker = "", gap }: Prefix): string => blanked(outer + marker + gap);

/** The marker that many items after this one. */
export function markerAfter(marker: string, count: number): string {
  return marker.replace(/\w+/, (label) => {
    if (/\d/.test(label)) return String(Number(label) + count);
    const labels = label === "i" || label.length > 1 ? ROMAN : LETTERS;
    return labels[labels.indexOf(label) + count] ?? label;
  });
}

/** The marker with which a list of the same style starts. */
export const firstMarker = (marker: string): string => marker.replace(/\d+/, "1").replace(/[a-z]+/, "a");
