// Reads what a file's opening comments say about it.

import { indentOf, joinPlain, type PlainLine, withoutMargin } from "./comment-lines";
import { inlineTitle, isRule, withoutWalls } from "./dividers";
import { deadLines, withoutNotices } from "./not-prose";

const FILE_NAME =
  /^\s*(?:(?:file(?: ?name)?|path)\s*:\s*|@file\s+)(?:[^:]*?\.(?:ds|dust)|\S+$)|^\s*(?:\S*\/[^:/]*?|\S+)\.(?:ds|dust)(?=$|\s*:|\s+[-–—])/i;
const DESCRIPTION = /^\s*(?:description|summary|purpose|brief)\s*:\s*|^\s*@brief\s+/i;
/** A plain word may be anything, so a name has parentheses, an underscore or only capitals. */
const NAME = /^(?:\w+(?=\([^()]*\)$)|\w*_\w*$|[A-Z][A-Z\d]+$)/;
const ENTRY = /^\s*[-*] +([^:]{1,200}?)(?::| [-–—]) +(\S.*)/;
const RECORD = /^\s*(?:authors?|date|created|modified|updated|version|maintainers?|project|module)\s*:/i;

/** Whether a comment has what only a file's banner has: the file's name, a licence or a `Description:`. */
export function isMarkedAsBanner(lines: PlainLine[]): boolean {
  return lines.some(({ text }) => FILE_NAME.test(text) || /^\s*(?:copyright\b|©|SPDX-|description\s*:)/i.test(text));
}

/** "Kernel: Hex Encoding", in hex.ds: a line in title case that has the file's name in it. */
export function isTitleOf(name: string, { text }: PlainLine): boolean {
  const words = text.match(/\w+/g) ?? [];
  const stem = name.replace(/\.\w+$/, "").toLowerCase();
  return words.length > 2 && words.every((word) => /^[A-Z]/.test(word)) && words.join("_").toLowerCase().includes(stem);
}

/** The lines that describe the file. Those that held its name or a rule keep their place, so they may be blank. */
export function bannerLines(lines: PlainLine[]): PlainLine[] {
  const bare = lines.map((line) => {
    const text = isRule(line) ? "" : withoutWalls(line).text;
    const title = inlineTitle({ ...line, text });
    return { ...line, text: title === undefined ? text : ` ${title}` };
  });
  const named = bare.flatMap((line) => {
    const name = FILE_NAME.exec(line.text)?.[0];
    if (name === undefined) return line;
    const rest = line.text.slice(name.length).replace(/^\s*[-–—:]*\s*/, "");
    return rest === "" ? [] : { ...line, text: " ".repeat(indentOf(line.text)) + rest };
  });
  const dead = deadLines(named);
  return withoutNotices(named.filter((_, index) => !dead[index]));
}

/** The description comes first, without its label, since a summary is taken from the start. */
export function bannerText(lines: PlainLine[]): string {
  let texts = withoutMargin(lines.map(({ text }) => text));
  const label = texts.findIndex((text) => DESCRIPTION.test(text));
  if (label >= 0) {
    const after = texts.findIndex(
      (text, index) => index > label && text !== "" && indentOf(text) <= indentOf(texts[label]),
    );
    const end = after < 0 ? texts.length : after;
    const first = texts[label].replace(DESCRIPTION, "");
    const description = [...(first ? [first] : []), ...withoutMargin(texts.slice(label + 1, end))];
    texts = [...texts.slice(0, label), "", ...description, ...texts.slice(end)];
  }
  const start = texts.findIndex((text) => text !== "" && !RECORD.test(text));
  return start < 0 ? "" : joinPlain([...texts.slice(start), "", ...texts.slice(0, start)]);
}

/** The list entries that describe items, as `- alloc(): Allocates memory` does. */
export function bannerEntries(lines: PlainLine[]): { names: string[]; text: string; lines: PlainLine[] }[] {
  return lines.flatMap((line, index) => {
    const [, head, text] = ENTRY.exec(line.text) ?? [];
    const names = head?.split(/(?<=\)), */).map((name) => NAME.exec(name.replaceAll("`", ""))?.[0]);
    if (!names?.every((name) => name !== undefined)) return [];
    let end = index + 1;
    while (end < lines.length && indentOf(lines[end].text) > indentOf(line.text)) end++;
    const more = withoutMargin(lines.slice(index + 1, end).map((each) => each.text));
    return { names, text: [text, ...more].join("\n"), lines: lines.slice(index, end) };
  });
}
