// Code blocks, and Quarto's cells with their `#|` options.
import type { Token } from "markdown-it";
import type { Word } from "../text/span";
import type { BlockContext } from "./context";
import { parseFenceLine, plainFence } from "./fence";
import { addFloat } from "./floats";
import { textNode, unwrapped } from "./nodes";
import type { CellMark, CellOption, CodeMark, Node } from "./types";

const CELL = /^\s*\{(\w+)(?:[ ,][^{}]*)?\}\s*$/;
const OPTION_LINE = /^(?:#|\/\/|%%|--)\|/;
const OPTION = /^(\W+?\| ?)([\w.-]+)(\s*[:=]\s*)(.*?)\s*$/;

export function addCode(context: BlockContext, token: Token): void {
  const { builder, env } = context;
  const [firstLine, endLine] = token.map ?? [0, 0];
  const isFence = token.type === "fence";
  const lineStarts = context.lineStarts(token, isFence ? firstLine + 1 : firstLine);
  const code = token.content === "" || token.content.endsWith("\n") ? token.content : `${token.content}\n`;
  const span = context.spanOf(token);
  const start = isFence ? span.start : (lineStarts[0] ?? 0);
  const mark: CodeMark = { kind: "code", start, end: span.end, info: plainFence(), code, lineStarts, fence: undefined };
  if (!isFence) {
    builder.mark(mark);
    return;
  }

  const infoStart = start + token.markup.length;
  const cellLanguage = CELL.exec(token.info)?.[1];
  const isCell = cellLanguage !== undefined && (env.isPaper || cellLanguage === "dpl");
  const { info, label, caption, problems } = parseFenceLine(isCell ? cellLanguage : token.info, infoStart, env.isPaper);
  const closed = endLine - firstLine > lineStarts.length + 1;
  mark.info = info;
  mark.fence = { marker: token.markup, infoSpan: { start: infoStart, end: infoStart + token.info.length }, closed };
  builder.marks.push(...problems);
  if (!closed) {
    const message = `This code block is never closed. End it with a line of ${token.markup}.`;
    builder.problem("invalid-fence", { start, end: infoStart }, message);
  }
  if (isCell) addCell(context, mark);
  else if (env.isPaper && (label || caption !== undefined))
    addListing(context, mark, label, () => (caption ? [textNode(caption, mark.fence?.infoSpan)] : []));
  else builder.mark(mark);
}

function addListing({ builder }: BlockContext, code: CodeMark, label: Word | undefined, caption: () => Node[]): void {
  const float = addFloat(builder, "lst", code, label);
  float.caption = caption();
  float.content = builder.collect(() => builder.mark(code));
}

function addCell(context: BlockContext, code: CodeMark): void {
  const { builder } = context;
  builder.isPortable = false;
  const options = takeOptions(code);
  const value = (key: string): Word | undefined => options.get(key)?.value;
  const isOff = (key: string): boolean => value(key)?.text.toLowerCase() === "false";
  const caption = (key: string): Node[] => {
    const word = value(key);
    return word ? unwrapped(context.nested(word.text, (offset) => Math.min(word.end, word.start + offset))) : [];
  };

  // Only DPL runs, so the code is all that another language's cell has to show.
  if (isOff("include") || (isOff("echo") && code.info.isDpl)) builder.marks.push(code);
  else if (value("lst-label") || value("lst-cap"))
    addListing(context, code, value("lst-label"), () => caption("lst-cap"));
  else builder.mark(code);

  const label = value("label");
  const type = (["fig", "tbl"] as const).find((kind) => label?.text.startsWith(`${kind}-`) || value(`${kind}-cap`));
  const cell: CellMark = { kind: "cell", start: code.start, end: code.end, code, options };
  if (!code.info.isDpl && !type) return;
  if (!type || isOff("include")) {
    if (code.info.isDpl) builder.mark(cell);
    return;
  }
  // The listing may be a float too, and a float is known by where it starts.
  const float = addFloat(builder, type, { start: code.start + 1, end: code.end }, label);
  float.caption = caption(`${type}-cap`);
  if (code.info.isDpl) float.content = builder.collect(() => builder.mark(cell));
}

/** Reads the option lines that open a cell, and takes them out of its code. */
function takeOptions(code: CodeMark): Map<string, CellOption> {
  const lines = code.code.split("\n");
  const options = new Map<string, CellOption>();
  let count = 0;
  let last: Word | undefined;
  for (; OPTION_LINE.test(lines[count]); count++) {
    const line = lines[count];
    const start = code.lineStarts[count];
    const match = OPTION.exec(line);
    if (match) {
      const [, marker, name, colon, text] = match;
      const key = { text: name, start: start + marker.length, end: start + marker.length + name.length };
      last = { text, start: key.end + colon.length, end: key.end + colon.length + text.length };
      options.set(name.replace(".", "-"), { key, value: last });
    } else if (last) {
      last.text = `${last.text.replace(/^[|>][+-]?$/, "")} ${line.replace(OPTION_LINE, "").trim()}`.trim();
      last.end = start + line.length;
    }
  }
  for (const option of options.values()) option.value = unquoted(option.value);
  while (count > 0 && count < lines.length - 1 && lines[count].trim() === "") count++;
  code.code = lines.slice(count).join("\n");
  code.lineStarts = code.lineStarts.slice(count);
  return options;
}

function unquoted(value: Word): Word {
  const [, quote, inner] = /^(["'])(.*)\1$/.exec(value.text) ?? [];
  if (!quote) return value;
  const text = quote === '"' ? inner.replace(/\\(["\\])/g, "$1") : inner.replaceAll("''", "'");
  return { text, start: value.start + 1, end: value.end - 1 };
}
