// Quarto's cells, with their `#|` options.
import type { Word } from "../../text/span";
import { codeNode, paragraphNode, styledNode, textNode, unwrapped } from "../tree-helpers";
import type { CellMark, CellOption, CodeMark, FloatMark, Node } from "../types";
import type { BlockContext } from "./block-context";
import { addFloat, addListing } from "./float-nodes";

const OPTION_LINE = /^(?:#|\/\/|%%|--)\|/;
const OPTION = /^(\W+?\| ?)([\w.-]+)(\s*[:=]\s*)(.*?)\s*$/;
const DIAGRAM_LANGUAGE = /^(?:mermaid|dot|tikz)$/;
const ITEM = /^(\W+?\| +- +)(.*?)\s*$/;

export function addCell(context: BlockContext, code: CodeMark): void {
  const { builder } = context;
  builder.isPortable = false;
  const options = takeOptions(code);
  const value = (key: string): Word | undefined => options.get(key)?.value;
  const isOff = (key: string): boolean => value(key)?.text.toLowerCase() === "false";
  const caption = (key: string): Node[] => captionOf(context, value(key));

  // Only DPL runs, so the code is all that another language's cell has to show.
  if (code.info.isDpl && (isOff("include") || isOff("echo"))) builder.marks.push(code);
  else if (value("lst-label") || value("lst-cap"))
    addListing(builder, code, value("lst-label"), () => caption("lst-cap"));
  else if (code.info.isDpl || code.code.trim()) builder.mark(code);
  else addMissingCode(context, value("file"));

  const label = value("label");
  const type = (["fig", "tbl"] as const).find((kind) => label?.text.startsWith(`${kind}-`) || value(`${kind}-cap`));
  const cell: CellMark = { kind: "cell", start: code.start, end: code.end, code, options };
  if (!type || (code.info.isDpl && isOff("include"))) {
    if (code.info.isDpl) builder.mark(cell);
    else if (code.fence && DIAGRAM_LANGUAGE.test(code.info.language))
      builder.advise(code.fence.infoSpan, "Diagrams are not drawn, so this one shows as code. Include it as an image.");
    return;
  }
  // The listing may be a float too, and a float is known by where it starts.
  const float = addFloat(builder, type, { start: code.start + 1, end: code.end }, label);
  float.caption = caption(`${type}-cap`);
  float.content = builder.collect(() =>
    code.info.isDpl ? builder.mark(cell) : addMissingOutput(context, code, float, options),
  );
}

function captionOf(context: BlockContext, word: Word | undefined): Node[] {
  return word ? unwrapped(context.nested(word.text, (offset) => Math.min(word.end, word.start + offset))) : [];
}

/** A cell may keep its code in a file. Its name is shown, in place of an empty box. */
function addMissingCode({ builder }: BlockContext, file: Word | undefined): void {
  if (!file) return;
  builder.add(paragraphNode([styledNode("small", [textNode("[The code is in "), codeNode(file.text), textNode("]")])]));
  builder.advise(file, "This file is not read, so only its name shows. To print its code, put that in the cell.");
}

/** Says what is missing. Quarto labels the parts of such a float by counting: `fig-a-1`, `fig-a-2`. */
function addMissingOutput(
  context: BlockContext,
  { fence }: CodeMark,
  float: FloatMark,
  options: CellMark["options"],
): void {
  const { builder } = context;
  builder.add(styledNode("small", [textNode("[Made by code that is not run here]")]));
  if (fence)
    builder.advise(fence.infoSpan, "Only DPL cells run, so this one shows its code and caption without its output.");
  for (const [index, item] of (options.get(`${float.type}-subcap`)?.items ?? []).entries()) {
    const label = float.label && { ...float.label, text: `${float.label.text}-${index + 1}` };
    Object.assign(addFloat(builder, float.type, item, label), { isPart: true, caption: captionOf(context, item) });
  }
}

/** Reads the option lines that open a cell, and takes them out of its code. */
export function takeOptions(code: CodeMark): Map<string, CellOption> {
  const lines = code.code.split("\n");
  const options = new Map<string, CellOption>();
  let count = 0;
  let last: Word | undefined;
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
