// Finds the dividers in a comment: `---- Limits ----`, a title between two rules, or one over a rule.
import type { PlainLine } from "./comment-lines";

export interface Divider {
  /** Its title, then any further lines of its box. Empty for a bare rule. */
  lines: PlainLine[];
  isBox: boolean;
  /** What stands under it in the same comment. */
  rest: PlainLine[];
}

const STROKE = "-=*#~_/+─━═—";
const RULE = new RegExp(`^\\s*(?:[${STROKE}] ?){3,}$`);
const LEAD = new RegExp(`^\\s*[${STROKE}]+`);
const NAMED_MARK = /^\s*(?:MARK:\s*-?|#?region\b:?|#endregion\b.*|endregion$)\s*/;

export const isRule = ({ text }: PlainLine): boolean => RULE.test(text);

/** The title of a divider that takes one line. */
export function inlineTitle({ text }: PlainLine): string | undefined {
  const mark = NAMED_MARK.exec(text)?.[0];
  if (mark !== undefined && !/^\s*region\b(?!:)/.test(text)) return text.slice(mark.length);
  const lead = LEAD.exec(text)?.[0] ?? "";
  let end = text.length;
  while (end > lead.length && STROKE.includes(text[end - 1])) end--;
  const [before, after] = [lead.trimStart().length, text.length - end];
  const title = text.slice(lead.length, end);
  // `**Bold**` and `--flag` are words, and `- entry` is a list.
  const isDrawn = Math.min(before, after) >= 2 ? before > 2 || title.startsWith(" ") : Math.max(before, after) >= 3;
  return isDrawn && /[\p{L}\p{N}]/u.test(title) ? title.trim() : undefined;
}

/** The last divider among a comment's lines. */
export function lastDivider(lines: PlainLine[]): Divider | undefined {
  const last = lines.findLastIndex((line) => isRule(line) || inlineTitle(line) !== undefined);
  if (last < 0) return undefined;
  const rest = lines.slice(last + 1);
  if (!isRule(lines[last]))
    return { lines: [{ ...lines[last], text: inlineTitle(lines[last]) ?? "" }], isBox: false, rest };
  let end = last;
  while (end > 0 && isRule(lines[end - 1])) end--;
  const opening = lines.slice(0, end).findLastIndex(isRule);
  const inside = lines
    .slice(opening + 1, end)
    .map(withoutWalls)
    .filter(({ text }) => text !== "");
  return { lines: inside, isBox: opening >= 0, rest };
}

/** `| Title |`, in a box that has sides. */
export function withoutWalls(line: PlainLine): PlainLine {
  const walled = /^\s*([|*#=║│]|\/\/)(\s.*)?\1$/.exec(line.text);
  return walled ? { ...line, text: (walled[2] ?? "").trimEnd() } : line;
}
