// A cell's options: Quarto's `#|` lines, and knitr's `{r label, key=value}` on the fence.
import type { Word } from "../../text/span";
import type { CellOption, CodeMark, OptionText } from "../types";

const OPTION_LINE = /^(?:#|\/\/|%%|--)\|/;
const OPTION = /^(\W+?\| ?)([\w.-]+)(\s*[:=]\s*)(.*?)\s*$/;
const ITEM = /^(\W+?\| +- +)(.*?)\s*$/;
/** An argument runs up to a comma that is in no string and no call. */
const ARGUMENT = /[ ,]+(?:([\w.-]+) *= *)?((?:"(?:[^"\\]|\\.)*"|'[^']*'|\([^()]*\)|[^,])*)/dgy;

/** Reads the options after the language on a fence. The first may be a bare label, unless a caption has its own. */
export function fenceOptions({ text, start }: Word): Map<string, CellOption> {
  const options = new Map<string, CellOption>();
  for (const match of text.matchAll(ARGUMENT)) {
    const wordOf = (group: number): Word => {
      const [from, word] = [start + (match.indices?.[group]?.[0] ?? 0), match[group].trimEnd()];
      return { text: word, start: from, end: from + word.length };
    };
    const value = unquoted(wordOf(2));
    if (match[1]) options.set(match[1].replace(".", "-"), { key: wordOf(1), value, items: [] });
    else if (match.index === 0 && value.text && !text.includes("\\label{"))
      options.set("label", { key: { ...value, text: "label" }, value, items: [] });
  }
  return options;
}

/** Reads the option lines that open a cell, and takes them out of its code. */
export function takeOptions(code: CodeMark): Map<string, CellOption> {
  const lines = code.code.split("\n");
  const options = new Map<string, CellOption>();
  let count = 0;
  let last: OptionText | undefined;
  let items: Word[] = [];
  for (; OPTION_LINE.test(lines[count]); count++) {
    const line = lines[count];
    const start = code.lineStarts[count];
    const match = OPTION.exec(line);
    if (match) {
      const [, marker, name, colon, text] = match;
      const key = { text: name, start: start + marker.length, end: start + marker.length + name.length };
      last = { text, start: key.end + colon.length, end: key.end + colon.length + text.length };
      items = [];
      options.set(name.replace(".", "-"), { key, value: last, items });
    } else if (last) {
      const [, marker, text] = ITEM.exec(line) ?? [];
      if (marker)
        items.push(unquoted({ text, start: start + marker.length, end: start + marker.length + text.length }));
      continueWith(last, line, start);
    }
  }
  for (const option of options.values()) option.value = unquoted(option.value);
  while (count > 0 && count < lines.length - 1 && lines[count].trim() === "") count++;
  code.code = lines.slice(count).join("\n");
  code.lineStarts = code.lineStarts.slice(count);
  return options;
}

export const offsetsOf = ({ text, start, offsets }: OptionText): number[] =>
  offsets ?? Array.from({ length: text.length }, (_, index) => start + index);

/** Joins one more line to a value, as YAML folds them. */
function continueWith(value: OptionText, line: string, lineStart: number): void {
  const text = line.replace(OPTION_LINE, "").trim();
  if (!value.offsets && /^[|>][+-]?$/.test(value.text)) value.text = "";
  if (text === "") return;
  const start = lineStart + line.lastIndexOf(text);
  const end = start + text.length;
  value.offsets = offsetsOf(value);
  if (value.text !== "") value.offsets.push(value.end);
  for (let at = start; at < end; at++) value.offsets.push(at);
  value.text += value.text === "" ? text : ` ${text}`;
  value.end = end;
}

function unquoted(value: OptionText): OptionText {
  const [, quote, inner] = /^(["'])(.*)\1$/.exec(value.text) ?? [];
  if (!quote) return value;
  const written = offsetsOf(value);
  const characters = [...inner.matchAll(quote === '"' ? /\\["\\]|./g : /''|./g)];
  return {
    text: characters.map(([character]) => character.at(-1)).join(""),
    start: written[1],
    end: value.end - 1,
    offsets: characters.map(({ index }) => written[index + 1]),
  };
}
